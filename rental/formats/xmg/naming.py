"""Subscripts for a tree's nodes, as XMG's names are optional and often made by its compiler."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain, count

from rental.formats.xmg.conventions import NAME, plain_name
from rental.formats.xmg.markup import Element
from rental.ltag.trees import INTERFACE, SEMANTICS, Node, NodeKind

_COMPILER_NAME = re.compile(r"XMGVAR_|id\(")


@dataclass(slots=True, eq=False)
class Draft:
    """A node that has no subscript yet. `features` are those that its label did not use up."""

    label: tuple[str, ...]
    kind: NodeKind
    given_name: str = ""
    features: list[tuple[str, Element]] = field(default_factory=list)
    no_adjunction: bool = False
    is_co_anchor: bool = False
    children: list["Draft"] = field(default_factory=list)
    subscript: str = ""

    @property
    def name(self) -> str:
        return Node(self.label, subscript=self.subscript).name

    @property
    def is_main_anchor(self) -> bool:
        return self.kind is NodeKind.ANCHOR and not self.is_co_anchor

    def preorder(self) -> list["Draft"]:
        return [self, *(each for child in self.children for each in child.preorder())]

    def node(self) -> Node:
        name = _authors_name(self)
        extras = ((NAME, name),) if name and name != self.name else ()
        children = tuple(child.node() for child in self.children)
        return Node(self.label, self.kind, self.subscript, self.no_adjunction, children, extras)


def give_subscripts(nodes: Sequence[Draft]) -> None:
    """Make names unique: the anchor is plain, an author's name shows, and the rest are numbered."""
    taken = {INTERFACE, SEMANTICS}
    alike = Counter(node.label for node in nodes)
    numbers = {label: map(str, count(1)) for label in alike}
    wishes = {node: _wish(node) for node in nodes}
    for node in sorted(nodes, key=lambda each: (not each.is_main_anchor, wishes[each] is None)):
        wish = wishes[node]
        if wish is None and alike[node.label] == 1:
            wish = ""
        elif wish is None and (node is nodes[0] or node.kind is NodeKind.FOOT):
            wish = "r" if node is nodes[0] else "f"
        for subscript in chain([] if wish is None else [wish], numbers[node.label]):
            node.subscript = subscript
            if node.name not in taken:
                break
        taken.add(node.name)


def _authors_name(node: Draft) -> str:
    return "" if _COMPILER_NAME.match(node.given_name) else node.given_name


def _wish(node: Draft) -> str | None:
    """`0` for an `np` named `NP0`, and `Subj` for one named `Subj`."""
    name, label = _authors_name(node), "|".join(node.label)
    if name.startswith(f"{label}_"):
        return plain_name(name.removeprefix(f"{label}_"))
    if node.is_main_anchor:
        return ""
    if not name or node.kind in (NodeKind.WORD, NodeKind.EMPTY):
        return None
    short = re.fullmatch(rf"(?i:{re.escape(label)})_?(\d*|[a-z])", name)
    return short[1] if short else plain_name(name)
