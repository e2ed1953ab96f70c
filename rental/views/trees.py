"""An elementary tree as it is drawn, with its division marked."""

from dataclasses import replace

from rental.convert.division import Piece, divide
from rental.errors import GrammarSyntaxError
from rental.ltag.solving import TreeFeatures, solve
from rental.ltag.trees import Address, Node, NodeKind, Tree, format_address
from rental.views.matrices import NodeMatrices
from rental.views.shapes import DrawnNode


def draw_tree(tree: Tree, *, features: bool = True) -> DrawnNode:
    """Any tree can be drawn. A malformed one has no trunk, an inconsistent one no features."""
    is_well_formed = solve(replace(tree, equations=""))[0] is not None
    pieces = list(divide(tree.root).walk()) if is_well_formed else []
    trunk = {address for piece in pieces for address in _trunk(tree, piece)}
    cut_off = {piece.top for piece in pieces[1:]}
    bottoms = {piece.bottom for piece in pieces}
    solved = _solved(tree) if features else None
    sides = solved.at if solved else {}
    matrices = NodeMatrices(value for pair in sides.values() for value in pair)

    def drawn(node: Node, address: Address) -> DrawnNode:
        top, bottom = matrices.of(*sides[address]) if sides else (None, None)
        return DrawnNode(
            format_address(address),
            list(node.label),
            node.subscript,
            node.kind,
            node.no_adjunction,
            [drawn(child, (*address, n)) for n, child in enumerate(node.children, 1)],
            on_trunk=address in trunk,
            cut_off=address in cut_off,
            breaking_point=address in bottoms and node.kind is NodeKind.SUBSTITUTION,
            top=top,
            bottom=bottom,
        )

    return drawn(tree.root, ())


def _trunk(tree: Tree, piece: Piece) -> list[Address]:
    if tree.root.at(piece.bottom).kind is NodeKind.EMPTY:
        return []
    return [piece.bottom[: depth + 1] for depth in range(len(piece.top), len(piece.bottom))]


def _solved(tree: Tree) -> TreeFeatures | None:
    try:
        return solve(tree)[0]
    except GrammarSyntaxError:
        return None
