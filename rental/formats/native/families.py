"""A family's file: a `family` heading, then a `tree` block for each tree."""

import re

from rental.errors import GrammarSyntaxError
from rental.formats.checks import UniqueNames
from rental.formats.native.nodes import node_lines, read_nodes
from rental.formats.native.syntax import (
    Block,
    blocks,
    commented,
    equations_of,
    indented,
    quoted,
    value,
)
from rental.formats.text import normalize
from rental.ltag.trees import Family, Tree

_HEADING = re.compile(r"(?:family|tree)(?:\s|\Z)")
_EQUATIONS = re.compile(r"\s*equations(?::(?=[\s;]|\Z)|\s*\Z)")


def dumps_tree(tree: Tree) -> str:
    """A tree as it stands in its family's file."""
    lines = commented([f"tree {value(tree.name)}"], tree.comment, tree.extras)
    lines += node_lines(tree.root, "  ")
    equations = indented(tree.equations)
    if equations is None:
        lines.append(f"  equations: {quoted(tree.equations)}")
    elif equations:
        lines += ["  equations:", *equations]
    return "\n".join(lines) + "\n"


def loads_tree(text: str) -> Tree:
    """Read one tree, or raise `GrammarSyntaxError` with a line and column in `text`."""
    expected = "a first line such as: tree alphanx0V"
    found = blocks(None, normalize(text), _HEADING.match, expected)
    if not found:
        raise GrammarSyntaxError(f"expected {expected}", line=1, column=1)
    if len(found) > 1:
        raise found[1].heading.error("expected one tree only")
    return _tree(found[0])


def dumps_family(family: Family) -> str:
    heading = f"family {value(family.name)}{' loose' * family.loose}"
    head = "\n".join(commented([heading], family.comment)) + "\n"
    return "\n".join([head, *map(dumps_tree, family.trees)])


def read_family(file: str, text: str, names: UniqueNames) -> Family:
    expected = "a first line such as: family Tnx0V"
    found = blocks(file, text, _HEADING.match, expected)
    if not found:
        raise GrammarSyntaxError(f"the file is empty; expected {expected}", file=file, line=1)
    head, *rest = found
    match head.read_heading()[""]:
        case ["family", written, *flags] if flags in ([], ["loose"]):
            name = head.heading.value(written)
        case _:
            raise head.heading.error("expected: family NAME, or: family NAME loose")
    head.refuse_body("an unindented line: tree NAME")
    names.add("family", name, file, head.heading.number)
    trees = tuple(map(_tree, rest))
    for block, tree in zip(rest, trees, strict=True):
        names.add("tree", tree.name, file, block.heading.number)
    return Family(name, trees, head.comment, loose=bool(flags))


def _tree(block: Block) -> Tree:
    heading, body = block.heading, block.body
    found = block.read_heading("extras")
    if len(found[""]) != 2 or found[""][0] != "tree":
        raise heading.error("expected: tree NAME, with the nodes on the lines below")
    end = next((n for n, line in enumerate(body) if _EQUATIONS.match(line.text)), len(body))
    root = read_nodes(heading, body[:end], block.comments)
    equations = ""
    if end < len(body):
        inline = body[end].tokens(block.comments)[1:]
        equations = equations_of(body[end], inline, body[end + 1 :])
    extras = tuple(map(heading.pair, found["extras"]))
    return Tree(heading.value(found[""][1]), root, equations, block.comment, extras)
