"""The values that matter, as untyped equations. A type becomes a set of atoms."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from rental.compile.graphs import Path
from rental.compile.hierarchy import Hierarchy
from rental.compile.relevance import Interface, Location
from rental.features import equations
from rental.features.equations import Equation
from rental.features.structures import TOP, is_string_type

MOST_ATOMS = 24
"""A type with no more plain subtypes than this lists them all, used or not."""

Spot = tuple[Location, Path]


class _Statement(NamedTuple):
    """A value is of a type, or is the value at another spot."""

    spot: Spot
    value: str | Spot


class Equations:
    def __init__(self, interfaces: Sequence[Interface], hierarchy: Hierarchy) -> None:
        self._hierarchy = hierarchy
        self._bearers: set[str] = set()
        self._statements = {each: list(self._state(each)) for each in interfaces}
        stated = [each for own in self._statements.values() for each in own]
        self._used = {each.value for each in stated if isinstance(each.value, str)}
        self._structured = self._structured_types(stated)
        self._finest = self._finest_types()
        self._atoms = cache(self._atoms_of)
        self._type = "type"
        while self._type.upper() in hierarchy.introducers:
            self._type += "'"
        spots = [each.spot for each in stated]
        spots += (each.value for each in stated if not isinstance(each.value, str))
        self._skipped = _shared_start([path for _, path in spots])

    def of(self, interface: Interface, names: Mapping[int, str] | None = None) -> list[Equation]:
        """Without `names` for its nodes, the paths name none."""

        def path(spot: Spot, *more: str) -> equations.Path:
            (node, side), features = spot
            own = (*map(_feature, features[self._skipped :]), *more)
            return equations.Path(names[node] if names else None, side, own)

        return [
            Equation(
                path(spot, *[self._type] * (value in self._structured)),
                self._atoms(value),
            )
            if isinstance(value, str)
            else Equation(path(spot), path(value))
            for spot, value in self._statements[interface]
        ]

    def _state(self, interface: Interface) -> Iterator[_Statement]:
        graph, hierarchy = interface.graph, self._hierarchy
        kept: dict[int, set[str]] = defaultdict(set)
        for port, path in interface.needed:
            node = port.node
            for feature in path:
                kept[node].add(feature)
                node = graph.arcs[node][feature]
        spots: dict[int, Spot] = {}

        def visit(node: int, spot: Spot) -> Iterator[_Statement]:
            own = graph.types[node]
            has_parts = hierarchy.features_of(own) if interface.is_whole else kept[node]
            is_settled = hierarchy.is_leaf(own) and not has_parts
            if node in spots and not is_settled:
                yield _Statement(spot, spots[node])
                return
            spots[node] = spot
            if node in interface.typed:
                yield _Statement(spot, own)
            for feature in sorted(kept[node]):
                self._bearers.update((own, hierarchy.introducers[feature]))
                yield from visit(graph.arcs[node][feature], (spot[0], (*spot[1], feature)))

        for location, node in sorted({(port.location, port.node) for port, _ in interface.needed}):
            yield from visit(node, (location, ()))

    def _structured_types(self, stated: list[_Statement]) -> set[str]:
        """The types that can stand where features do. They go under a feature of their own."""
        # Types and last features are linked where they meet. () is the feature of a whole sign.
        links: dict[str | Path, set[str | Path]] = defaultdict(set)
        found: list[str | Path] = [(), *self._bearers - {TOP}]
        for (_, path), value in stated:
            other = value if isinstance(value, str) else value[1]
            end = other if isinstance(other, str) else other[-1:]
            links[path[-1:]].add(end)
            links[end].add(path[-1:])
            paths = [path] if isinstance(other, str) else [path, other]
            found += ((feature,) for each in paths for feature in each[:-1])
        found = list(dict.fromkeys(found))
        seen = set(found)
        for each in found:
            met = links[each] - seen
            if isinstance(each, str):
                met.update(t for t in self._used - seen if self._hierarchy.meet(each, t))
            seen |= met
            found += met
        return {each for each in found if isinstance(each, str)}

    def _finest_types(self) -> set[str]:
        """The lowest of the types in use and their meets. Each is an atom."""
        hierarchy = self._hierarchy
        known = set(self._used)
        for each in self._used - self._structured:
            leaves = [] if is_string_type(each) else hierarchy.leaves(each)
            if len(leaves) <= MOST_ATOMS and not any(map(hierarchy.features_of, leaves)):
                known.update(leaves)
        inner = [each for each in known if not hierarchy.is_leaf(each)]
        for done, each in enumerate(inner):
            for meet in {hierarchy.meet(each, other) for other in inner[:done]} - known:
                if meet:
                    known.add(meet)
                    inner += [] if hierarchy.is_leaf(meet) else [meet]
        return known - {a for a in inner if any(a != b and hierarchy.subsumes(a, b) for b in known)}

    def _atoms_of(self, type_name: str) -> frozenset[str]:
        is_leaf = self._hierarchy.is_leaf(type_name)
        below = (each for each in self._finest if self._hierarchy.subsumes(type_name, each))
        return frozenset(map(self._atom, [type_name] if is_leaf else below))

    def _atom(self, type_name: str) -> str:
        is_clear = is_string_type(type_name) and type_name[1:-1] not in self._finest
        return type_name[1:-1] if is_clear else type_name


def _feature(name: str) -> str:
    return re.sub(r"[<>=;]", "-", name.lower())


def _shared_start(paths: list[Path]) -> int:
    """How many features all paths start with, short of their last. They tell nothing apart."""
    length = 0
    while paths and all(len(p) > length + 1 and p[length] == paths[0][length] for p in paths):
        length += 1
    return length
