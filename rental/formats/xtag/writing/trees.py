"""Writing a `.trees` file."""

import re
from collections.abc import Collection, Iterator

from rental.errors import GrammarSyntaxError
from rental.formats.xmg import conventions as xmg
from rental.formats.xtag.lisp import LispFile, quoted, write
from rental.formats.xtag.spelling import EPSILON
from rental.formats.xtag.writing.equations import comment_lines, tree_equations
from rental.formats.xtag.writing.losses import Losses
from rental.formats.xtag.writing.names import Names
from rental.ltag.trees import Extras, Family, Node, NodeKind, Tree

_MARKS = {NodeKind.FOOT: "footp", NodeKind.SUBSTITUTION: "substp", NodeKind.ANCHOR: "headp"}
# XTAG's editor writes all of these, in this order, and some readers count on it.
_TREE_PROPERTIES = (
    *("comment-display?", "feature-display?", "equation-display?", "unification-equations"),
    *("comments", "shape", "border-width", "constraint-style", "connector", "default-style"),
    *("subscript-style", "white-space", "minimum-node-separation", "level-separation"),
)
_KEY = re.compile(r"(?!xmg)[a-z][a-z0-9?-]*")

_FOREIGN = "what another format held, such as semantics and frames, is left out"
_XMG_NAMES = {
    xmg.MEANING: "the semantics or frames of trees and lemmas",
    xmg.TRACE: "the metagrammar's classes of each tree",
    xmg.NAME: "the metagrammar's names of nodes",
    xmg.FAMILY: "the families of lemmas that fit no tree",
}


def lose_extra(key: str, losses: Losses) -> None:
    losses.add(_FOREIGN, _XMG_NAMES.get(key) or key.replace(xmg.FILE, "the file "))


def properties(extras: Extras, losses: Losses, reserved: Collection[str] = ()) -> dict[str, str]:
    """Those extras that are Lisp properties."""
    found = {}
    for key, value in extras:
        if _KEY.fullmatch(key) and key not in reserved and _is_lisp(value):
            found[key] = value
        else:
            lose_extra(key, losses)
    return found


def family_lines(
    family: Family, names: Names, empty_labels: Collection[str], losses: Losses
) -> Iterator[str]:
    yield from comment_lines(family.comment)
    for tree in family.trees:
        if fault := next(filter(None, (_fault(n, empty_labels) for _, n in tree.root.walk())), ""):
            losses.add(f"a tree with {fault} is left out", tree.name)
            continue
        yield f"({quoted(names.trees[tree.name])} {_header(tree, losses)})"
        yield f" {_node(tree.root, losses)}"
        if any(len(node.label) > 1 for _, node in tree.root.walk()):
            losses.add("only RenTAL reads a label that is a set of categories", tree.name)


def _fault(node: Node, empty_labels: Collection[str]) -> str:
    """Why a node would come back as another kind."""
    if not node.label or not all(node.label):
        return "a node that has no label"
    if node.kind is NodeKind.INNER and not node.children:
        return "an inner node that has no children"
    if node.kind in (NodeKind.WORD, NodeKind.EMPTY) and node.children:
        return "a word or an empty leaf that has children"
    if node.kind is NodeKind.WORD and all(label in empty_labels for label in node.label):
        return "a fixed word that is also the label of an empty leaf"
    return ""


def _header(tree: Tree, losses: Losses) -> str:
    written = dict.fromkeys(_TREE_PROPERTIES, "NIL")
    written |= properties(tree.extras, losses, ("unification-equations", "comments"))
    equations = tree_equations(tree.equations)
    written["unification-equations"] = quoted(f"\n{equations}\n" if equations else "")
    written["comments"] = quoted(tree.comment) if tree.comment else "NIL"
    return " ".join(f":{key.upper()} {value}" for key, value in written.items())


def _node(node: Node, losses: Losses) -> str:
    written = {_MARKS[node.kind]: "T"} if node.kind in _MARKS else {}
    written |= properties(node.extras, losses, _MARKS.values())
    if node.no_adjunction:
        written.setdefault("constraints", '"NA"')
        written["constraint-type"] = ":NA"
    labels = (
        f"({quoted(_label(label, node))} . {quoted('' if number else node.subscript)})"
        for number, label in enumerate(node.label)
    )
    head = [f"({' '.join(labels)})", *(f":{key} {value}" for key, value in written.items())]
    children = (f" {_node(child, losses)}" for child in node.children)
    return f"(({' '.join(head)}){''.join(children)})"


def _label(label: str, node: Node) -> str:
    return EPSILON if node.kind is NodeKind.EMPTY and label == "ε" else label


def _is_lisp(value: str) -> bool:
    try:
        forms = LispFile("", f"({value})").forms
    except GrammarSyntaxError:
        return False
    match forms:
        case [[form]]:
            return write(form) == value
    return False
