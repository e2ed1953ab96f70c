"""Whether two answers for a sentence hold the same derivations."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple

from rental.ltag.derivations import Answer

MOST_LISTED = 20_000


class Comparison(NamedTuple):
    """`same-count` means too many derivations to list, and `undecided` that a limit was hit."""

    outcome: Literal["same", "same-count", "different", "undecided"]
    only_first: Sequence[str] = ()
    only_second: Sequence[str] = ()


def compare_answers(first: Answer, second: Answer) -> Comparison:
    if first.limit or second.limit:
        return Comparison("undecided")
    alike = all(getattr(first, n) == getattr(second, n) for n in ("count", "unknown", "endless"))
    if max(first.count or 0, second.count or 0) > MOST_LISTED:
        return Comparison("same-count" if alike else "different")
    one, other = Counter(map(str, first.derivations())), Counter(map(str, second.derivations()))
    outcome: Literal["same", "different"] = "same" if alike and one == other else "different"
    return Comparison(outcome, sorted(one - other), sorted(other - one))
