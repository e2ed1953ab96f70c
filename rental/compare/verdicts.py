"""What became of a sentence between two runs."""

from typing import Protocol

from rental.compare.shapes import Verdict

REGRESSIONS: frozenset[Verdict] = frozenset({"lost", "overgenerates", "preferred-lost"})


class Recorded(Protocol):
    """The part of an `Outcome` that a verdict needs."""

    @property
    def count(self) -> int | None: ...
    @property
    def fingerprint(self) -> str: ...
    @property
    def preferred(self) -> bool | None: ...


def verdict(starred: bool, before: Recorded, after: Recorded) -> Verdict:
    if before.count is None or after.count is None:
        return "same" if before.count is after.count else "undecided"
    if bool(before.count) != bool(after.count):
        if starred:
            return "overgenerates" if after.count else "rejected"
        return "gained" if after.count else "lost"
    if after.preferred is False and before.preferred is not False:
        return "preferred-lost"
    return "same" if before.fingerprint == after.fingerprint else "changed"
