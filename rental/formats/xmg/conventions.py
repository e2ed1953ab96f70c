"""What the reader and the writer agree on: where the model keeps what only XMG has."""

import re
from collections.abc import Container
from itertools import count

from rental.formats.xmg.markup import Element
from rental.ltag.grammar import Slot

PREFIX = "xmg-"

TRACE = "xmg-trace"
"""A tree's extra: the classes of the metagrammar that it was built from."""

MEANING = "xmg-meaning"
"""Extras of a tree or an entry: an element each, such as `<frame>`, `<semantics>` or `<sem>`."""

NAME = "xmg-name"
"""A node's extra: the name that its author gave it."""

FAMILY = "xmg-family"
"""An extra of an entry whose equations fit no tree of its family."""

FILE = "xmg-file/"
"""Starts the key of a grammar's extra that holds a file of frames or types."""

OLD_ANCHOR_NAME = "anc"
SIDES = {"t": "top", "b": "bot"}

_NOT_IN_A_NAME = re.compile(r'[\s<>=,;:/"]')


def plain_name(text: str) -> str:
    """`text` as a feature, subscript or template name that an equation can hold."""
    return _NOT_IN_A_NAME.sub("_", text)


def free_name(name: str, taken: Container[str]) -> str:
    numbered = (f"{name}~{number}" for number in count(2))
    return next(each for each in numbered if each not in taken) if name in taken else name


def variable_of(element: Element) -> str:
    """Variables, structures and choices share one set of names."""
    return element.get("coref") or element.get("varname")


def link_feature(variable: str) -> str:
    """The feature of `semantics` under which equations reach a variable of the kept meaning."""
    return plain_name(variable.removeprefix("@")) or "_"


def slot_category(category: str) -> str:
    """A slot's category ends at the first `_`, so `v_c` and `v` share one."""
    return Slot(category, "").category


def spelled_lemma(form: str) -> str:
    """A lemma that has only this form, for a co-anchor that must not inflect."""
    return f"'{form}'"
