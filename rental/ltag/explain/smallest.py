"""The smallest derivation of each phrase of a forest, by Knuth's (1977) extension of Dijkstra."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush
from itertools import count
from operator import add

from rental.ltag.derivations import Derivation
from rental.ltag.reference.budget import Budget
from rental.ltag.reference.chart import Item
from rental.ltag.reference.forest import NO_SITES, Phrase, Run, Use
from rental.ltag.reference.states import sites
from rental.ltag.selection import Choice, Words
from rental.ltag.trees import Address, Tree

Weight = tuple[int, ...]
Part = Phrase | Run


@dataclass(eq=False, slots=True)
class Built:
    """A derivation that knows the entries and readings of its words, and what it spans."""

    tree: Tree
    words: Words
    choice: Choice
    item: Item
    attachments: list[tuple[Address, "Built"]]

    def walk(self) -> Iterator["Built"]:
        """All uses of trees, in preorder."""
        yield self
        for _, child in self.attachments:
            yield from child.walk()

    def derivation(self) -> Derivation:
        attachments = tuple((at, child.derivation()) for at, child in self.attachments)
        return Derivation(self.tree.name, self.words, attachments)


@dataclass(eq=False, slots=True)
class _Way:
    whole: Part
    parts: tuple[Part, ...]
    use: Use | None
    waiting: int


class Smallest:
    """`weigh` gives each use of a tree its weight; a derivation's is their sum, term by term."""

    def __init__(
        self, roots: Iterable[Phrase], weigh: Callable[[Use], Weight], budget: Budget
    ) -> None:
        self.weights: dict[Part, Weight] = {}
        self._best: dict[Part, _Way] = {}
        needing: dict[Part, list[_Way]] = defaultdict(list)
        order = count()
        ready: list[tuple[Weight, int, _Way]] = []
        for way in _ways_under(roots, budget):
            for part in way.parts:
                needing[part].append(way)
            if not way.parts:
                heappush(ready, ((), next(order), way))
        while ready:
            budget.spend(0)
            weight, _, way = heappop(ready)
            if way.whole in self._best:
                continue
            self.weights[way.whole], self._best[way.whole] = weight, way
            for above in needing[way.whole]:
                above.waiting -= 1
                if not above.waiting and above.whole not in self._best:
                    total = weigh(above.use) if above.use else ()
                    for part in above.parts:
                        total = add_weights(total, self.weights[part])
                    heappush(ready, (total, next(order), above))

    def built(self, phrase: Phrase) -> Built:
        use = self._best[phrase].use
        assert use is not None
        tree = use.anchoring.tree
        filled = dict(zip(sites(tree.root), self._fillers(use.run), strict=True))
        attachments = [(at, self.built(part)) for at in sorted(filled) if (part := filled[at])]
        return Built(tree, use.anchoring.words, use.choice, phrase.item, attachments)

    def _fillers(self, run: Run) -> Iterator[Phrase | None]:
        parts = self._best[run].parts
        if not parts and run is not NO_SITES:
            yield None
        for part in parts:
            yield from [part] if isinstance(part, Phrase) else self._fillers(part)


def add_weights(first: Weight, second: Weight) -> Weight:
    """The empty weight is zero."""
    return tuple(map(add, first, second)) if first and second else first or second


def _ways_under(roots: Iterable[Phrase], budget: Budget) -> Iterator[_Way]:
    pending: list[Part] = list(roots)
    seen = set(pending)
    for whole in pending:
        ways: list[tuple[tuple[Part, ...], Use | None]]
        if isinstance(whole, Phrase):
            ways = [((use.run,), use) for use in whole.uses.values()]
        else:
            ways = [((filler,) if filler else (), None) for filler in whole.fillers]
            ways += [(join, None) for join in whole.joins]
        for parts, use in ways or [((), None)]:
            budget.spend()
            yield _Way(whole, parts, use, len(parts))
            for part in parts:
                if part not in seen:
                    seen.add(part)
                    pending.append(part)
