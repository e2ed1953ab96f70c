"""Projecting lexical classes through the schemata (Kasper et al. 1995; Becker and Lopez 2000).

A trunk grows from a word through the selector daughters, and every other daughter is a leaf.
It ends as an auxiliary tree where its root selects just what a leaf of the same category does.

What is raised across a node is not fixed beforehand: the node's top keeps of its bottom exactly
what every auxiliary tree that fits there passes from foot to root. Leaves take each category that
fits them. Both depend on the trees themselves, so projection is repeated until nothing changes.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from rental.compile.categories import Categories, Category
from rental.compile.classes import LexicalClass
from rental.compile.graphs import Graph, Path
from rental.compile.selection import Selection, Selector, written
from rental.compile.signs import COLUMNS, ROW_LENGTH, TOO_LARGE, Signs, at
from rental.errors import RentalError
from rental.features.structures import CONS, REST
from rental.progress import Progress

MAX_GAPS = 2
MAX_ROUNDS = 60
_FULL_ROUNDS = 8
MAX_RULE_USES = 8
"""How often one rule may give one category along a trunk."""


class Leaf(NamedTuple):
    column: int
    category: Category


@dataclass(frozen=True, eq=False, slots=True)
class Projection:
    """A trunk up to one node, which `selector` made of the trunk `below` and the `leaves`.

    `row` has the signs of the whole tree. Its last two columns are this node's bottom and top, and
    `raised` is a row of just those two, before anything was built on them.
    """

    words: LexicalClass
    below: "Projection | None"
    selector: Selector | None
    leaves: tuple[Leaf, ...]
    category: Category
    row: int
    width: int
    raised: int = 0
    foot: Leaf | None = None

    def trunk(self) -> list["Projection"]:
        """From the anchor up."""
        return [*self.below.trunk(), self] if self.below else [self]

    def all_leaves(self) -> list[Leaf]:
        return [leaf for node in self.trunk() for leaf in node.leaves]


class Projector:
    """After `run`, `common` has for each category what all its signs share.

    `cuts` say where a trunk was stopped short, before which rule, and why.
    """

    def __init__(self, signs: Signs, selection: Selection, categories: Categories) -> None:
        self._signs, self._selection, self._categories = signs, selection, categories
        self.common: dict[Category, int] = {}
        self.cuts: list[tuple[Projection | None, str, str]] = []
        self._adjuncts: dict[Category, list[int]] = defaultdict(list)
        self._raise = cache(self._raised)
        self._steps = cache(self._steps_from)

    def run(
        self, classes: Sequence[LexicalClass], most: int, progress: Progress
    ) -> list[Projection]:
        room = _FULL_ROUNDS * most
        for number in range(1, MAX_ROUNDS + 1):
            found: list[Projection] = []
            self.cuts = []
            self._raise.cache_clear()
            self._steps.cache_clear()
            for done, words in enumerate(classes):
                progress(f"Projecting, round {number}", done, len(classes))
                for projection in self._project(words):
                    found.append(projection)
                    if len(found) > most:
                        raise self._too_many(most, projection)
            if not self._learn(found):
                return found
            if (room := room - len(found)) < 0:
                break
        raise RentalError(f"the categories still change after {number} rounds; {TOO_LARGE}")

    def _too_many(self, most: int, last: Projection) -> RentalError:
        rules = [node.selector.schema.name for node in last.trunk() if node.selector]
        return RentalError(
            f"there are more than {most:,} projections, the last from {last.words.name} by"
            f" {', '.join(rules) or 'no rule'}; {TOO_LARGE}, or raise --max-projections"
        )

    def _learn(self, found: list[Projection]) -> bool:
        signs, before = self._signs, dict(self.common)
        grew = False
        for each in found:
            bottom = signs.column(each.raised, 0)
            known = self.common.get(each.category, bottom)
            self.common[each.category] = signs.generalized(known, bottom)
            if each.foot:
                ends = self._pair(each.row, each.width - 2, each.foot.column)
                adjuncts = self._adjuncts[each.category]
                if not any(signs.subsumes(other, ends) for other in adjuncts):
                    adjuncts[:] = [*(a for a in adjuncts if not signs.subsumes(ends, a)), ends]
                    grew = True
        return grew or before != self.common

    def _project(self, words: LexicalClass) -> Iterator[Projection]:
        row = self._signs.row([words.sign], [], [(0, ())])
        assert row is not None
        category = self._categories.of(words.sign)
        pending = [self._with_top(Projection(words, None, None, (), category, row, 1))]
        while pending:
            node = pending.pop()
            yield node
            if not node.foot:
                pending += reversed(list(self._mothers(node)))

    def _mothers(self, node: Projection) -> Iterator[Projection]:
        signs, trunk = self._signs, node.trunk()
        for selector, categories, step in self._steps(signs.column(node.raised, 1)):
            others = [n for n in range(1, selector.schema.arity + 1) if n != selector.daughter]
            category, name = self._categories.of(signs.column(step, 0)), selector.schema.name
            if any(len(names) > MAX_GAPS for _, names in category.gaps):
                continue
            alike = [n for n in trunk if n.selector is selector and n.category == category]
            repeats = [n for n in alike if signs.column(n.raised, 0) == signs.column(step, 0)]
            is_full = node.width + len(others) + 2 > ROW_LENGTH
            if len(repeats) > 1 or len(alike) >= MAX_RULE_USES or is_full:
                cause = (
                    f"applies to its own result without end, and was cut after {len(alike)} uses"
                )
                self.cuts.append((node, name, cause))
                continue
            kept = [*(at(0, n) for n in range(node.width)), *(at(1, n) for n in (*others, 0))]
            meeting = (at(0, node.width - 1), at(1, selector.daughter))
            if (row := signs.row([node.row, step], [meeting], kept)) is not None:
                leaves = tuple(Leaf(node.width + n, each) for n, each in enumerate(categories))
                mother = Projection(node.words, node, selector, leaves, category, row, len(kept))
                yield self._with_top(replace(mother, foot=self._foot(mother)))

    def _with_top(self, node: Projection) -> Projection:
        bottom = node.width - 1
        raised = self._raise(self._signs.column(node.row, bottom), node.category)
        kept = [*(at(0, n) for n in range(node.width)), at(1, 1)]
        row = self._signs.row([node.row, raised], [(at(0, bottom), at(1, 0))], kept)
        assert row is not None
        return replace(node, row=row, width=len(kept), raised=raised)

    def _raised(self, bottom: int, category: Category) -> int:
        """A row of a bottom, and of what holds at the top after any adjunctions."""
        signs = self._signs
        row, before = signs.row([bottom], [], [(0, ()), (0, ())]), None
        assert row is not None
        while row != before:
            before = row
            for ends in self._adjuncts[category]:
                after = signs.row([row, ends], [(at(0, 1), at(1, 1))], [at(0, 0), at(1, 0)])
                row = row if after is None else signs.generalized(row, after)
        return row

    def _steps_from(self, top: int) -> list[tuple[Selector, tuple[Category, ...], int]]:
        """The schemata that take a sign as selector, with each choice of leaves' categories."""
        signs = self._signs
        steps: list[tuple[Selector, tuple[Category, ...], int]] = []
        for selector in self._selection.selectors:
            columns = [at(0, n) for n in range(selector.schema.arity + 1)]

            def filled(row: int, daughter: int, sign: int) -> int | None:
                return signs.row([row, sign], [(at(0, daughter), (1, ()))], columns)  # noqa: B023

            first = filled(selector.schema.row, selector.daughter, top)
            if first is None:
                continue
            choices: list[tuple[tuple[Category, ...], int]] = [((), first)]
            for daughter in range(1, len(columns)):
                if daughter != selector.daughter:
                    choices = [
                        ((*chosen, category), further)
                        for chosen, row in choices
                        for category, common in self.common.items()
                        if (further := filled(row, daughter, common)) is not None
                    ]
            if choices and (feature := self._unbounded(selector, top, first)):
                cause = f"is not applied where the length of {written(feature)} is not known"
                self.cuts.append((None, selector.schema.name, cause))
                continue
            steps += ((selector, *choice) for choice in choices)
        return steps

    def _unbounded(self, selector: Selector, top: int, step: int) -> Path:
        """A list that is not known, from which a rule takes, and whose rest is no better known."""
        before, after = self._signs.graph(top), self._signs.graph(step)
        for feature in self._selection.features:
            known, _ = _cells(before, feature)
            taken, tail = _cells(after, (COLUMNS[selector.daughter], *feature))
            left, rest = _cells(after, (COLUMNS[0], *feature))
            if taken > max(known, left) and tail is not None and tail == rest:
                return feature
        return ()

    def _foot(self, node: Projection) -> Leaf | None:
        features = self._selection.features
        for leaf in reversed(node.all_leaves()):
            if leaf.category != node.category:
                continue
            graph = self._signs.graph(self._pair(node.row, node.width - 1, leaf.column))
            ends = [
                (graph.follow(0, (COLUMNS[0], *path)), graph.follow(0, (COLUMNS[1], *path)))
                for path in (*features, self._categories.path)
            ]
            shares = any(one is not None and one == other for one, other in ends)
            is_recursion = leaf in node.leaves and not (node.selector and node.selector.features)
            # A coordination has its conjunct's valence, but need not say what it modifies.
            kept = self._selection.valence if is_recursion else features
            compared = (each for path, each in zip(features, ends, strict=False) if path in kept)
            if (shares or is_recursion) and all(_alike(graph, *each) for each in compared):
                return leaf
        return None

    def _pair(self, row: int, one: int, other: int) -> int:
        pair = self._signs.row([row], [], [at(0, one), at(0, other)])
        assert pair is not None
        return pair


def _cells(graph: Graph, path: Path) -> tuple[int, int | None]:
    """How many items a list is known to have, and its tail if that may have more."""
    node, count = graph.follow(0, path), 0
    while node is not None and graph.hierarchy.subsumes(CONS, graph.types[node]):
        node, count = graph.arcs[node].get(REST), count + 1
    is_open = node is not None and graph.hierarchy.meet(graph.types[node], CONS)
    return count, node if is_open else None


def _alike(graph: Graph, one: int | None, other: int | None) -> bool:
    """Whether two values are one, or are lists of the same items."""
    if one is None or other is None or one == other:
        return one == other
    lists = [graph.items(one), graph.items(other)]
    if not graph.hierarchy.is_difference_list(graph.types[one]):
        return lists[0] == lists[1]
    items = graph.difference_list(one)
    return items is not None and items == graph.difference_list(other)
