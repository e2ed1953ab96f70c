"""A run's own job: it parses as its helpers do, waits for them, and draws the conclusions."""

import statistics
import time
from collections import defaultdict
from dataclasses import asdict

from django.db import transaction

from rental.compare.verdicts import REGRESSIONS
from rental_server.grammars.services.editor import lock
from rental_server.grammars.snapshots import Snapshot
from rental_server.jobs.models import ACTIVE, Job
from rental_server.jobs.running import Attempt
from rental_server.regression.models import Result, Run
from rental_server.regression.services import cancel_superseded, finished_runs
from rental_server.regression.shapes import Measures
from rental_server.regression.verdicts import compare
from rental_server.regression.work.bisecting import breaking_revisions
from rental_server.regression.work.parsing import go_to_the_back, pending_of, take_turn
from rental_server.teams import news

WAIT_SECONDS = 0.3
_LARGEST_FLOAT = 10**300


def run_suite(attempt: Attempt) -> None:
    own = Run.objects.filter(job=attempt.job)
    # There is none if the grammar has just been deleted.
    if cancel_superseded(own) or not (run := own.first()):
        return
    if take_turn(attempt, run):
        go_to_the_back(attempt)
    elif pending_of(run).exists():
        active = Job.objects.filter(grammar=run.grammar_id, state__in=ACTIVE).values("pk")
        pending_of(run).exclude(taken_by__in=active).update(taken_by=None)
        time.sleep(WAIT_SECONDS)
        go_to_the_back(attempt)
    else:
        _conclude(attempt, run)


def _conclude(attempt: Attempt, run: Run) -> None:
    results = list(run.result_set.order_by("position"))
    compared = compare(run.against, run) if run.against else {}
    before = {
        position: each.before
        for position, each in compared.items()
        if each.before and each.verdict in REGRESSIONS
    }
    regressed = {each: before[each.position] for each in results if each.position in before}
    # A revision in between may be what kills the workers, and must not cost the run its results.
    if not attempt.is_last:
        for result, revision in breaking_revisions(attempt, run, regressed).items():
            result.broken_in = revision

    trees = Snapshot(**attempt.arguments["at"]).rows("tree").order_by("position")
    used = {row for result in results for row in result.trees}
    run.unused = [name for row, name in trees.values_list("row", "name") if row not in used]
    run.measures = [asdict(each) for each in _measures(results)]
    run.regressions = len(regressed) if run.against else None
    with transaction.atomic():
        # Of two runs that end at once, the second must see what the first has told.
        lock(run.grammar)
        _notify(run, list(regressed), sum(each.equivalent is False for each in results))
        attempt.finish(total=len(results))
        run.save(update_fields=["unused", "measures", "regressions"])
        Result.objects.bulk_update(list(regressed), ["broken_in"], batch_size=500)


def _measures(results: list[Result]) -> list[Measures]:
    groups: dict[str, list[Result]] = defaultdict(list)
    for result in results:
        for phenomenon in result.phenomena:
            groups[phenomenon].append(result)

    def measured(phenomenon: str | None, group: list[Result]) -> Measures:
        starred = sum(each.starred for each in group)
        parsed = [each for each in group if each.outcome == Result.Outcome.PARSED]
        counts = [min(int(each.count or 0), _LARGEST_FLOAT) for each in parsed if not each.starred]
        return Measures(
            phenomenon,
            grammatical=len(group) - starred,
            parsed=len(counts),
            starred=starred,
            overgenerated=len(parsed) - len(counts),
            ambiguity=float(statistics.median(counts)) if counts else None,
            seconds=statistics.fmean(each.seconds for each in group) if group else 0,
        )

    return [measured(None, results), *(measured(*each) for each in sorted(groups.items()))]


def _notify(run: Run, regressed: list[Result], disagreements: int) -> None:
    """Of revisions only, and not again for what an earlier run has told."""
    if run.draft_id or run.suite is None:
        return
    told = finished_runs(run.suite).filter(draft=None, revision=run.revision, digest=run.digest)
    path = f"suites?suite={run.suite_id}&run={run.pk}"
    if regressed and not told.filter(against=run.against).exists():
        revisions = sorted({each.broken_in for each in regressed if each.broken_in})
        culprits = f", broken by revision {', '.join(map(str, revisions))}" if revisions else ""
        text = f"{run.suite.name}: {_sentences(len(regressed))} regressed{culprits}"
        news.notify(run.grammar, text, f"{path}&only=regressed")
    if disagreements and not told.filter(verify=True).exists():
        text = f"{run.suite.name}: the two parsers disagree on {_sentences(disagreements)}"
        news.notify(run.grammar, text, f"{path}&only=unexpected")


def _sentences(count: int) -> str:
    return "1 sentence" if count == 1 else f"{count:,} sentences"
