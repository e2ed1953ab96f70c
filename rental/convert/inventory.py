"""What a tree adds to the whole grammar's types and words, found without converting it."""

from typing import NamedTuple

from rental.ltag.trees import Node, NodeKind, Tree


class Inventory(NamedTuple):
    tree: Tree
    labels: frozenset[frozenset[str]]
    anchors: tuple[str, ...]
    fixed_words: dict[str, Node]


def inventory_of(tree: Tree, earlier: Inventory | None = None) -> Inventory:
    if earlier and earlier.tree is tree:
        return earlier
    nodes = [node for _, node in tree.root.walk() if node.label]
    leaves = (NodeKind.WORD, NodeKind.EMPTY)
    return Inventory(
        tree,
        frozenset(frozenset(node.label) for node in nodes if node.kind not in leaves),
        tuple(node.name for node in nodes if node.kind is NodeKind.ANCHOR),
        {node.label[0]: node for node in nodes if node.kind is NodeKind.WORD},
    )
