"""Derivation trees and derived trees, drawn in text."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from rich.cells import cell_len

from rental.convert.derivations import Origin, TreeUse
from rental.convert.division import divide
from rental.ltag.derivations import Derivation
from rental.ltag.trees import Node, NodeKind, format_address
from rental.views.analyses import derived_tree
from rental.views.shapes import DerivedNode

_GAP = 2


class _Labelled(NamedTuple):
    label: str
    children: list["_Labelled"]


class _Block(NamedTuple):
    """Lines of equal width, and the column at which the root stands."""

    lines: list[str]
    width: int
    middle: int


def derivation_lines(
    derivation: Derivation, tokens: Sequence[str], root_of: Callable[[str], Node]
) -> list[str]:
    def labelled(use: Derivation, how: str) -> _Labelled:
        children = []
        for address, guest in use.attachments:
            site = root_of(use.tree).at(address)
            verb = "substitutes" if site.kind is NodeKind.SUBSTITUTION else "adjoins"
            children.append(labelled(guest, f"  {verb} at {site.name} ({format_address(address)})"))
        words = " ".join(tokens[position - 1] for _, position in use.words)
        return _Labelled(f"{use.tree} [{words}]{how}", children)

    return list(_indented(labelled(derivation, "")))


def derived_lines(
    derivation: Derivation, tokens: Sequence[str], root_of: Callable[[str], Node], width: int
) -> list[str]:
    """The tree as in print if it fits the width, else on its side."""

    def tree_use(use: Derivation) -> TreeUse:
        root = root_of(use.tree)
        attached = {address: tree_use(guest) for address, guest in use.attachments}
        return TreeUse(Origin(use.tree, root, divide(root)), {}, dict(use.words), attached)

    def labelled(node: DerivedNode) -> _Labelled:
        return _Labelled(node.label, [labelled(child) for child in node.children])

    tree = labelled(derived_tree(tree_use(derivation), tokens))
    block = _upright(tree)
    return block.lines if block.width <= width else list(_indented(tree))


def _indented(tree: _Labelled) -> Iterator[str]:
    yield tree.label
    for child in tree.children:
        first, later = ("└─ ", "   ") if child is tree.children[-1] else ("├─ ", "│  ")
        for number, line in enumerate(_indented(child)):
            yield (later if number else first) + line


def _upright(tree: _Labelled) -> _Block:
    size = cell_len(tree.label)
    if not tree.children:
        return _Block([tree.label], size, (size - 1) // 2)
    blocks = [_upright(child) for child in tree.children]
    below = [""] * max(len(block.lines) for block in blocks)
    middles: list[int] = []
    width = -_GAP
    for block in blocks:
        gap = " " * _GAP if middles else ""
        padded = block.lines + [" " * block.width] * (len(below) - len(block.lines))
        below = [line + gap + more for line, more in zip(below, padded, strict=True)]
        middles.append(width + _GAP + block.middle)
        width += _GAP + block.width
    middle = (middles[0] + middles[-1]) // 2
    start = middle - (size - 1) // 2
    shift = max(0, -start)
    lines = [" " * (start + shift) + tree.label]
    lines += (" " * shift + line for line in (_branches(middles, middle), *below))
    width = max(width, start + size) + shift
    return _Block([line + " " * (width - cell_len(line)) for line in lines], width, middle + shift)


def _branches(children: list[int], mother: int) -> str:
    if len(children) == 1:
        return " " * mother + "│"
    marks = dict.fromkeys(children, "┬") | {children[0]: "┌", children[-1]: "┐"}
    marks[mother] = "┼" if mother in children else "┴"
    columns = range(children[0], children[-1] + 1)
    return " " * children[0] + "".join(marks.get(column, "─") for column in columns)
