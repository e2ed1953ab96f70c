"""A grammar's suites, run on both sides of a comparison."""

from dataclasses import dataclass

from rental_server.accounts.models import User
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


def start(old: Snapshot, new: Snapshot, user: User) -> None:
    for suite in Suite.objects.filter(grammar=new.grammar):
        for at in (old, new):
            runs.run_for(suite, user, at)


def stored(old: Snapshot, new: Snapshot) -> list[SuiteRuns]:
    found = []
    for suite in Suite.objects.filter(grammar=new.grammar).order_by("name"):
        before, after = (runs.stored_run(suite, at) for at in (old, new))
        regressions = runs.regressions(before, after) if before and after else None
        ids = (run.pk if run else None for run in (before, after))
        found.append(SuiteRuns(suite.pk, suite.name, next(ids), next(ids), regressions))
    return found
