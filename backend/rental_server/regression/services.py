"""What other apps call: storing a suite, starting runs, and finding those that are stored."""

import math
from dataclasses import asdict

from django.db import transaction
from django.db.models import F, Q, QuerySet

from rental.compare.verdicts import REGRESSIONS
from rental_server.accounts.models import User
from rental_server.api.errors import not_found
from rental_server.grammars.models import Draft
from rental_server.grammars.services.editor import lock
from rental_server.grammars.snapshots import Snapshot
from rental_server.jobs import services as jobs
from rental_server.jobs.models import ACTIVE, Job, State
from rental_server.regression.engine import ENGINE
from rental_server.regression.models import SENTENCE_FIELDS, Result, Run, Suite
from rental_server.regression.suites import save_suite
from rental_server.regression.verdicts import compare

__all__ = ["finished_runs", "regressions", "run_for", "save_suite", "start_run", "stored_run"]

MOST_WORKERS = 8
SENTENCES_A_WORKER = 100


@transaction.atomic
def start_run(
    suite: Suite, user: User, at: Snapshot, *, verify: bool = False, scheduled: bool = False
) -> Run:
    """The run's own job has helpers, so that as many workers as are free take part."""
    _lock_suite(suite)
    items = list(suite.item_set.values(*SENTENCE_FIELDS))
    job = jobs.start("run", user, at.grammar, {"at": asdict(at)})
    job.stage, job.total = "Parsing", len(items)
    job.save(update_fields=["stage", "total"])
    run = Run.objects.create(
        grammar_id=at.grammar,
        suite=suite,
        digest=suite.digest,
        engine=ENGINE,
        job=job,
        revision=at.revision,
        draft_id=at.draft,
        step=at.step,
        seconds=suite.seconds,
        verify=verify,
        scheduled=scheduled,
        against=_yardstick(suite, at),
    )
    Result.objects.bulk_create(Result(run=run, **item) for item in items)
    for _ in range(min(MOST_WORKERS, math.ceil(len(items) / SENTENCES_A_WORKER)) - 1):
        jobs.start("run-helper", user, at.grammar, {"at": asdict(at), "run": run.pk})
    return run


def _lock_suite(suite: Suite) -> None:
    lock(suite.grammar)
    try:
        suite.refresh_from_db()
    except Suite.DoesNotExist:
        raise not_found("suite") from None


def finished_runs(suite: Suite) -> QuerySet[Run]:
    """In the order of the grammar's history."""
    return suite.run_set.filter(job__state=State.DONE).order_by("revision", "pk")


def _yardstick(suite: Suite, at: Snapshot) -> Run | None:
    """The pinned baseline, or else the run before. Never one on a later revision."""
    if suite.baseline and suite.baseline.revision <= at.revision:
        return suite.baseline
    earlier = finished_runs(suite).filter(revision__lte=at.revision)
    return earlier.filter(draft=None).last() or earlier.filter(draft=at.draft).last()


def stored_run(suite: Suite, at: Snapshot) -> Run | None:
    """A run of the suite's present sentences at this snapshot, done or under way."""
    alike = suite.run_set.filter(digest=suite.digest, engine=ENGINE)
    runs = alike.filter(job__state__in=(*ACTIVE, State.DONE))
    same = runs.filter(revision=at.revision, draft=at.draft, step=at.step).select_related("job")
    return same.filter(job__state=State.DONE).last() or same.last()


@transaction.atomic
def run_for(suite: Suite, user: User, at: Snapshot) -> Run:
    """The run that a comparison needs. It is cancelled once it is superseded."""
    _lock_suite(suite)
    cancel_superseded(suite.run_set.all())
    if stored := stored_run(suite, at):
        return stored
    run = start_run(suite, user, at)
    run.job.arguments["compared"] = True
    run.job.save(update_fields=["arguments"])
    return run


def cancel_superseded(runs: QuerySet[Run]) -> bool:
    """Cancel those that a comparison started and none will ask for again. Whether there was one."""
    superseded = (
        ~Q(digest=F("suite__digest"))
        | Q(step__lt=F("draft__step"))
        | Q(revision__lt=F("draft__base"))
        | Q(draft__state=Draft.State.DISCARDED)
    )
    found = runs.filter(superseded, job__state__in=ACTIVE, job__arguments__has_key="compared")
    for run in found:
        helpers = Q(grammar=run.grammar_id, kind="run-helper", arguments__run=run.pk)
        jobs.end(Job.objects.filter(Q(pk=run.job_id) | helpers), State.CANCELLED)
    return bool(found)


def regressions(before: Run, after: Run) -> int | None:
    """How many sentences regress, once both runs are done."""
    if not before.job.state == after.job.state == State.DONE:
        return None
    return sum(each.verdict in REGRESSIONS for each in compare(before, after).values())
