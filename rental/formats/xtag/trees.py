"""A `.trees` file: for each tree, a list of its name and properties, then its nodes."""

from itertools import zip_longest

from rental.errors import GrammarSyntaxError
from rental.features.equations import parse_equations
from rental.formats.checks import MAX_TREE_NODES, TOO_MANY_NODES, UniqueNames
from rental.formats.text import offset_of
from rental.formats.xtag.lisp import Form, LispFile, List, String, is_nil, is_symbol, write
from rental.formats.xtag.spelling import EPSILON, spell, tidy
from rental.ltag.trees import Extras, Node, NodeKind, Tree

_MARKS = {"footp": NodeKind.FOOT, "substp": NodeKind.SUBSTITUTION, "headp": NodeKind.ANCHOR}


def read_trees(file: LispFile, names: UniqueNames) -> tuple[Tree, ...]:
    trees = []
    forms = [form for form in file.forms if isinstance(form, List | String)]
    line, counted = 1, 0
    for header, nodes in zip_longest(forms[::2], forms[1::2]):
        if not (isinstance(header, List) and header and isinstance(header[0], String)):
            raise file.error('expected a tree\'s name and properties: ("name" :key value)', header)
        name = spell(header[0])
        line += file.text.count("\n", counted, header.offset)
        counted = header.offset
        names.add("tree", name, file.name, line)
        if nodes is None:
            raise file.error(f"tree {name} has no nodes; is the file cut short?", header)
        properties = file.properties(header, 1)
        equations = _equations(file, _take_text(file, header, properties, "unification-equations"))
        comment = tidy(_take_text(file, header, properties, "comments"))
        root = _node(file, nodes, header)
        if sum(1 for _ in root.walk()) > MAX_TREE_NODES:
            raise file.error(TOO_MANY_NODES, nodes)
        trees.append(Tree(name, root, equations, comment, extras(properties)))
    return tuple(trees)


def check_equations(file: LispFile, written: String) -> None:
    try:
        parse_equations(str(written))
    except GrammarSyntaxError as error:
        offset = file.offset_within(written, offset_of(error, written))
        raise file.error(error.cause, offset) from None


def extras(properties: dict[str, Form]) -> Extras:
    """Properties as Lisp text. NIL and the empty string are what an absent one reads as."""
    kept = ((key, value) for key, value in properties.items() if value and not is_nil(value))
    return tuple((key, write(value)) for key, value in kept)


def _take_text(file: LispFile, header: List, properties: dict[str, Form], key: str) -> String:
    value = properties.pop(key, None)
    if isinstance(value, String):
        return value
    if not is_nil(value):
        raise file.error(f":{key.upper()} must be a string", header)
    return String()


def _equations(file: LispFile, written: String) -> str:
    equations = tidy(written)
    try:
        parse_equations(equations)
    except GrammarSyntaxError:
        # Only the untidied text knows the place in the file.
        check_equations(file, written)
        raise
    return equations


def _node(file: LispFile, form: Form, parent: List) -> Node:
    if not (isinstance(form, List) and form and isinstance(head := form[0], List) and head):
        cause = 'expected a node such as (((("NP" . "0")) :substp T))'
        raise file.error(cause, form if isinstance(form, List) else parent)
    labels, subscript = _labels(file, head)
    properties = file.properties(head, 1)
    children = tuple(_node(file, child, form) for child in form[1:])
    mark = next((mark for mark in _MARKS if not is_nil(properties.get(mark))), None)
    if mark:
        kind = _MARKS[mark]
        del properties[mark]
    elif children:
        kind = NodeKind.INNER
    else:
        # Which other labels are empty is settled when the whole grammar has been read.
        labels = [label or EPSILON for label in labels]
        kind = NodeKind.EMPTY if labels[0].startswith(EPSILON) else NodeKind.WORD
    no_adjunction = is_symbol(properties.get("constraint-type"), ":na")
    if no_adjunction:
        del properties["constraint-type"]
        if properties.get("constraints") == "NA":
            del properties["constraints"]
    elif is_symbol(properties.get("constraint-type"), ":dummy"):
        # This is how XTAG's editor writes that there is none.
        del properties["constraint-type"]
    label = tuple(map(spell, labels))
    return Node(label, kind, subscript, no_adjunction, children, extras(properties))


def _labels(file: LispFile, head: List) -> tuple[list[str], str]:
    """The categories in `(("NP" . "0"))`, and the first subscript."""
    labels: list[str] = []
    subscript = ""
    for pair in head[0] if isinstance(head[0], List) and head[0] else [head[0]]:
        match pair:
            case [String() as label, ".", String() as written]:
                subscript = subscript or str(written)
            case [String() as label]:
                pass
            case _:
                raise file.error('expected a label such as (("NP" . "0"))', head)
        labels.append(label)
    return labels, subscript
