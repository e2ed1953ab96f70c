"""What a word selects, and why. `dataclasses.asdict` makes JSON of a `WordView`."""

from dataclasses import dataclass
from typing import Literal

from rental.errors import Place, RentalError
from rental.ltag.reference.states import anchored_row
from rental.ltag.selection import Choice, Selection, Selector
from rental.ltag.templates import Templates, template_key
from rental.ltag.trees import NodeKind, Tree


@dataclass(slots=True)
class TemplateUse:
    """A template, under the name of its definition. `equations` is None if it has none."""

    name: str
    equations: str | None


@dataclass(slots=True)
class WordReading:
    """An analysis of the word, with a node category and no abbreviation left."""

    lemma: str
    category: str
    features: list[TemplateUse]


@dataclass(slots=True)
class FilledSlot:
    node: str
    word: str


@dataclass(slots=True)
class SelectedTree:
    """A tree that an entry names.

    It is `selected`, or its anchors are not the entry's slots (`unfit`), or it has an error
    (`broken`), or its equations rule out the features of the entry and the word (`clash`).
    """

    name: str
    family: str
    status: Literal["selected", "clash", "unfit", "broken"]


@dataclass(slots=True)
class SelectedEntry:
    """An entry or default that the word selects. `why` puts the `reason` in words.

    `readings` are indexes into those of the word. `missing` are the trees and families that the
    entry names and the grammar lacks.
    """

    place: Place
    reason: Literal["analysis", "spelling", "default", "unknown"]
    why: str
    readings: list[int]
    slots: list[FilledSlot]
    families: list[str]
    templates: list[TemplateUse]
    trees: list[SelectedTree]
    missing: list[str]


@dataclass(slots=True)
class WordView:
    """`co_anchor_of` are the entries of other words that have this one in a slot, and
    `fixed_in` the trees that have it as a fixed word."""

    token: str
    unknown: bool
    readings: list[WordReading]
    entries: list[SelectedEntry]
    co_anchor_of: list[Place]
    fixed_in: list[str]


def look_up(selector: Selector, token: str) -> WordView:
    """The token's analyses, and the entries and trees that it selects."""
    return _Lookup(selector, token).view()


class _Lookup:
    def __init__(self, selector: Selector, token: str) -> None:
        self._selector, self._token = selector, token
        self._grammar = grammar = selector.grammar
        self._readings = grammar.morphology.readings(token)
        self._templates = Templates(grammar.templates)
        self._definitions = {template_key(each.name): each for each in grammar.templates}
        self._families = {tree.name: each.name for each in grammar.families for tree in each.trees}

    def view(self) -> WordView:
        token = self._token
        return WordView(
            token=token,
            unknown=bool(self._selector.unknown([token])),
            readings=[
                WordReading(lemma, category, [self._template(f"@{name}") for name in features])
                for lemma, category, features in self._readings
            ],
            entries=[self._entry(selection) for selection in self._selector.select(token)],
            co_anchor_of=self._co_anchored(),
            fixed_in=[
                name
                for name, tree in self._grammar.trees.items()
                if any(token in node.label for _, node in tree.nodes_of_kind(NodeKind.WORD))
            ],
        )

    def _co_anchored(self) -> list[Place]:
        analysed = {(reading.lemma, reading.category) for reading in self._readings}
        return [
            Place("entry", entry.index, position=position)
            for position, entry in enumerate(self._grammar.lexicon)
            if any(
                slot.word != entry.index
                and (slot.word == self._token or (slot.word, slot.category) in analysed)
                for slot in entry.slots
            )
        ]

    def _template(self, name: str) -> TemplateUse:
        found = self._definitions.get(template_key(name))
        return TemplateUse(found.name, found.equations) if found else TemplateUse(name, None)

    def _entry(self, selection: Selection) -> SelectedEntry:
        entry, grammar = selection.entry, self._grammar
        reason, why = self._reason(selection)
        return SelectedEntry(
            place=selection.place,
            reason=reason,
            why=why,
            readings=[n for n, each in enumerate(self._readings) if each in selection.readings],
            slots=[FilledSlot(*slot) for slot in entry.slots],
            families=list(entry.families),
            templates=[self._template(name) for name in entry.templates],
            trees=[
                SelectedTree(tree.name, self._families[tree.name], self._status(selection, tree))
                for tree in grammar.trees_named_by(entry)
            ],
            missing=[name for name in entry.trees if name not in grammar.trees]
            + [name for name in entry.families if name not in grammar.families_by_name],
        )

    def _reason(
        self, selection: Selection
    ) -> tuple[Literal["analysis", "spelling", "default", "unknown"], str]:
        token, lemma = self._token, selection.entry.index
        if selection.reason == "unknown":
            category = self._grammar.unknown_category
            return "unknown", f"“{token}” selects no entry, so it takes the defaults for {category}"
        if not selection.readings:
            return "spelling", f"“{token}” is no lemma, and the entry is indexed under its spelling"
        analysis = f"“{token}” is a form of {lemma} ({selection.readings[0].category})"
        if selection.reason == "default":
            return "default", f"{analysis}, which has no entry and so takes the defaults"
        return "analysis", f"{analysis}, under which the entry is indexed"

    def _status(
        self, selection: Selection, tree: Tree
    ) -> Literal["selected", "clash", "unfit", "broken"]:
        if not any(tree is each for each in selection.trees):
            return "unfit"
        if not self._selector.is_usable(tree):
            return "broken"
        anchors = {node.name: at for at, node in tree.nodes_of_kind(NodeKind.ANCHOR)}
        own = [slot for slot in selection.entry.slots if slot.word == selection.entry.index]
        if not own:
            return "unfit"
        head = anchors[own[0].node]
        choices = [
            Choice(selection, head, ((anchors[slot.node], reading),))
            for slot in own
            for reading in selection.readings
            if reading.category == slot.category
        ]
        try:
            for choice in choices or [Choice(selection, head)]:
                if anchored_row(tree, choice, self._templates):
                    return "selected"
        except RentalError:
            return "broken"
        return "clash"
