"""Combination of initial trees into a non-anchored subtree at its breaking point.

A grammar keeps such a subtree factored, as a wordless template that takes an initial tree by the
substitution rule. The paper's combined entries, one for each initial tree, are made on demand.
"""

from collections.abc import Iterable

from rental.convert.division import Piece
from rental.convert.signs import Part, freeze
from rental.convert.trees import ConvertedTree, build_signs
from rental.features.structures import FIRST, REST, FeatureStructure
from rental.features.values import Value, reachable, unify


class Combiner:
    def __init__(self, trees: Iterable[ConvertedTree]) -> None:
        self._initial: dict[FeatureStructure, list[ConvertedTree]] = {}
        for tree in trees:
            if () in tree.sockets:
                self._initial.setdefault(freeze(tree.sockets[()]), []).append(tree)
        self._fillers: dict[FeatureStructure, list[ConvertedTree]] = {}

    def fillers(self, host: ConvertedTree, piece: Piece) -> list[ConvertedTree]:
        """The initial trees whose root unifies with the breaking point of a piece."""
        socket = host.sockets[piece.bottom]
        key = freeze(socket)
        if key not in self._fillers:
            fitting = [
                tree
                for alike in self._initial.values()
                if _unifiable(socket, alike[0].sockets[()])
                for tree in alike
            ]
            self._fillers[key] = sorted(fitting, key=lambda each: each.tree.name)
        return self._fillers[key]


def combine(host: ConvertedTree, piece: Piece, filler: ConvertedTree) -> FeatureStructure:
    """The filler's head, with a trunk that runs on through the piece."""
    outer, _ = build_signs(host.tree, host.exposure)
    inner, _ = build_signs(filler.tree, filler.exposure)
    if not (outer and inner and unify(outer.socket(piece.bottom), inner.socket(()))):
        raise ValueError(f"{filler.tree.name} does not fit the breaking point")
    onward = outer.of[piece.top].arcs["ARG"]
    mother = onward.arcs[FIRST].arcs["SYM"]
    onward.arcs[FIRST] = Part("branching", {"SYM": mother, "DIR": Part("none")})
    holder: Value = inner.of[()]
    feature = "ARG"
    while holder.arcs[feature].arcs:
        holder, feature = holder.arcs[feature], REST
    holder.arcs[feature] = onward
    return freeze(inner.of[()])


def _unifiable(one: Value, other: Value) -> bool:
    if not (one.arcs["label"].atoms or set()) & (other.arcs["label"].atoms or set()):
        return False
    return unify(_copy(one), _copy(other))


def _copy(root: Value) -> Value:
    copies = {value: Value(value.atoms) for value in reachable([root])}
    for value, copy in copies.items():
        copy.arcs = {feature: copies[child.find()] for feature, child in value.arcs.items()}
    return copies[root.find()]
