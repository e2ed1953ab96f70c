"""Sorting signs into the finitely many categories that label a tree's nodes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from rental.compile.graphs import Graph, Path
from rental.compile.names import shared_affixes, tidy, unused, without_affixes
from rental.compile.selection import Selection, Selector
from rental.compile.signs import COLUMNS, Signs
from rental.features.structures import CONS, FIRST, LIST, STRING, TOP, string_type

Gaps = tuple[tuple[Path, tuple[str, ...]], ...]


class Category(NamedTuple):
    """A name, which selection features are `pending`, and what the difference lists hold.

    An LTAG has no difference lists, so each content of one is a category of its own.
    """

    name: str
    pending: tuple[bool, ...] | None
    gaps: Gaps

    @property
    def gap_names(self) -> list[str]:
        return [name for _, names in self.gaps for name in names]


class Categories:
    """Names come from the grammar's own labels, or else from the value at `path`."""

    def __init__(
        self,
        signs: Signs,
        words: Sequence[int],
        roots: Sequence[int],
        labels: Sequence[tuple[str, int]],
        selection: Selection,
    ) -> None:
        self._signs, self._selection = signs, selection
        self._labels = [(tidy(name), _without_blanks(signs, sign)) for name, sign in labels]
        self.path, values = self._category_path(words, roots)
        self._affixes = shared_affixes(values)
        self._has_bars = any(map(self._passes_category, selection.selectors))
        kinds = signs.hierarchy.values
        kind = kinds[self.path[-1]] if self.path else TOP
        self._holders = {feature for feature, value in kinds.items() if value == kind != TOP}
        self._shaping = self._holders.union(*map(self._tests, selection.selectors))
        self.of = cache(self._of)
        self.skeleton = cache(self._skeleton)

    def names(self, categories: Iterable[Category]) -> dict[Category, str]:
        """A different label for each."""
        named: dict[Category, str] = {}
        taken: set[str] = set()
        for each in sorted(set(categories), key=lambda c: (len(c.gap_names), repr(c))):
            level = sum(each.pending) if each.pending else None
            name = each.name + {0: "P", 1: "'"}.get(level, "") if level is not None else each.name
            if each.gap_names and (each.pending is not None or name in taken):
                name = "-".join([name, *each.gap_names])
            named[each] = unused(name, taken)
        return named

    def _of(self, sign: int) -> Category:
        graph = self._signs.graph(sign)
        gaps = tuple(sorted(self._gaps(graph), key=lambda gap: gap[0]))
        for name, label in self._labels:
            if self._signs.subsumes(label, sign):
                return Category(name, None, gaps)
        nodes = [graph.follow(0, each) for each in self._selection.valence if self._has_bars]
        types = (graph.types[node] for node in nodes if node is not None)
        pending = [graph.hierarchy.subsumes(CONS, each) for each in types]
        return Category(self._name(graph, 0), tuple(sorted(pending)), gaps)

    def _gaps(self, graph: Graph) -> Iterator[tuple[Path, tuple[str, ...]]]:
        for path, node in graph.paths(0):
            if FIRST not in path and graph.hierarchy.is_difference_list(graph.types[node]):
                items = graph.difference_list(node)
                if items is not None:
                    yield path, tuple(self._name(graph, item) for item in items)

    def _name(self, graph: Graph, sign: int) -> str:
        node = graph.follow(sign, self.path)
        return "X" if node is None else self._value_name(graph, node)

    def _value_name(self, graph: Graph, node: int) -> str:
        """A complex category, as in categorial grammar, is named after its parts."""
        parts = [
            self._value_name(graph, child) if feature in self._holders else self._name(graph, child)
            for feature, child in graph.arcs[node].items()
            if feature in self._holders or (self.path and self.path[0] in graph.arcs[child])
        ]
        return "-".join(parts) or tidy(without_affixes(graph.types[node], self._affixes))

    def _skeleton(self, sign: int) -> frozenset[tuple[Path, str]]:
        """What decides the shape of a word's trees: its lists, categories and choices of rule."""
        graph = self._signs.graph(sign)
        found: set[tuple[Path, str]] = {((), graph.types[0])} if not self.path else set()
        for path, node in graph.paths(0):
            if graph.hierarchy.subsumes(LIST, graph.types[node]):
                found.add((path, graph.types[node]))
            for feature in self._shaping.intersection(graph.arcs[node]):
                found.add(((*path, feature), graph.types[graph.arcs[node][feature]]))
            if self.path and (value := graph.follow(node, self.path)) is not None:
                found.add(((*path, *self.path), graph.types[value]))
        return frozenset(found)

    def _category_path(self, words: Sequence[int], roots: Sequence[int]) -> tuple[Path, list[str]]:
        """The place where nearly all words have a value, and where most values are asked for."""
        values: dict[Path, list[str]] = defaultdict(list)
        asked: dict[Path, set[str]] = defaultdict(set)
        for sign in words:
            for path, value in self._values(sign):
                if FIRST in path:
                    asked[path[-1:]].add(value)
                else:
                    values[path].append(value)
        for sign in (*roots, *(each.schema.row for each in self._selection.selectors)):
            for path, value in self._values(sign):
                asked[path[-1:]].add(value)

        def fitness(path: Path) -> tuple[bool, int, int, int]:
            is_common = 10 * len(values[path]) >= 9 * len(words)
            return is_common, len(asked[path[-1:]]), len(set(values[path])), -len(path)

        varied = [p for p, own in values.items() if len(set(own)) > 1 and 2 * len(own) > len(words)]
        path = max(varied, key=fitness, default=())
        return path, sorted(set(values[path]))

    def _values(self, sign: int) -> Iterator[tuple[Path, str]]:
        """The types that say more than their features do, but for lists and strings."""
        graph, hierarchy = self._signs.graph(sign), self._signs.hierarchy
        for path, node in graph.paths(0):
            value = graph.types[node]
            is_plain = not path or value == hierarchy.values.get(path[-1], value)
            if not (is_plain or any(hierarchy.subsumes(each, value) for each in (LIST, STRING))):
                yield path, value

    def _tests(self, selector: Selector) -> Iterator[str]:
        """What a rule asks of a list's item, or beside a lone argument: a direction, say."""
        signs, hierarchy = self._signs, self._signs.hierarchy
        parents = [
            (*each, FIRST) if hierarchy.subsumes(LIST, hierarchy.values[each[-1]]) else each[:-1]
            for each in self._selection.features
            if not hierarchy.is_difference_list(hierarchy.values[each[-1]])
        ]
        for path, _ in self._values(signs.column(selector.schema.row, selector.daughter)):
            if path[:-1] in parents:
                yield path[-1]

    def _passes_category(self, selector: Selector) -> bool:
        graph = self._signs.graph(selector.schema.row)
        mother, head = (graph.follow(0, (COLUMNS[n], *self.path)) for n in (0, selector.daughter))
        return bool(selector.features) and mother is not None and mother == head


def _without_blanks(signs: Signs, label: int) -> int:
    """A label asks for an empty string where it means one that signs leave open."""
    graph = signs.graph(label).copy()
    graph.types = [STRING if each == string_type("") else each for each in graph.types]
    return signs.of_graph(graph)
