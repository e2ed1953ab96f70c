"""Running features along the useful items of a chart."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Generic, NamedTuple, Protocol, TypeVar

from rental.ltag.reference.budget import Budget
from rental.ltag.reference.chart import Chart, Item
from rental.ltag.reference.states import sites
from rental.ltag.selection import Anchoring, Choice
from rental.ltag.trees import Tree

S = TypeVar("S", bound=Hashable)


class Features(Protocol[S]):
    """What a forest asks about features: see `rental.ltag.reference.states.Unifier`."""

    def start(self, axiom: str) -> S | None: ...

    def first(self, tree: Tree, choice: Choice, budget: Budget) -> S | None: ...

    def fill(
        self, state: S, fillers: Iterable[S | None], budget: Budget
    ) -> Iterable[tuple[S | None, S]]: ...


@dataclass(eq=False, slots=True)
class Phrase:
    """A whole tree over a span with certain features, and the uses of trees that make it."""

    item: Item
    uses: dict[object, "Use"] = field(default_factory=dict)


@dataclass(eq=False, slots=True)
class Run:
    """The ways to fill a run of sites: one site by `fillers`, or two shorter runs joined."""

    fillers: list[Phrase | None] = field(default_factory=list)
    joins: list[tuple["Run", "Run"]] = field(default_factory=list)

    def rows(self) -> Iterator[tuple[Phrase | None, ...]]:
        """Each way, with a phrase or None for each site."""
        if self is NO_SITES:
            yield ()
        yield from ((filler,) for filler in self.fillers)
        for first, second in self.joins:
            tails = list(second.rows())
            yield from (head + tail for head in first.rows() for tail in tails)


NO_SITES = Run()


class Use(NamedTuple):
    anchoring: Anchoring
    choice: Choice
    run: Run


class Forest(Generic[S]):
    """The ways to build the `goals` whose features unify, as `phrases[item][state]`."""

    def __init__(
        self, chart: Chart, goals: list[Item], features: Features[S], budget: Budget
    ) -> None:
        self.phrases: dict[Item, dict[S, Phrase]] = defaultdict(dict)
        self._chart, self._goals, self._features, self._budget = chart, goals, features, budget
        self._walked: dict[tuple[Item, S], dict[S, Run]] = {}
        self._filled: dict[tuple[Item | None, S], dict[S, Run]] = {}
        self._firsts: dict[Anchoring, dict[S | None, Choice]] = {}
        # Only a wordless tree with a site can take a phrase with as many words as it has in all.
        anchorings = (each for alike in chart.anchorings.values() for each in alike)
        wordless = any(list(sites(each.tree.root)) for each in anchorings if not each.words)
        for _, group in groupby(chart.trees_under(goals), key=lambda item: item.size):
            items = list(group)
            while sum(map(self._build, items)) and wordless:
                self._walked.clear()
                self._filled.clear()

    def accepted(self, axiom: str) -> dict[Phrase, S]:
        """The goals' phrases that meet the axiom and the start equations, and the last state."""
        start = self._features.start(axiom)
        if start is None:
            return {}
        return {
            phrase: last
            for goal in self._goals
            for state, phrase in self.phrases[goal].items()
            for _, last in self._features.fill(start, [state], self._budget)
        }

    def _build(self, item: Item) -> bool:
        """Find the phrases of a whole tree's item, and say whether any is new."""
        phrases = self.phrases[item]
        known = len(phrases)
        for (root,) in self._chart.ways[item]:
            for anchoring in self._chart.anchorings[item.symbol, root.symbol]:
                for first, choice in self._first_states(anchoring).items():
                    for last, run in self._walk(root, first).items() if first else ():
                        phrase = phrases.setdefault(last, Phrase(item))
                        phrase.uses[anchoring, first] = Use(anchoring, choice, run)
        return len(phrases) > known

    def _first_states(self, anchoring: Anchoring) -> dict[S | None, Choice]:
        if anchoring not in self._firsts:
            states: dict[S | None, Choice] = {}
            for choice in anchoring.choices:
                states.setdefault(
                    self._features.first(anchoring.tree, choice, self._budget), choice
                )
            self._firsts[anchoring] = states
        return self._firsts[anchoring]

    def _walk(self, item: Item, state: S) -> dict[S, Run]:
        """Fill the sites within an item in every way: the states that result, and from what."""
        kind = item.symbol.kind
        if kind in ("word", "empty", "foot"):
            return {state: NO_SITES}
        if (item, state) in self._walked:
            return self._walked[item, state]
        found: dict[S, Run] = defaultdict(Run)
        for way in self._chart.ways[item]:
            tree = way[-1] if way[-1].symbol.kind == "tree" else None
            if tree and not self.phrases[tree]:
                continue
            before = {state: NO_SITES} if kind == "substitution" else self._walk(way[0], state)
            for middle, head in before.items():
                after = self._walk(way[1], middle) if kind == "pair" else self._fill(tree, middle)
                for last, tail in after.items():
                    found[last].joins.append((head, tail))
        self._budget.spend(1 + 2 * len(found))
        self._walked[item, state] = found
        return found

    def _fill(self, tree: Item | None, state: S) -> dict[S, Run]:
        """Fill the next site with each phrase of an item, or with nothing."""
        if (tree, state) not in self._filled:
            found: dict[S, Run] = defaultdict(Run)
            phrases = self.phrases[tree] if tree else {}
            for filler, last in self._features.fill(state, phrases or [None], self._budget):
                found[last].fillers.append(phrases[filler] if filler else None)
            self._budget.spend(1 + len(found))
            self._filled[tree, state] = found
        return self._filled[tree, state]
