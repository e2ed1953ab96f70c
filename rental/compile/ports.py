"""Where trees, words and the start of a sentence meet, and what each shows there.

A location's number is a column of the tree's row: a leaf's own, or the bottom of a trunk's node.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from rental.compile.categories import Category
from rental.compile.classes import LexicalClass
from rental.compile.graphs import Graph, Path
from rental.compile.projection import Projection
from rental.compile.pruning import Trees, closed_row
from rental.compile.relevance import Interface, Location, Port
from rental.compile.signs import COLUMNS, Signs
from rental.features.structures import CONS, FIRST, NULL, REST, TOP


@dataclass
class Interfaces:
    """`words` hold what sets a sign apart from its class. `open_lists` lost what they say.

    `computed` has the types that are met at each feature whose value an operation gives.
    """

    trees: dict[Projection, Interface]
    words: dict[tuple[LexicalClass, int], Interface]
    starts: list[tuple[Category, Interface]]
    open_lists: set[str]
    computed: dict[str, set[str]]

    def all(self) -> list[Interface]:
        return [*self.trees.values(), *self.words.values(), *(each for _, each in self.starts)]


def interfaces(
    signs: Signs, trees: Trees, features: Sequence[Path], common: Mapping[Category, int]
) -> Interfaces:
    return _Builder(signs, trees, features, common).built


class _Builder:
    def __init__(
        self, signs: Signs, trees: Trees, features: Sequence[Path], common: Mapping[Category, int]
    ) -> None:
        self._signs, self._hosts = signs, trees.hosts
        self.built = built = Interfaces({}, {}, [], set(), defaultdict(set))
        self._hidden: dict[Category, set[Path]] = defaultdict(lambda: set(features))
        self._lexical: dict[LexicalClass, Callable[[Path], bool]] = {}
        for words in dict.fromkeys(tree.words for tree in trees.projections):
            self._add_words(words)
        rows = {tree: closed_row(signs, tree, trees.hosts) for tree in trees.projections}
        for tree, row in rows.items():
            if row is not None:
                graph = self._graph(row, is_tree=True)
                built.trees[tree] = Interface(graph, list(self._ports(tree, graph)))
        for category, sign in trees.starts:
            port = Port((0, "t"), 0, [("site", category)], [("root", category)])
            built.starts.append((category, Interface(self._graph(sign), [port])))
        auxiliary = [(tree, row) for tree, row in rows.items() if tree.foot and row is not None]
        while any(self._reveal(tree, row, common[tree.category]) for tree, row in auxiliary):
            pass

    def _graph(self, sign: int, is_tree: bool = False) -> Graph:
        """A copy in which difference lists are plain lists, as categories fix their lengths."""
        source = self._signs.graph(sign)
        graph, hierarchy = source.copy(), source.hierarchy
        lists = [
            (path, feature, node)
            for path, parent in source.paths(0)
            for feature, node in source.arcs[parent].items()
            if hierarchy.is_difference_list(source.types[node])
        ]
        ends = Counter(end for node in {n for *_, n in lists} for end in source.arcs[node].values())
        for path, feature, node in lists:
            items, arcs = source.difference_list(node), source.arcs[node]
            graph.arcs[node] = {
                f: child for f, child in arcs.items() if not hierarchy.is_difference_list_feature(f)
            }
            if items is not None:
                rest = graph.add(NULL)
                for item in reversed(items):
                    rest = graph.add(CONS, {FIRST: item, REST: rest})
                graph.arcs[node][hierarchy.wrappers_of(source.types[node])[0].front] = rest
            elif any(
                FIRST in source.arcs[end] or (is_tree and FIRST in path and ends[end] > 1)
                for end in arcs.values()
            ) and not any(map(hierarchy.is_difference_list_feature, path)):
                self.built.open_lists.add(feature)
        self._cut_operations(source, graph)
        return graph

    def _cut_operations(self, source: Graph, graph: Graph) -> None:
        """Equations cannot compute, so only the results that are known already stay."""
        hierarchy = source.hierarchy
        for each in hierarchy.operations:
            for node, arcs in enumerate(source.arcs):
                if each.front in arcs and hierarchy.meet(each.type, source.types[node]):
                    value = arcs[each.front]
                    self.built.computed[each.front].add(source.types[value])
                    graph.arcs[node].pop(each.other, None)
                    graph.arcs[value] = {}
                    graph.types[value] = hierarchy.bare(
                        source.types[value], hierarchy.values[each.front]
                    )

    def _add_words(self, words: LexicalClass) -> None:
        general = self._graph(words.sign)
        paths: set[Path] = set()
        shared: set[Path] = set()
        for sign in dict.fromkeys(word.sign for word in words.words):
            port = Port((0, "b"), 0, [("word", words)], [("anchor", words)])
            own = self.built.words[words, sign] = Interface(
                _difference(general, self._graph(sign)), [port]
            )
            for places in own.places().values():
                paths.update(path for _, path in places)
                shared.update(path for _, path in places if len(places) > 1)
        self._lexical[words] = lambda path: path in paths or _is_under(path, shared)

    def _ports(self, tree: Projection, graph: Graph) -> Iterator[Port]:
        def sign(column: int) -> int:
            return graph.arcs[0].get(COLUMNS[column]) or graph.add(TOP)

        def shows(category: Category, raised: Collection[Path] = ()) -> Callable[[Path], bool]:
            hidden = self._hidden[category]
            return lambda path: path not in hidden and path not in raised

        words, category, root = tree.words, tree.category, tree.width - 2
        yield Port((0, "b"), sign(0), [("anchor", words)], [("word", words)], self._lexical[words])
        for leaf in tree.all_leaves():
            at: Location = (leaf.column, "t")
            own = leaf.category
            if leaf == tree.foot:
                yield Port(at, sign(leaf.column), [("foot", own)], [("host", own)], shows(own))
            else:
                yield Port(at, sign(leaf.column), [("site", own)], [("root", own)])
        for node in tree.trunk():
            own, bottom, is_host = node.category, node.width - 2, node in self._hosts
            sends: list[object] = [("host", own)] * is_host
            receives: list[object] = [("foot", own)] * is_host
            if node.foot:
                sends.append(("adjunct", own))
                receives.append(("top", own))
            elif is_host:
                up, down = ("up", tree, bottom), ("down", tree, bottom)
                sends.append(up)
                receives.append(down)
                top = shows(own, _raised_paths(self._signs.graph(node.raised)))
                yield Port(
                    (bottom, "t"),
                    sign(bottom + 1),
                    [("top", own), down],
                    [("adjunct", own), up],
                    top,
                )
            if sends:
                yield Port((bottom, "b"), sign(bottom), sends, receives, shows(own))
        if not tree.foot:
            at = (root, "t") if tree in self._hosts or root else (root, "b")
            yield Port(at, sign(root + 1), [("root", category)], [("site", category)])

    def _reveal(self, tree: Projection, row: int, common: int) -> bool:
        """Adjunction sees a selection feature only if some tree does more than pass it."""
        assert tree.foot
        signs, interface, hidden = self._signs, self.built.trees[tree], self._hidden[tree.category]
        graph, places = interface.graph, interface.places()
        foot, root = COLUMNS[tree.foot.column], COLUMNS[tree.width - 2]
        seen = set()
        for path in hidden:
            node = graph.follow(0, (foot, *path))
            asked = signs.combine([row], [], (0, (foot, *path)))
            given = signs.combine([common], [], (0, path))
            if (
                node is None
                or node != graph.follow(0, (root, *path))
                or any(each in places for each in graph.below(node))
                or asked is None
                or given is None
                or not signs.subsumes(asked, given)
            ):
                seen.add(path)
        hidden -= seen
        return bool(seen)


def _is_under(path: Path, others: Collection[Path]) -> bool:
    return any(path[:length] in others for length in range(len(path)))


def _raised_paths(raised: Graph) -> set[Path]:
    """The highest paths at which a top is its bottom."""
    found = set()
    ends = raised.arcs[0]
    pending: list[tuple[Path, int, int]] = [((), ends[COLUMNS[0]], ends[COLUMNS[1]])]
    for path, bottom, top in pending:
        if bottom == top:
            found.add(path)
            continue
        below = raised.arcs[bottom]
        pending += (((*path, f), below[f], n) for f, n in raised.arcs[top].items() if f in below)
    return found


def _difference(general: Graph, own: Graph) -> Graph:
    """What `own` says beyond `general`, which subsumes it. Both are changed."""
    origins: dict[int, set[int | None]] = defaultdict(set)
    pending: list[tuple[int | None, int]] = [(0, 0)]
    arrivals: dict[int, int] = defaultdict(int)
    # What `general` shares is said at one path only.
    seen, followed = {0}, set()
    for origin, node in pending:
        arrivals[node] += origin is None
        if origin in origins[node]:
            continue
        origins[node].add(origin)
        for feature, child in own.arcs[node].items():
            source = None if origin is None else general.arcs[origin].get(feature)
            if source is None or source not in seen:
                seen.add(source or 0)
                followed.add((node, feature))
                pending.append((source, child))
    marked = set()
    for node, sources in origins.items():
        known = [general.types[each] for each in sources if each is not None]
        if len(known) + arrivals[node] > 1 or own.types[node] not in known:
            marked.add(node)
        else:
            own.types[node] = TOP

    def is_kept(node: int) -> bool:
        if node not in kept:
            own.arcs[node] = {
                f: c for f, c in own.arcs[node].items() if (node, f) in followed and is_kept(c)
            }
            kept[node] = node in marked or bool(own.arcs[node])
        return kept[node]

    kept: dict[int, bool] = {}
    is_kept(0)
    return own
