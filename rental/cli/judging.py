"""What `rental test` makes of each sentence, and of the suite."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from rental.cli.common import counted
from rental.compare.shapes import Outcome, Verdict
from rental.compare.verdicts import REGRESSIONS, verdict
from rental.formats.baselines import Record
from rental.formats.suites import Item

Status = Literal["passed", "failed", "known-failure", "undecided"]


@dataclass(frozen=True)
class Result:
    """`before` is the baseline's record. A sentence with none is held to its star alone."""

    item: Item
    outcome: Outcome
    before: Record | None

    @property
    def sentence(self) -> str:
        return "*" * self.item.starred + self.item.text

    @property
    def is_right(self) -> bool:
        return self.outcome.count is not None and bool(self.outcome.count) != self.item.starred

    @property
    def verdict(self) -> Verdict | None:
        return verdict(self.item.starred, self.before, self.outcome) if self.before else None

    @property
    def status(self) -> Status:
        if self.is_right:
            return "passed"
        if self.outcome.count is None:
            return "known-failure" if self.verdict == "same" else "undecided"
        return "failed" if self.verdict is None or self.verdict in REGRESSIONS else "known-failure"

    @property
    def message(self) -> str:
        outcome = self.outcome
        if outcome.limit:
            said = f"stopped at the {outcome.limit} limit"
        elif outcome.count is None:
            said = f"no end of derivations, through {', '.join(outcome.endless)}"
        else:
            said = counted(outcome.count, "derivation") if outcome.count else "no parse"
        if self.before and self.verdict != "same":
            count = self.before.count
            said += f", was {'undecided' if count is None else format(count, ',')}"
        return said + f"; unknown: {', '.join(outcome.unknown)}" * bool(outcome.unknown)


@dataclass(frozen=True)
class Tally:
    """A sentence that is undecided is neither parsed nor rejected."""

    grammatical: int
    parsed: int
    starred: int
    rejected: int


def tally(results: Sequence[Result]) -> Tally:
    good = [result.is_right for result in results if not result.item.starred]
    bad = [result.is_right for result in results if result.item.starred]
    return Tally(len(good), sum(good), len(bad), sum(bad))


def by_unknown_words(results: Sequence[Result]) -> dict[str, Tally]:
    return {
        "all": tally(results),
        "without_unknown_words": tally([each for each in results if not each.outcome.unknown]),
        "with_unknown_words": tally([each for each in results if each.outcome.unknown]),
    }


def by_phenomenon(results: Sequence[Result]) -> dict[str, Tally]:
    groups: dict[str, list[Result]] = {}
    for result in results:
        for name in result.item.phenomena:
            groups.setdefault(name, []).append(result)
    return {name: tally(groups[name]) for name in sorted(groups)}
