"""What became of each sentence between two runs, as far as both have come."""

from typing import NamedTuple

from rental.compare.shapes import Verdict
from rental.compare.verdicts import verdict
from rental_server.regression.models import Result, Run


class Record:
    """As much of a result as a verdict needs."""

    def __init__(self, count: str | None, fingerprint: str, preferred: bool | None) -> None:
        self.count = None if count is None else int(count)
        self.fingerprint = fingerprint
        self.preferred = preferred


class Compared(NamedTuple):
    """`verdict` is None while either run has not reached the sentence."""

    before: Record | None
    verdict: Verdict | None


def _records(run: Run) -> list[tuple[int, str, bool, Record | None]]:
    columns = ("position", "text", "starred", "outcome", "count", "fingerprint", "preferred")
    return [
        (position, text, starred, None if outcome == Result.Outcome.PENDING else Record(*found))
        for position, text, starred, outcome, *found in run.result_set.values_list(*columns)
    ]


def compare(before: Run, after: Run) -> dict[int, Compared]:
    """By position in `after`. Sentences are matched by their text; new ones are left out."""
    earlier = {text: record for _, text, _, record in _records(before)}
    compared = {}
    for position, text, starred, record in _records(after):
        if text in earlier:
            old = earlier[text]
            found = verdict(starred, old, record) if old and record else None
            compared[position] = Compared(old, found)
    return compared
