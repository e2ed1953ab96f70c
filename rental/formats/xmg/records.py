"""What the `<lemma>`s and `<morph>`s of a lexicon say, before it is matched with the trees."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rental.features.equations import Path
from rental.formats.xmg.conventions import SIDES
from rental.formats.xmg.markup import Element, compact
from rental.formats.xmg.remarks import Remarks
from rental.formats.xmg.strays import place
from rental.formats.xmg.structures import Description, choices_in
from rental.ltag.templates import Constraint
from rental.ltag.trees import INTERFACE

Constraints = tuple[Constraint, ...]

_FAMILY = re.compile(r"""family\[@name\s*=\s*(["']?)(.*)\1\]""", re.DOTALL)
_SYNTAX = ("filter", "coanchor", "equation")
_OWN = Path(None, "t", ())


class Inflection(NamedTuple):
    """A `<lemmaref>` of a form."""

    form: str
    lemma: str
    category: str
    features: Constraints


class CoAnchor(NamedTuple):
    node: str
    category: str
    forms: tuple[str, ...]


class NodeEquation(NamedTuple):
    node: str
    side: str
    features: Constraints


class Anchoring(NamedTuple):
    """An `<anchor>` of a lemma."""

    lemma: str
    category: str
    family: str
    filter: Constraints
    co_anchors: tuple[CoAnchor, ...]
    equations: tuple[NodeEquation, ...]
    meaning: tuple[str, ...]
    file: str | None
    line: int


def read_morph(morph: Element, remarks: Remarks) -> Iterator[Inflection]:
    form = morph.require("lex").strip()
    if not form or not morph.all("lemmaref"):
        remarks.add("morphs with no spelling or no lemma were left out", place(morph))
    for each in morph.all("lemmaref") if form else ():
        lemma, category = each.require("name").strip(), each.require("cat").strip()
        yield Inflection(form, lemma, category, _described(each, _OWN, remarks))


def read_lemma(lemma: Element, remarks: Remarks) -> Iterator[Anchoring]:
    name, category = lemma.require("name").strip(), lemma.require("cat").strip()
    if not lemma.all("anchor"):
        remarks.add("lemmas that name no family were left out", name)
    for anchor in lemma.all("anchor"):
        written = anchor.require("tree_id").strip()
        family = _FAMILY.fullmatch(written)
        meaning = (each for each in anchor.children if each.tag not in _SYNTAX)
        yield Anchoring(
            lemma=name,
            category=category,
            family=family[2].strip() if family else written,
            filter=tuple(
                constraint
                for each in anchor.all("filter")
                for constraint in _described(each, Path(INTERFACE, "t", ()), remarks)
            ),
            co_anchors=tuple(map(_co_anchor, anchor.all("coanchor"))),
            equations=tuple(_equation(each, remarks) for each in anchor.all("equation")),
            meaning=tuple(compact(each) for each in meaning if each.children or each.text),
            file=anchor.file,
            line=anchor.line,
        )


def _co_anchor(element: Element) -> CoAnchor:
    forms = tuple(dict.fromkeys(each.text for each in element.all("lex")))
    if not forms:
        raise element.error("<coanchor> needs a <lex>")
    return CoAnchor(element.require("node_id"), element.get("cat").strip(), forms)


def _equation(element: Element, remarks: Remarks) -> NodeEquation:
    side = next((side for side, name in SIDES.items() if name == element.require("type")), None)
    if side is None:
        raise element.error("the type of an <equation> is top or bot")
    return NodeEquation(element.require("node_id"), side, _described(element, _OWN, remarks))


def _described(holder: Element, path: Path, remarks: Remarks) -> Constraints:
    """Each structure of a lexicon has variables of its own."""
    structures = [each for each in holder.all("fs") if each.children]
    if not structures:
        return ()
    description = Description(choices_in(holder))
    for structure in structures:
        description.add(structure, path)
    if description.frames:
        remarks.add("typed structures among a word's features were left out", place(holder))
    return description.constraints()
