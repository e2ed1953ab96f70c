"""Elementary trees and their families."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

Address = tuple[int, ...]
"""A Gorn address: () is the root, (2, 1) the first child of its second child."""

Extras = tuple[tuple[str, str], ...]
"""What a format holds beyond the model, as keys and values, kept for export."""

INTERFACE, SEMANTICS = "interface", "semantics"
"""Variables that equations may name like nodes: what a tree shows to the entries that select it,
and what it shares with a semantics that is kept for export."""


def format_address(address: Address) -> str:
    return ".".join(map(str, address)) or "0"


def parse_address(text: str) -> Address:
    return () if text == "0" else tuple(map(int, text.split(".")))


class NodeKind(StrEnum):
    INNER = "inner"
    ANCHOR = "anchor"
    SUBSTITUTION = "substitution"
    FOOT = "foot"
    WORD = "word"
    EMPTY = "empty"


@dataclass(frozen=True, slots=True)
class Node:
    """`label` is a set of categories; for a fixed word it holds the word, for an empty leaf
    its name (ε, PRO)."""

    label: tuple[str, ...]
    kind: NodeKind = NodeKind.INNER
    subscript: str = ""
    no_adjunction: bool = False
    children: tuple["Node", ...] = ()
    extras: Extras = ()

    @property
    def name(self) -> str:
        """What equations and lexicon slots call this node: `NP_0`, `VP`, `NP|PP_1`."""
        label = "|".join(self.label)
        return f"{label}_{self.subscript}" if self.subscript else label

    @property
    def takes_adjunction(self) -> bool:
        return self.kind in (NodeKind.INNER, NodeKind.ANCHOR) and not self.no_adjunction

    def walk(self, address: Address = ()) -> Iterator[tuple[Address, "Node"]]:
        """This node and all below it with their addresses, in preorder."""
        yield address, self
        for number, child in enumerate(self.children, 1):
            yield from child.walk((*address, number))

    def at(self, address: Address) -> "Node":
        node = self
        for number in address:
            node = node.children[number - 1]
        return node


@dataclass(frozen=True, slots=True)
class Tree:
    """An elementary tree. `equations` is text as written, which `parse_equations` reads.

    It may be malformed or inconsistent: see `rental.ltag.solving`.
    """

    name: str
    root: Node
    equations: str = ""
    comment: str = ""
    extras: Extras = ()

    def nodes_of_kind(self, kind: NodeKind) -> list[tuple[Address, Node]]:
        return [(address, node) for address, node in self.root.walk() if node.kind is kind]

    @property
    def is_auxiliary(self) -> bool:
        return bool(self.nodes_of_kind(NodeKind.FOOT))

    @property
    def anchor_names(self) -> tuple[str, ...]:
        return tuple(node.name for _, node in self.nodes_of_kind(NodeKind.ANCHOR))


@dataclass(frozen=True, slots=True)
class Family:
    """Trees that a lexicon entry selects together.

    A `loose` one only files trees that entries select one by one, and is not counted as a family.
    """

    name: str
    trees: tuple[Tree, ...] = ()
    comment: str = ""
    loose: bool = False
