"""What XML edited by hand may hold where XMG has nothing, and the reader therefore passes over."""

from rental.formats.xmg.conventions import variable_of
from rental.formats.xmg.markup import Element
from rental.formats.xmg.remarks import Remarks

_CHILDREN = {
    "tree": ("node",),
    "node": ("narg", "node"),
    "fs": ("f", "ctype"),
    "f": ("sym", "vAlt", "fs"),
    "vAlt": ("sym",),
    "sym": (),
    "coanchor": ("lex",),
    "lemma": ("anchor",),
    "morph": ("lemmaref",),
    **dict.fromkeys(("narg", "interface", "filter", "equation", "lemmaref"), ("fs",)),
}
# All else in these is meaning, which is kept whatever it holds.
_SYNTAX = {"entry": ("tree", "interface"), "anchor": ("filter", "coanchor", "equation")}


def report_strays(part: Element, remarks: Remarks) -> None:
    pending = [part]
    while pending:
        element = pending.pop()
        tag, children = element.tag, element.children
        if tag in _SYNTAX:
            pending += (each for each in reversed(children) if each.tag in _SYNTAX[tag])
        elif tag in _CHILDREN:
            if element.text:
                remarks.add(f"text has no meaning in <{tag}> and was left out", place(element))
            elif tag == "sym" and "value" not in element.attributes and not variable_of(element):
                remarks.add("a <sym> with no value and no varname fits any value", place(element))
            for child in reversed(children):
                if child.tag in _CHILDREN[tag]:
                    pending.append(child)
                else:
                    report_unknown(child, remarks)


def report_unknown(element: Element, remarks: Remarks) -> None:
    remarks.add(f"<{element.tag}> has no meaning here and was left out", place(element))


def place(element: Element) -> str:
    return f"{element.file} line {element.line}"
