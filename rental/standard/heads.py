"""Division as the exact conversion does it, but with heads that project as the mapping says."""

from collections.abc import Collection
from itertools import pairwise

from rental.convert.division import Piece, divide
from rental.ltag.trees import Address, Node, NodeKind
from rental.standard.mapping import Mapping


def divide_by_heads(
    root: Node, mapping: Mapping, empty: Collection[str] = (), top: Address = ()
) -> Piece:
    """The head of a piece is the anchor whose trunk changes category least, then the highest."""
    nodes = root.at(top).walk(top)
    anchors = {at: node.name for at, node in nodes if node.kind is NodeKind.ANCHOR}

    def as_head(address: Address) -> tuple[bool, int, int]:
        trunk = [root.at(address[:depth]) for depth in range(len(top), len(address) + 1)]
        # A root that is the foot's mother has the category of the host.
        trunk = trunk[any(child.kind is NodeKind.FOOT for child in trunk[0].children) and not top :]
        heads = [mapping.place(node.label[0])[0] for node in trunk]
        changes = sum(upper != lower for upper, lower in pairwise(heads))
        return anchors[address] in empty, changes, len(address)

    others = {anchors[address] for address in sorted(anchors, key=as_head)[1:]}
    piece = divide(root, top, others)
    steps = (
        step._replace(piece=step.piece and divide_by_heads(root, mapping, (), step.piece.top))
        for step in piece.steps
    )
    return piece._replace(steps=tuple(steps))


def stages(piece: Piece) -> list[list[Address]]:
    """The nodes that an entry stands for before it has taken anything, and after each thing.

    A unary branching from a word to its phrase takes nothing, so those two are one stage.
    """
    found = [[] if piece.start is None else [piece.start]]
    for step in piece.steps:
        if step.direction != "none":
            found.append([])
        if step.complete:
            found[-1].append(step.mother)
    return found
