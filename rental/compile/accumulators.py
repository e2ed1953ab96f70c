"""Difference lists that only gather, as of meanings. No finite set of trees holds them."""

from collections import Counter
from collections.abc import Iterator

from rental.compile.graphs import Graph, Path
from rental.compile.signs import COLUMNS, Signs
from rental.compile.source import SourceGrammar
from rental.features.structures import FIRST, LIST, REST, FeatureStructure

_SAMPLE = 3000


def accumulators(source: SourceGrammar) -> dict[str, bool]:
    """The features whose lists nothing reads or most words add to, and whether each is read."""
    signs = source.signs
    distinct = list(dict.fromkeys(word.sign for word in source.words))
    words = [signs.graph(sign) for sign in distinct[:: len(distinct) // _SAMPLE + 1]]
    filled: Counter[str] = Counter()
    backs: set[str] = set()
    asked: list[tuple[Graph, int, Path]] = []
    for graph in words:
        for path, node in _lists(graph, 0):
            if FIRST in path:
                asked.append((graph, 0, path))
            elif graph.difference_list(node):
                filled[path[-1]] += 1
                backs.update(
                    f for f, end in graph.arcs[node].items() if REST not in graph.arcs[end]
                )
    tops = [(signs.graph(root), 0) for root in source.roots]
    for schema in source.schemata:
        graph = signs.graph(schema.row)
        tops += ((graph, node) for name, node in graph.arcs[0].items() if name != COLUMNS[0])
    asked += ((graph, top, path) for graph, top in tops for path, _ in _lists(graph, top))
    read = {path[-1] for graph, top, path in asked if _is_read(signs, graph, top, path, backs)}
    hierarchy = signs.hierarchy
    lists = {f for f, value in hierarchy.values.items() if hierarchy.is_difference_list(value)}
    return {
        feature: feature in read
        for feature in sorted(lists | filled.keys())
        if feature not in read or 2 * filled[feature] > len(words)
    }


def _lists(graph: Graph, sign: int) -> Iterator[tuple[Path, int]]:
    for path, parent in graph.paths(sign):
        for feature, node in graph.arcs[parent].items():
            if graph.hierarchy.is_difference_list(graph.types[node]):
                yield (*path, feature), node


def _is_read(signs: Signs, graph: Graph, top: int, path: Path, backs: set[str]) -> bool:
    """Whether a sign is asked more of a list than its very type says."""
    start = max((n for n, feature in enumerate(path, 1) if feature == FIRST), default=0)
    sign, node = graph.follow(top, path[:start]), graph.follow(top, path)
    assert sign is not None
    assert node is not None
    if (items := graph.difference_list(node)) is None:
        return any(
            graph.types[end] != LIST for f, end in graph.arcs[node].items() if f not in backs
        )
    plain = signs.graph(signs.define(FeatureStructure((graph.types[sign],))) or 0)
    given = plain.follow(0, path[start:])
    own = None if given is None else plain.difference_list(given)
    return own is None or len(own) != len(items)
