"""Deleting old runs and what can be made again. No grammar, draft or review is ever touched."""

from collections import Counter
from datetime import datetime

from django.contrib.sessions.models import Session
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from rental_server.accounts.models import SignInLink
from rental_server.grammars.models import Draft, Grammar
from rental_server.grammars.snapshots import in_parts
from rental_server.jobs.models import ACTIVE, Job, State
from rental_server.regression.models import Run, Suite
from rental_server.teams.models import Invitation

# Authors wait for the grammar's lock while these are deleted.
RUNS_AT_ONCE = 10


def prune(before: datetime, dry_run: bool) -> Counter[str]:
    """How many of each kind were deleted, or would be."""
    counts: Counter[str] = Counter(run=0)
    for grammar in Grammar.objects.values_list("pk", flat=True):
        doomed = _old_runs(grammar, before)
        counts["run"] += len(doomed) if dry_run else _delete_runs(grammar, doomed, before)
    now = timezone.now()
    jobs = Job.objects.filter(finished__lt=before, run=None).exclude(state__in=ACTIVE)
    for kind, rows in (
        ("other job", jobs.only("pk")),
        ("expired session", Session.objects.filter(expire_date__lt=now)),
        ("expired link", SignInLink.objects.filter(expires__lt=now)),
        ("expired link", Invitation.objects.filter(expires__lt=now)),
    ):
        counts[kind] += rows.count() if dry_run else rows.delete()[1].get(rows.model._meta.label, 0)
    return counts


def _delete_runs(grammar: int, doomed: set[int], before: datetime) -> int:
    deleted = 0
    for part in in_parts(sorted(doomed), RUNS_AT_ONCE):
        with transaction.atomic():
            # Under these locks no run is started, reused or pinned.
            list(Grammar.objects.select_for_update(no_key=True).filter(pk=grammar))
            list(Run.objects.select_for_update().filter(pk__in=part).only("pk"))
            still = _old_runs(grammar, before).intersection(part)
            Job.objects.filter(run__in=still).delete()
            deleted += len(still)
    return deleted


def _old_runs(grammar: int, before: datetime) -> set[int]:
    """Those that ended before then, unless needed, or compared with by a run that stays."""
    runs = Run.objects.filter(grammar=grammar)
    against = dict(runs.values_list("pk", "against"))
    old = runs.filter(job__finished__lt=before).exclude(job__state__in=ACTIVE)
    kept = _needed_runs(grammar) | (set(against) - set(old.values_list("pk", flat=True)))
    return set(against) - kept - {against.get(run) for run in kept}


def _needed_runs(grammar: int) -> set[int]:
    """Baselines, each suite's latest run, and both sides of every review and open draft."""
    drafts = Draft.objects.filter(Q(state=Draft.State.OPEN) | ~Q(review=None), grammar=grammar)
    shown: set[tuple[int, int | None, int]] = set()
    for draft, base, step in drafts.values_list("pk", "base", "step"):
        shown |= {(base, None, 0), (base, draft, step)}
    done = Run.objects.filter(grammar=grammar, job__state=State.DONE).order_by("revision", "pk")
    last: dict[object, int] = {}
    for run in done.exclude(suite=None).defer("measures", "unused"):
        if run.draft_id is None:
            last[run.suite_id] = run.pk
        if (at := (run.revision, run.draft_id, run.step)) in shown:
            last[run.suite_id, run.digest, run.engine, at] = run.pk
    pinned = Suite.objects.filter(grammar=grammar).exclude(baseline=None)
    return {*last.values(), *pinned.values_list("baseline", flat=True)}
