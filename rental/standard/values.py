"""The part of condition 1 that concerns features: an expansion says all that the equations do."""

from collections.abc import Iterator

from rental.convert.division import Piece, is_pruned
from rental.convert.signs import atoms_type
from rental.features.equations import format_atoms
from rental.features.values import Value
from rental.ltag.solving import TreeFeatures
from rental.ltag.trees import Address, Node, NodeKind
from rental.standard.bundles import spelled
from rental.standard.expansion import Expansion, Graph
from rental.standard.heads import stages
from rental.standard.mapping import WORD, Mapping

_Spot = tuple[int | None, tuple[str, ...]]
"""A node of a sign, and the path below it of which the sign says nothing."""


class ValueCheck:
    """It may say more, since the principles pass on features that the equations do not."""

    def __init__(
        self, root: Node, features: TreeFeatures, mapping: Mapping, graph: Graph, general: set[str]
    ) -> None:
        self._general = general
        self._root, self._sides, self._mapping, self._graph = root, features.at, mapping, graph
        self._places: dict[Value, tuple[_Spot, str]] = {}

    def losses(self, piece: Piece, expansion: Expansion, with_trunk: bool) -> Iterator[str]:
        leaves = (step.leaf for step in piece.steps if step.direction != "none")
        for leaf, synsem in zip(leaves, expansion.leaves, strict=True):
            node = None if leaf is None else self._root.at(leaf)
            if leaf and node and node.kind is not NodeKind.WORD and not is_pruned(node):
                yield from self._side(leaf, self._sides[leaf].top, synsem)
        for nodes, synsem in zip(stages(piece), expansion.trunk, strict=True) if with_trunk else ():
            for address in nodes:
                top, bottom = self._sides[address]
                # The top of a cut-off node is for the entry that selects it to state.
                for side in [bottom] if address == piece.top and address else [bottom, top]:
                    yield from self._side(
                        address, side, synsem, self._replaced(piece, expansion, address)
                    )

    def _replaced(self, piece: Piece, expansion: Expansion, address: Address) -> set[str]:
        """A word's entry has the values of the nodes above it, in place of the word's own."""
        if (
            address != piece.start
            or self._mapping.place(self._root.at(address).label[0])[1] != WORD
        ):
            return set()
        above = (self._sides[address[:depth]].bottom.find() for depth in range(len(address)))
        replaced = {feature for side in above for feature in side.arcs}
        if any(schema.role == "SPEC" for schema in expansion.schemata) and len(address) == 1:
            own = (feature for side in self._sides[address] for feature in side.find().arcs)
            replaced.update(each for each in own if self._mapping.group(each) == "MARKING")
        return replaced

    def _side(
        self, address: Address, side: Value, synsem: int | None, skipped: set[str] | None = None
    ) -> Iterator[str]:
        name = self._root.at(address).name
        for feature, value in side.find().arcs.items():
            if (group := self._mapping.group(feature)) != "SLASH" and feature not in (
                skipped or ()
            ):
                spot = self._below(self._below((synsem, ()), group), spelled(feature))
                yield from self._value(value.find(), spot, f"{feature} of {name}")

    def _value(self, value: Value, spot: _Spot, place: str) -> Iterator[str]:
        found = self._type(spot)
        if value.atoms is not None and not _is_among(found, value.atoms):
            yield f"loses the value {format_atoms(value.atoms)} of {place}"
        if value in self._places:
            other, first = self._places[value]
            # The kernel does not share a value that can no longer change.
            is_settled = found and found == self._type(other) and found not in self._general
            if spot != other and not is_settled and len(value.atoms or ()) != 1:
                yield f"does not share {first} with {place}"
        self._places.setdefault(value, (spot, place))
        for feature, child in value.arcs.items():
            yield from self._value(child.find(), self._below(spot, spelled(feature)), place)

    def _below(self, spot: _Spot, feature: str) -> _Spot:
        node, path = spot
        child = None if path else self._graph.at(node, feature)
        return (node, (*path, feature)) if child is None else (child, ())

    def _type(self, spot: _Spot) -> str | None:
        return None if spot[1] else self._graph.type_at(spot[0])


def _is_among(type_name: str | None, atoms: frozenset[str]) -> bool:
    rest = f"/{type_name}/"
    for atom in atoms:
        rest = rest.replace(f"/{atoms_type(frozenset([atom]))}/", "/")
    return type_name is not None and rest == "/"
