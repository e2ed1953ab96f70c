"""Forests in which each way states some facts, and what is left of them when facts are chosen."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import groupby, product
from typing import Generic, NamedTuple, TypeVar

from rental.hpsg.forest import NONE, Forest, Way

Fact = TypeVar("Fact", bound=Hashable)
State = TypeVar("State", bound=Hashable)


class TooLarge(Exception):
    """Splitting a forest would give more ways than were allowed."""


class Annotated(NamedTuple, Generic[Fact]):
    """`facts` runs parallel to the ways. No parse may state a fact twice."""

    forest: Forest
    facts: Sequence[tuple[Fact, ...]]

    def counts(self) -> Counter[Fact]:
        """The number of parses that state each fact."""
        counts: Counter[Fact] = Counter()
        for facts, uses in zip(self.facts, self.forest.uses(), strict=True):
            for fact in facts if uses else ():
                counts[fact] += uses
        return counts


def split(
    source: Annotated[Fact],
    follow: Callable[[Way, tuple[Fact, ...], list[State]], tuple[State, tuple[Fact, ...]] | None],
    accepts: Callable[[State], bool] = lambda _: True,
    most_ways: int | None = None,
) -> Annotated[Fact]:
    """Runs a bottom-up automaton over a forest, giving each edge a copy for each of its states.

    From a way, its facts and its children's states, `follow` gives a state and facts, or None to
    drop the parses that go this way.
    """
    copies: dict[int, dict[int, State]] = defaultdict(dict)
    ways: list[Way] = []
    facts: list[tuple[Fact, ...]] = []
    size = 0
    rows = zip(source.forest.ways, source.facts, source.forest.uses(), strict=True)
    for edge, own in groupby((row for row in rows if row[2]), key=lambda row: row[0][0]):
        found: dict[State, list[tuple[int, int, int, tuple[Fact, ...]]]] = defaultdict(list)
        for way, stated, _ in own:
            _, step, left, right = way
            children = [] if step == NONE else [left] if right == NONE else [left, right]
            for chosen in product(*(copies[child].items() for child in children)):
                if followed := follow(way, stated, [state for _, state in chosen]):
                    one, other = [*(copy for copy, _ in chosen), NONE][:2] if chosen else way[2:]
                    found[followed[0]].append((step, one, other, followed[1]))
        for state, branches in found.items():
            copies[edge][size] = state
            ways += ((size, step, left, right) for step, left, right, _ in branches)
            facts += (branch[3] for branch in branches)
            size += 1
        if most_ways is not None and len(ways) > most_ways:
            raise TooLarge
    ends: Iterable[tuple[int, State]] = (
        end for root in source.forest.roots for end in copies[root].items()
    )
    return Annotated(Forest(ways, [copy for copy, state in ends if accepts(state)]), facts)


def narrow(source: Annotated[Fact], choices: Mapping[Fact, bool]) -> Annotated[Fact]:
    """The parses that state every fact chosen as true, and none chosen as false."""
    if not choices:
        return source
    wanted = frozenset(fact for fact, holds in choices.items() if holds)
    refused = choices.keys() - wanted

    def follow(
        _: Way, facts: tuple[Fact, ...], below: list[frozenset[Fact]]
    ) -> tuple[frozenset[Fact], tuple[Fact, ...]] | None:
        if not refused.isdisjoint(facts):
            return None
        return wanted.intersection(facts).union(*below), facts

    return split(source, follow, wanted.__eq__)
