"""Feature templates as constraints on signs, which lexemes share by name."""

import json
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rental.convert.signs import Part, freeze, node_feature, slot_feature
from rental.errors import Place, Problem, RentalError
from rental.features.equations import Path
from rental.features.structures import FeatureStructure, string_type
from rental.features.values import Value
from rental.hpsg.grammar import FORM
from rental.ltag.grammar import FeatureTemplate
from rental.ltag.solving import TreeFeatures
from rental.ltag.templates import Constraint, Templates, template_key

Names = tuple[str, ...]
SIDES = {"t": "TOP", "b": "BOT"}


class Source(NamedTuple):
    """The equations behind a constraint. A path that names no node is on the bottom of the
    anchor `slot`, or without one, on that of the lexeme's own word."""

    equations: tuple[Constraint, ...]
    slot: str | None


def paths_of(equations: Iterable[Constraint]) -> Iterator[Path]:
    for equation in equations:
        yield equation.left
        if isinstance(equation.right, Path):
            yield equation.right


class Constraints:
    """Where a method gives None, the templates can never hold and there is no lexeme."""

    def __init__(self, templates: Iterable[FeatureTemplate]) -> None:
        self.templates = Templates(templates)
        self.structures: dict[str, FeatureStructure] = {}
        self.sources: dict[str, Source] = {}
        self.problems: dict[str, Problem] = {}
        self._names: dict[tuple[str, str | None], Names | None] = {}

    def equations(self, template: str) -> tuple[Constraint, ...] | None:
        try:
            return tuple(each.on(None, "b") for each in self.templates.expand(template))
        except RentalError as error:
            self._report(template, "cyclic-template", str(error))
            return None

    def of_templates(self, templates: Iterable[str], slot: str | None) -> Names | None:
        """Constraints for an entry whose indexed word is in `slot`, or for a word form."""
        names: Names = ()
        for template in templates:
            if (template, slot) not in self._names:
                self._names[template, slot] = self._define(template, slot)
            if (own := self._names[template, slot]) is None:
                return None
            names += own
        return names

    def of_own_word(self, lemma: str | None, selects: str) -> str:
        """Says which word a co-anchor is. Without a lemma it is whatever the token is."""
        name = f"is {_spelled(lemma)}, {selects}"
        if name not in self.structures:
            word = {"LEMMA": _string(lemma), "SELECTS": _string(selects)}
            symbol = Part("node", {"WORD": Part("lexeme", dict(word))})
            self.structures[name] = freeze(Part("sign", {"SYM": symbol}))
        return name

    def of_slot(self, slot: str, feature: str, text: str | None) -> str:
        """Says of the word in a slot what its LEMMA is, or what it SELECTS."""
        name = f"{_word(slot)} {feature} {_spelled(text)}"
        if name not in self.structures:
            self.structures[name] = _on_words([slot], feature, _string(text))
        return name

    def of_same_lemma(self, slots: list[str]) -> str:
        name = f"same lemma in {' '.join(map(_word, slots))}"
        if name not in self.structures:
            self.structures[name] = _on_words(slots, "LEMMA", Part())
        return name

    def _define(self, template: str, slot: str | None) -> Names | None:
        equations = self.equations(template)
        if not equations:
            return None if equations is None else ()
        features = TreeFeatures()
        if not features.add_all(equations):
            self._report(template, "contradiction", f"{template} contradicts itself")
            return None
        sign, nodes = Part("sign"), Part("*nodes*")
        for path in sorted(paths_of(equations), key=lambda p: (p.node or "", p.side != "t")):
            if path.node is None and slot is None:
                node = sign.arcs.setdefault("SYM", Part("node"))
            else:
                feature = node_feature(path.node) if path.node else slot_feature(slot or "")
                node = nodes.arcs.setdefault(feature, Part("node"))
            node.arcs[SIDES[path.side]] = features.named[path.node][path.side == "b"]
        if nodes.arcs:
            sign.arcs["NODES"] = nodes
        name = _word(template_key(template))
        if None in features.named and slot is not None:
            name += f" on {_word(slot)}"
        self.structures[name] = freeze(sign)
        self.sources[name] = Source(equations, slot)
        return (name,)

    def _report(self, template: str, code: str, cause: str) -> None:
        message = f"{cause}; no word that has it is converted"
        self.problems[template] = Problem("error", code, message, Place("template", template))


def _on_words(slots: list[str], feature: str, value: Value) -> FeatureStructure:
    nodes: dict[str, Value] = {
        slot_feature(slot): Part("node", {"WORD": Part("lexeme", {feature: value})})
        for slot in slots
    }
    return freeze(Part("sign", {"NODES": Part("*nodes*", nodes)}))


def _string(text: str | None) -> Value:
    return Part(FORM if text is None else string_type(text))


def _spelled(text: str | None) -> str:
    return FORM if text is None else json.dumps(text, ensure_ascii=False)


def _word(name: str) -> str:
    return name if name.split() == [name] and '"' not in name else _spelled(name)
