"""The four classes of elementary tree, by the paper's two conditions on a canonical one."""

from typing import Literal

from rental.ltag.trees import Node, NodeKind, Tree

TreeClass = Literal["A", "B", "C", "D"]
CLASSES: tuple[TreeClass, ...] = ("A", "B", "C", "D")

WORD_KINDS = (NodeKind.ANCHOR, NodeKind.WORD)
ARGUMENT_KINDS = (NodeKind.SUBSTITUTION, NodeKind.FOOT)


def classify(tree: Tree) -> TreeClass:
    """A is canonical, B has not exactly one word, C has a non-anchored subtree, D has both."""
    nodes = [node for _, node in tree.root.walk()]
    one_word = sum(node.kind in WORD_KINDS for node in nodes) == 1
    if any(map(_is_non_anchored, nodes)):
        return "C" if one_word else "D"
    return "A" if one_word else "B"


def _is_non_anchored(node: Node) -> bool:
    kinds = {below.kind for _, below in node.walk()}
    wholly_empty = kinds.isdisjoint(ARGUMENT_KINDS)
    return bool(node.children) and kinds.isdisjoint(WORD_KINDS) and not wholly_empty
