"""Typed feature structures (Carpenter 1992), as immutable flat graphs."""

from collections.abc import Iterable
from typing import NamedTuple

TOP = "*top*"
STRING = "string"
LIST, CONS, NULL = "list", "cons", "null"
FIRST, REST = "FIRST", "REST"


def string_type(text: str) -> str:
    """The type that stands for a string. All such types lie below `string`, undeclared."""
    return f'"{text}"'


def is_string_type(name: str) -> bool:
    return name.startswith('"')


class FeatureStructure(NamedTuple):
    """Node 0 is the root. Arc n leads from node `sources[n]` by `features[n]` to `targets[n]`.

    A type may be more general than the node's features require: the parser infers the rest.
    """

    types: tuple[str, ...]
    sources: tuple[int, ...] = ()
    features: tuple[str, ...] = ()
    targets: tuple[int, ...] = ()

    def arcs(self) -> list[dict[str, int]]:
        """For each node, the node that each of its features leads to."""
        arcs: list[dict[str, int]] = [{} for _ in self.types]
        for source, feature, target in zip(self.sources, self.features, self.targets, strict=True):
            arcs[source][feature] = target
        return arcs

    def shared(self) -> set[int]:
        """The nodes that more than one path reaches."""
        seen, shared = {0}, set[int]()
        for target in self.targets:
            (shared if target in seen else seen).add(target)
        return shared

    def type_at(self, path: Iterable[str]) -> str | None:
        arcs, node = self.arcs(), 0
        for feature in path:
            if feature not in arcs[node]:
                return None
            node = arcs[node][feature]
        return self.types[node]


def list_items(
    structure: FeatureStructure, arcs: list[dict[str, int]], shared: set[int], node: int
) -> tuple[list[int], int | None] | None:
    """The items of the list at `node`, and its tail unless it is closed; None if it is no list.

    A cell that is shared counts as the tail, so that its tag has a place to stand.
    """

    def is_cell(cell: int) -> bool:
        return structure.types[cell] == CONS and arcs[cell].keys() == {FIRST, REST}

    if not is_cell(node):
        return ([], None) if structure.types[node] == NULL else None
    items: list[int] = []
    # In a damaged file a list can lead back into itself.
    while is_cell(node) and not (items and node in shared) and len(items) < len(arcs):
        items.append(arcs[node][FIRST])
        node = arcs[node][REST]
    return items, None if structure.types[node] == NULL and node not in shared else node
