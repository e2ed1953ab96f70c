"""Difference lists that only gather, as of meanings. No finite set of trees holds them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from rental.compile.graphs import Graph, Path
from rental.compile.signs import COLUMNS, Signs
from rental.compile.source import SourceGrammar
from rental.features.structures import CONS, FIRST, NULL, REST, FeatureStructure


def accumulators(source: SourceGrammar) -> dict[str, bool]:
    """The features whose lists nothing reads or most words add to, and whether each is read.

    A list that nothing fills is not read either: whatever is asked of it, it can be empty.
    """
    signs, hierarchy = source.signs, source.signs.hierarchy
    if not hierarchy.wrappers:
        return {}
    words = dict.fromkeys(word.sign for word in source.words)
    mothers = [signs.column(schema.row, 0) for schema in source.schemata]
    uses = _Uses(signs, {signs.structure(sign).types[0] for sign in (*words, *mothers)})
    for sign in words:
        uses.add(signs.graph(sign), 0, [], is_word=True)
    for root in source.roots:
        uses.add(signs.graph(root), None, [0])
    for schema in source.schemata:
        graph = signs.graph(schema.row)
        daughters = [node for name, node in graph.arcs[0].items() if name != COLUMNS[0]]
        uses.add(graph, graph.arcs[0].get(COLUMNS[0]), daughters)
    read = uses.linked(uses.read) & uses.linked(uses.filled)
    lists = {f for f, value in hierarchy.values.items() if hierarchy.is_difference_list(value)}
    return {
        feature: feature in read
        for feature in sorted((lists | uses.adding.keys()) - {FIRST})
        if feature not in read or 2 * uses.adding[feature] > len(words)
    }


class _Uses:
    """What signs do with the list at each feature. `made` are the types of words and mothers."""

    def __init__(self, signs: Signs, made: set[str]) -> None:
        self._signs, self._hierarchy, self._made = signs, signs.hierarchy, made
        self.adding: Counter[str] = Counter()
        self.filled: set[str] = set()
        self.read: set[str] = set()
        self._links: dict[str, set[str]] = defaultdict(set)

    def add(self, graph: Graph, own: int | None, asked: list[int], is_word: bool = False) -> None:
        """A graph makes its `own` sign, and takes those that are `asked`."""
        lists = [(top, *each) for top in (own, *asked) for each in _lists(graph, top)]
        # A sign's own list comes again, deeper, in the signs that it selects.
        nearest = {(top, path[-2:]): path for top, path, _ in reversed(lists)}
        fronts: dict[tuple[str, int], int] = {}
        for top, path, node in lists:
            assert top is not None
            feature, front = path[-1], graph.front(node)
            items = graph.difference_list(node)
            if front is not None and self._hierarchy.subsumes(CONS, graph.types[front]):
                self.filled.add(feature)
            is_own = FIRST not in path and path == nearest.get(
                (top, path[-1:]), nearest[top, path[-2:]]
            )
            if top == own and is_own:
                self.adding[feature] += is_word and bool(items)
            elif self._is_read(graph, top, path, node):
                self.read.add(feature)
            # Two daughters must have the same list.
            key = feature, node if front is None else front
            if top != own and is_own and items is None and fronts.setdefault(key, top) != top:
                self.read.add(feature)
        self._link(graph, {(path[-1], node) for _, path, node in lists})

    def linked(self, features: Iterable[str]) -> set[str]:
        """With those whose lists share a part with theirs."""
        found = list(features)
        for each in found:
            found += self._links[each] - set(found)
        return set(found)

    def _link(self, graph: Graph, lists: set[tuple[str, int]]) -> None:
        owners: dict[int, str] = {}
        for feature, node in lists:
            parts = [node]
            for part in parts:
                other = owners.setdefault(part, feature)
                self._links[feature].add(other)
                self._links[other].add(feature)
                arcs = graph.arcs[part].items()
                parts += {n for f, n in arcs if f != FIRST or self._wraps(graph, n)} - set(parts)
        # Where a plain feature holds the list too, it can be filled and read there.
        for parent in graph.below(0):
            for node in graph.arcs[parent].values() if parent not in owners else ():
                if node in owners and not self._wraps(graph, node):
                    self.read.add(owners[node])
                    self.filled.add(owners[node])

    def _wraps(self, graph: Graph, node: int) -> bool:
        return self._hierarchy.is_difference_list(graph.types[node])

    def _is_read(self, graph: Graph, top: int, path: Path, node: int) -> bool:
        """Whether more is asked of a list than each sign that could stand there says already."""
        if (items := graph.difference_list(node)) is None:
            front = graph.front(node)
            if front is None or self._hierarchy.meet(graph.types[front], CONS) is None:
                return front is not None
            return not self._is_free(graph.types[front])
        start = max((n for n, feature in enumerate(path, 1) if feature == FIRST), default=0)
        sign = graph.follow(top, path[:start])
        assert sign is not None
        meet, kind = self._hierarchy.meet, graph.types[sign]
        kinds = {kind if meet(k, kind) == k else k for k in self._made if meet(k, kind)}
        return not kinds or not all(self._says(k, path[start:], graph, items) for k in kinds)

    def _is_free(self, name: str) -> bool:
        """Whether a list of this type may be empty and may be long."""
        if not self._hierarchy.meet(name, NULL):
            return False
        plain = self._plain(self._hierarchy.meet(name, CONS) or name)
        rest = plain.arcs[0].get(REST)
        return rest is None or bool(self._hierarchy.meet(plain.types[rest], CONS))

    def _says(self, kind: str, path: Path, graph: Graph, items: list[int]) -> bool:
        """Whether a type gives a list of these items, but for values that it holds elsewhere."""
        plain = self._plain(kind)
        given = plain.follow(0, path)
        own = None if given is None else plain.difference_list(given)
        if own is None or len(own) != len(items):
            return False
        held = [0]
        for node in held:
            held += set(plain.arcs[node].values()) - {given, *held}
        arrivals = [Counter(n for arcs in g.arcs for n in arcs.values()) for g in (plain, graph)]
        pairs = list(zip(own, items, strict=True))
        for one, other in pairs:
            if one in held:
                continue
            said = plain.types[one], plain.arcs[one].keys(), arrivals[0][one]
            if said != (graph.types[other], graph.arcs[other].keys(), arrivals[1][other]):
                return False
            pairs += ((child, graph.arcs[other][f]) for f, child in plain.arcs[one].items())
        return True

    def _plain(self, name: str) -> Graph:
        return self._signs.graph(self._signs.define(FeatureStructure((name,))) or 0)


def _lists(graph: Graph, sign: int | None) -> Iterator[tuple[Path, int]]:
    """The nearest first. The lists that an append list joins are met at their own places."""
    hierarchy = graph.hierarchy
    appended = {each.other for each in hierarchy.wrappers if each.computes}
    pending: list[tuple[Path, int]] = [] if sign is None else [((), sign)]
    seen = {sign}
    for path, parent in pending:
        for feature, node in graph.arcs[parent].items():
            if hierarchy.is_difference_list(graph.types[node]):
                yield (*path, feature), node
            if node not in seen and feature not in appended:
                seen.add(node)
                pending.append(((*path, feature), node))
