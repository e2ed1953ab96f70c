"""Division of a tree at its cut-off nodes into pieces that each have one trunk."""

from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from rental.convert.classes import ARGUMENT_KINDS, WORD_KINDS
from rental.ltag.trees import Address, Node, NodeKind


class Step(NamedTuple):
    """A branching on the trunk, with one leaf at most. It becomes an element of ARG.

    A wider branching takes several steps, of which only the last is `complete`. `piece` is what
    was cut off at the leaf.
    """

    mother: Address
    complete: bool
    leaf: Address | None = None
    direction: Literal["left", "right", "none"] = "none"
    piece: "Piece | None" = None


class Piece(NamedTuple):
    """A canonical part of a tree. Its trunk runs from `bottom` to `top`.

    The bottom is an anchor or a fixed word, else a breaking point or a foot, else an empty node.
    SYM starts as the node at `start`, or as no node of the tree.
    """

    top: Address
    bottom: Address
    start: Address | None
    steps: tuple[Step, ...]

    def walk(self) -> Iterator["Piece"]:
        """This piece and all that were cut off from it."""
        yield self
        for step in self.steps:
            if step.piece is not None:
                yield from step.piece.walk()

    def node_after(self, steps: int) -> Address | None:
        """The node that SYM is after so many steps; None within a wide branching."""
        if steps == 0:
            return self.start
        step = self.steps[steps - 1]
        return step.mother if step.complete else None


def is_pruned(node: Node) -> bool:
    """Whether a subtree is wholly empty and takes no adjunction, so that no sign needs it."""
    if node.kind is NodeKind.INNER:
        return node.no_adjunction and all(map(is_pruned, node.children))
    return node.kind is NodeKind.EMPTY


def divide(root: Node, top: Address = (), empty: Collection[str] = ()) -> Piece:
    """The piece that ends at `top`, with the others below it. The tree must be well formed.

    Its trunk avoids the anchors named in `empty`.
    """
    bottom = _choose_bottom(root, top, empty)
    kind = root.at(bottom).kind
    steps: list[Step] = []
    for depth in reversed(range(len(top), len(bottom))):
        takes_trunk = kind in ARGUMENT_KINDS and depth == len(bottom) - 1
        steps += _branching(root, bottom[:depth], bottom[depth], takes_trunk)
    if kind in ARGUMENT_KINDS:
        return Piece(top, bottom, None, tuple(steps))
    if kind is not NodeKind.WORD:
        return Piece(top, bottom, bottom, tuple(steps))
    # A fixed word is no node: it stands for its mother, unless it has sisters.
    if steps and steps[0].leaf is None:
        return Piece(top, bottom, steps[0].mother, tuple(steps[1:]))
    return Piece(top, bottom, None, tuple(steps))


def _choose_bottom(root: Node, top: Address, empty: Collection[str]) -> Address:
    nodes = dict(root.at(top).walk(top))
    feet = [address for address, node in nodes.items() if node.kind is NodeKind.FOOT]

    def as_head(address: Address) -> tuple[bool, bool, bool, int]:
        cuts_off_foot = any(address[: len(foot) - 1] != foot[:-1] for foot in feet)
        node = nodes[address]
        return node.kind is not NodeKind.ANCHOR, node.name in empty, cuts_off_foot, len(address)

    if words := [address for address, node in nodes.items() if node.kind in WORD_KINDS]:
        return min(words, key=as_head)
    sites = [address for address, node in nodes.items() if node.kind is NodeKind.SUBSTITUTION]
    kept = [address for address, node in nodes.items() if not is_pruned(node)]
    return max(sites or feet or kept or [top], key=len)


def _branching(root: Node, mother: Address, trunk: int, takes_trunk: bool) -> list[Step]:
    """Steps that take the trunk's sisters: first those on the right, each side from the inside."""
    children = root.at(mother).children
    numbers = [*range(trunk + (not takes_trunk), len(children) + 1), *range(trunk - 1, 0, -1)]
    numbers = [number for number in numbers if not is_pruned(children[number - 1])]
    steps = []
    for number in numbers:
        leaf = (*mother, number)
        piece = None if children[number - 1].kind in ARGUMENT_KINDS else divide(root, leaf)
        direction: Literal["left", "right"] = "left" if number < trunk else "right"
        steps.append(Step(mother, number == numbers[-1], leaf, direction, piece))
    return steps or [Step(mother, True)]
