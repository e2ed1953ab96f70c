"""Typed feature structures laid open for reading, and what two of them have in common."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from rental.compile.hierarchy import Hierarchy
from rental.features.structures import CONS, FIRST, NULL, REST, FeatureStructure

Path = tuple[str, ...]


@dataclass(eq=False, slots=True)
class Graph:
    """Node 0 is the root. An arc that says nothing may be missing."""

    types: list[str]
    arcs: list[dict[str, int]]
    hierarchy: Hierarchy

    def copy(self) -> "Graph":
        return Graph(list(self.types), [dict(each) for each in self.arcs], self.hierarchy)

    def add(self, type_name: str, arcs: dict[str, int] | None = None) -> int:
        self.types.append(type_name)
        self.arcs.append(arcs or {})
        return len(self.types) - 1

    def follow(self, node: int, path: Iterable[str]) -> int | None:
        for feature in path:
            if feature not in self.arcs[node]:
                return None
            node = self.arcs[node][feature]
        return node

    def paths(self, node: int, path: Path = ()) -> Iterator[tuple[Path, int]]:
        """Each node under `node` once, with a shortest path to it."""
        found, seen = [(path, node)], {node}
        for each, parent in found:
            yield each, parent
            for feature, child in self.arcs[parent].items():
                if child not in seen:
                    seen.add(child)
                    found.append(((*each, feature), child))

    def below(self, node: int) -> list[int]:
        return [each for _, each in self.paths(node)]

    def items(self, node: int) -> tuple[list[int], int | None]:
        """The items of a list, and its tail unless it is closed. An item may be a new node."""
        items: list[int] = []
        while self.hierarchy.subsumes(CONS, self.types[node]):
            arcs = self.arcs[node]
            items.append(arcs[FIRST] if FIRST in arcs else self.add(self.hierarchy.values[FIRST]))
            if REST not in arcs:
                return items, self.add(self.hierarchy.values[REST])
            node = arcs[REST]
        return items, None if self.hierarchy.subsumes(NULL, self.types[node]) else node

    def difference_list(self, node: int) -> list[int] | None:
        """The items of a difference list or an append list, if their number is known."""
        for _, front, other, computes in self.hierarchy.wrappers_of(self.types[node]):
            cell, last = self.arcs[node].get(front), self.arcs[node].get(other)
            items: list[int] = []
            while cell is not None:
                if self.hierarchy.subsumes(NULL, self.types[cell]) if computes else cell == last:
                    return items
                items.append(self.arcs[cell].get(FIRST, cell))
                cell = self.arcs[cell].get(REST)
        return None

    def front(self, node: int) -> int | None:
        """The list that a difference list wraps."""
        return self.arcs[node].get(self.hierarchy.wrappers_of(self.types[node])[0].front)

    def structure(self) -> FeatureStructure:
        numbers = {node: number for number, node in enumerate(self.below(0))}
        arcs = [
            (numbers[n], f, numbers[child]) for n in numbers for f, child in self.arcs[n].items()
        ]
        return FeatureStructure(
            tuple(self.types[node] for node in numbers), *zip(*arcs, strict=True)
        )


def generalization(first: Graph, second: Graph) -> Graph:
    """The most specific structure that subsumes both."""
    join = first.hierarchy.join
    common = Graph([join(first.types[0], second.types[0])], [{}], first.hierarchy)
    pairs, numbers = [(0, 0)], {(0, 0): 0}
    for number, (one, other) in enumerate(pairs):
        for feature, child in first.arcs[one].items():
            if feature in second.arcs[other]:
                pair = (child, second.arcs[other][feature])
                if pair not in numbers:
                    numbers[pair] = common.add(join(first.types[child], second.types[pair[1]]))
                    pairs.append(pair)
                common.arcs[number][feature] = numbers[pair]
    return common
