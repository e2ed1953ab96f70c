"""Difference lists that only gather, such as those of meanings. No finite set of trees holds them."""

from collections import Counter
from collections.abc import Iterator

from rental.compile.graphs import Graph
from rental.compile.signs import COLUMNS
from rental.compile.source import SourceGrammar
from rental.features.structures import FIRST, LIST, REST

_SAMPLE = 3000


def accumulators(source: SourceGrammar) -> dict[str, bool]:
    """The features whose lists nothing reads or most words add to, and whether each is read."""
    signs = source.signs
    distinct = list(dict.fromkeys(word.sign for word in source.words))
    words = [signs.graph(sign) for sign in distinct[:: len(distinct) // _SAMPLE + 1]]
    filled: Counter[str] = Counter()
    backs: set[str] = set()
    asked: list[tuple[str, Graph, int]] = []
    for graph in words:
        for feature, node, is_own in _lists(graph, 0):
            if not is_own:
                asked.append((feature, graph, node))
            elif graph.difference_list(node):
                filled[feature] += 1
                backs.update(
                    f for f, end in graph.arcs[node].items() if REST not in graph.arcs[end]
                )
    tops = [(signs.graph(root), 0) for root in source.roots]
    for schema in source.schemata:
        graph = signs.graph(schema.row)
        tops += ((graph, node) for name, node in graph.arcs[0].items() if name != COLUMNS[0])
    asked += ((f, graph, node) for graph, top in tops for f, node, _ in _lists(graph, top))
    read = {
        feature
        for feature, graph, node in asked
        if graph.difference_list(node) is not None
        or any(graph.types[end] != LIST for f, end in graph.arcs[node].items() if f not in backs)
    }
    hierarchy = signs.hierarchy
    lists = {f for f, value in hierarchy.values.items() if hierarchy.is_difference_list(value)}
    return {
        feature: feature in read
        for feature in sorted(lists | filled.keys())
        if feature not in read or 2 * filled[feature] > len(words)
    }


def _lists(graph: Graph, sign: int) -> Iterator[tuple[str, int, bool]]:
    """Each difference list with its feature, and whether it is the sign's own or an argument's."""
    for path, parent in graph.paths(sign):
        for feature, node in graph.arcs[parent].items():
            if graph.hierarchy.is_difference_list(graph.types[node]):
                yield feature, node, FIRST not in path
