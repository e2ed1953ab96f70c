"""A grammar's suites, run on both sides of a comparison."""

from dataclasses import dataclass

from django.db import transaction

from rental_server.accounts.models import User
from rental_server.grammars.models import Draft, Grammar
from rental_server.grammars.services.editor import lock_with_drafts
from rental_server.grammars.snapshots import Snapshot
from rental_server.regression import services as runs
from rental_server.regression.models import Suite


@dataclass
class SuiteRuns:
    """`before` and `after` are ids of runs. `regressions` is known once both are done."""

    suite: int
    name: str
    before: int | None
    after: int | None
    regressions: int | None


@transaction.atomic
def start(old: Snapshot, new: Snapshot, user: User) -> None:
    """A draft that has been saved again since the request began is left to the next request."""
    lock_with_drafts(Grammar(pk=new.grammar))
    sides = [at for at in (old, new) if _is_wanted(at)]
    for suite in Suite.objects.filter(grammar=new.grammar):
        for at in sides:
            runs.run_for(suite, user, at)


def _is_wanted(at: Snapshot) -> bool:
    if at.draft is None:
        return True
    as_seen = Draft.objects.filter(pk=at.draft, step=at.step, base=at.revision)
    return as_seen.exclude(state=Draft.State.DISCARDED).exists()


def stored(old: Snapshot, new: Snapshot) -> list[SuiteRuns]:
    found = []
    for suite in Suite.objects.filter(grammar=new.grammar).order_by("name"):
        before, after = (runs.stored_run(suite, at) for at in (old, new))
        regressions = runs.regressions(before, after) if before and after else None
        ids = (run.pk if run else None for run in (before, after))
        found.append(SuiteRuns(suite.pk, suite.name, next(ids), next(ids), regressions))
    return found
