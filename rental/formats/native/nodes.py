"""The nodes of a tree, in brackets: `(S_r NP_0! (VP V<> (PP:NA "by" NP_1!)))`."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from rental.formats.checks import MAX_TREE_DEPTH, MAX_TREE_NODES, TOO_DEEP, TOO_MANY_NODES
from rental.formats.native.syntax import QUOTED, Line, pairs, quoted, value
from rental.formats.text import comment_text
from rental.ltag.trees import Node, NodeKind

_MARKS = {
    NodeKind.INNER: "",
    NodeKind.ANCHOR: "<>",
    NodeKind.SUBSTITUTION: "!",
    NodeKind.FOOT: "*",
    NodeKind.WORD: ":word",
    NodeKind.EMPTY: ":empty",
}
_KINDS = {mark: kind for kind, mark in _MARKS.items()} | {
    "↓": NodeKind.SUBSTITUTION,
    **dict.fromkeys("◇◊⋄", NodeKind.ANCHOR),
}
_EPSILON = ("ε",)
_NO_LABEL = "?"
_SIGNS = "(){}<>!*:|?↓◇◊⋄"

_LABEL = rf'(?:{QUOTED}|[^\s";_{re.escape(_SIGNS)}]+)'
_SUBSCRIPT = rf'(?:{QUOTED}|[^\s";{re.escape(_SIGNS)}]+)'
_MARK = re.compile(r"<>|[!*↓◇◊⋄]|:[A-Za-z]+")
_EXTRA = re.compile(rf'(?:{QUOTED}|[^\s";{{}}])++')
_NODE = re.compile(
    rf"(?P<labels>\?|{_LABEL}(?:\|{_LABEL})*)(?:_(?P<subscript>{_SUBSCRIPT}))?"
    rf"(?P<marks>(?:{_MARK.pattern})*)(?:\{{(?P<extras>(?:{_EXTRA.pattern}|\s)*+)\}})?"
    r"(?=[\s();]|\Z)"
)
_TOKEN = re.compile(rf"(?P<bracket>[()])|(?P<comment>;.*)|{_NODE.pattern}|(?P<unreadable>\S+)")
_ONE_LABEL = re.compile(_LABEL)


def node_lines(node: Node, indent: str) -> list[str]:
    """A node with only leaves below it takes one line; otherwise each child starts a line."""
    if _is_leaf(node):
        return [indent + _written(node)]
    if all(map(_is_leaf, node.children)):
        return [f"{indent}({' '.join(map(_written, (node, *node.children)))})"]
    lines = [f"{indent}({_written(node)}"]
    for child in node.children:
        lines += node_lines(child, f"{indent}  ")
    lines[-1] += ")"
    return lines


def read_nodes(heading: Line, lines: Sequence[Line], comments: list[str]) -> Node:
    """The one tree in `lines`. Comments among them are added to `comments`."""
    done: list[Node] = []
    opened: list[tuple[Line, int, Node, list[Node]]] = []
    tokens = _tokens(lines, comments)
    count = 0
    for line, token in tokens:
        start = token.start()
        if token["bracket"] == ")":
            if not opened:
                raise line.error("this ) closes nothing", start)
            _, _, node, children = opened.pop()
            (opened[-1][3] if opened else done).append(replace(node, children=tuple(children)))
            continue
        count += 1
        if done:
            raise line.error("the tree has ended; expected equations: or the next tree", start)
        if count > MAX_TREE_NODES or len(opened) >= MAX_TREE_DEPTH:
            raise line.error(TOO_MANY_NODES if count > MAX_TREE_NODES else TOO_DEEP, start)
        if token["bracket"]:
            label_line, label = next(tokens, (line, token))
            if label["bracket"]:
                raise line.error("expected a label after (", start)
            opened.append((line, start, _node(label_line, label, bracketed=True), []))
        else:
            (opened[-1][3] if opened else done).append(_node(line, token, bracketed=False))
    if opened:
        raise opened[-1][0].error("this ( is never closed", opened[-1][1])
    if not done:
        raise heading.error("the tree has no nodes; write them below, as in (NP N<>)")
    return done[0]


def _is_leaf(node: Node) -> bool:
    return not node.children and node.kind is not NodeKind.INNER


def _written(node: Node) -> str:
    mark = _MARKS[node.kind]
    labels = [value(label, f"_{_SIGNS}") for label in node.label]
    if _is_leaf(node) and node.kind is NodeKind.WORD and node.label:
        labels, mark = [quoted(label) for label in node.label], ""
    elif _is_leaf(node) and node.kind is NodeKind.EMPTY and node.label == _EPSILON:
        mark = ""
    subscript = f"_{value(node.subscript, _SIGNS)}" if node.subscript else ""
    extras = f"{{{' '.join(pairs(node.extras, '{}'))}}}" if node.extras else ""
    return f"{'|'.join(labels) or _NO_LABEL}{subscript}{mark}{':NA' * node.no_adjunction}{extras}"


def _tokens(lines: Sequence[Line], comments: list[str]) -> Iterator[tuple[Line, re.Match[str]]]:
    for line in lines:
        for token in _TOKEN.finditer(line.text):
            if token["unreadable"]:
                cause = 'expected a node such as NP_0!, V<>, VP_f*:NA, "by" or ε'
                raise line.error(cause, token.start())
            if token["comment"]:
                comments.append(comment_text(token["comment"]))
            else:
                yield line, token


def _node(line: Line, token: re.Match[str], *, bracketed: bool) -> Node:
    label = line.values(_ONE_LABEL.findall(token["labels"]))
    marks = [mark.lower() for mark in _MARK.findall(token["marks"])]
    kinds = [mark for mark in marks if mark != ":na"]
    if len(kinds) > 1 or not all(mark in _KINDS for mark in kinds):
        cause = "a node has one of the marks <> ! * :word :empty, and may have :NA"
        raise line.error(cause, token.start("marks"))
    if kinds or bracketed:
        kind = _KINDS["".join(kinds)]
    elif token["labels"].startswith('"'):
        kind = NodeKind.WORD
    elif label == _EPSILON:
        kind = NodeKind.EMPTY
    else:
        cause = (
            f"the leaf {token[0]} needs a mark: <> for an anchor, ! for substitution, * for a foot,"
            " :empty for an empty leaf, or quotes for a fixed word"
        )
        raise line.error(cause, token.start())
    extras = tuple(map(line.pair, _EXTRA.findall(token["extras"] or "")))
    return Node(label, kind, line.value(token["subscript"] or ""), ":na" in marks, (), extras)
