"""Short jobs that compare a grammar at two snapshots."""

from functools import cached_property

from rental.compare.shapes import Renames, RowDiff
from rental.comparison import Comparison
from rental_server.api.paging import Page
from rental_server.grammars.shapes import TreeChange
from rental_server.grammars.work.live import style_of
from rental_server.grammars.work.loading import Loaded, load
from rental_server.jobs.running import Attempt

Names = dict[str, dict[int, str]]


class _Compared:
    """Renames are known from the rows' ids."""

    def __init__(self, attempt: Attempt) -> None:
        self.sides = _sides(attempt)
        loaded = load(attempt, "base")
        old, self._old_names = loaded.workbench, _names(loaded)
        loaded = load(attempt)
        new, self._new_names = loaded.workbench, _names(loaded)
        renames = Renames(*map(self._renamed, ("tree", "family", "template")))
        self.comparison = Comparison(old, new, renames)

    @cached_property
    def trees(self) -> list[TreeChange]:
        old, new = (
            {name: row for row, name in names["tree"].items()}
            for names in (self._old_names, self._new_names)
        )
        return [
            TreeChange(new[diff.after.name] if diff.after else old[side.name], diff)
            for diff in self.comparison.trees()
            if (side := diff.after or diff.before)
        ]

    @cached_property
    def rows(self) -> list[RowDiff]:
        return self.comparison.rows()

    def _renamed(self, kind: str) -> dict[str, str]:
        now = self._new_names[kind]
        return {
            was: now[row] for row, was in self._old_names[kind].items() if now.get(row, was) != was
        }


_last: list[_Compared] = []


def trees(attempt: Attempt) -> None:
    found = _compared(attempt).trees
    attempt.finish(Page(len(found), found[slice(*attempt.arguments["window"])]))


def rows(attempt: Attempt) -> None:
    found = _compared(attempt).rows
    attempt.finish(Page(len(found), found[slice(*attempt.arguments["window"])]))


def hpsg(attempt: Attempt) -> None:
    attempt.finish(_compared(attempt).comparison.hpsg(attempt.progress, style=style_of(attempt)))


def sentence(attempt: Attempt) -> None:
    asked = attempt.arguments
    window = {"offset": int(asked["offset"]), "limit": asked["limit"]}
    comparison = _compared(attempt).comparison
    attempt.finish(comparison.sentence(asked["sentence"], tokenized=asked["tokenized"], **window))


def _compared(attempt: Attempt) -> _Compared:
    """A reader asks many questions of one comparison, so the last one is kept."""
    if not _last or _last[0].sides != _sides(attempt):
        _last[:] = [_Compared(attempt)]
    return _last[0]


def _sides(attempt: Attempt) -> tuple[object, object]:
    return attempt.arguments["base"], attempt.arguments["at"]


def _names(loaded: Loaded) -> Names:
    kinds = ("tree", "family", "template")
    return {kind: {row.id: row.value.name for row in loaded.ordered(kind)} for kind in kinds}
