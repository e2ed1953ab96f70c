"""The lexicon converter: LTAG entries, defaults and morphology become lexemes by word form.

The head of a tree takes all that its entry says, and says which words its co-anchors must be. A
co-anchor says only which word it is, so that its pieces serve every entry that has the word.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property

from rental.convert.constraints import Constraints, Names
from rental.convert.entries import EntryIndex, Source, empty_slots
from rental.convert.inventory import Inventory
from rental.convert.trees import WORDLESS, ConvertedTree, anchor_carrier, carrier_of
from rental.hpsg.grammar import Lexeme, Paradigm
from rental.ltag.grammar import ANY_LEMMA, EMPTY_WORD, Grammar, LexiconEntry, Slot
from rental.ltag.trees import Node
from rental.words.morphology import Reading

_NOT_SELECTING = "nothing"

Lemma = str | None
"""None is the spelling of a token that the grammar does not mention."""


class LexiconConverter:
    def __init__(
        self,
        grammar: Grammar,
        index: EntryIndex,
        constraints: Constraints,
        trees: Mapping[str, ConvertedTree],
        inventories: Mapping[str, Inventory],
    ) -> None:
        self._grammar = grammar
        self._index = index
        self._constraints = constraints
        self._trees = trees
        self._heads: dict[object, dict[str, Names]] = {}
        self._inventories = inventories
        self._fixed_words = {
            w: n for each in inventories.values() for w, n in each.fixed_words.items()
        }
        self._repeating_defaults = [each for each in index.defaults if len(each.index_slots) > 1]

    @cached_property
    def forms(self) -> dict[str, None]:
        return {**self._index.forms, **dict.fromkeys(self._fixed_words)}

    def paradigm(self, form: str) -> Paradigm:
        readings = self._index.morphology.readings(form)
        selected: list[tuple[Source, Lemma]] = [*self._index.selected_by(form, readings)]
        lexemes = [*self._lexemes(form, readings, selected or self._guesses(form))]
        if form in self._fixed_words:
            lexemes += self._without_entry(self._fixed_words[form])
        mentioned = form in self._fixed_words or form in self._index.written_words
        return Paradigm(tuple(dict.fromkeys(lexemes)), not selected and not mentioned)

    def unknown(self) -> tuple[Lexeme, ...]:
        return tuple(dict.fromkeys(self._lexemes(None, [], self._guesses(None))))

    def wordless(self) -> tuple[Lexeme, ...]:
        lexemes = [*self._without_entry(None)]
        for source in self._index.with_word.get(EMPTY_WORD, ()):
            for slot in source.entry.slots:
                if slot.word == EMPTY_WORD:
                    lexemes += self._in_slot(source, slot, EMPTY_WORD, False, ())
        return tuple(dict.fromkeys(lexemes))

    def _guesses(self, lemma: Lemma) -> list[tuple[Source, Lemma]]:
        defaults = self._index.defaults_for(self._grammar.unknown_category, lemma)
        return [(each, lemma) for each in defaults]

    def _without_entry(self, word: Node | None) -> Iterator[Lexeme]:
        """A fixed word, or no word, carries its pieces and heads the trees that have no anchor."""
        carrier = carrier_of(word) if word else WORDLESS
        yield Lexeme(carrier=carrier)
        if templates := self._anchorless.get(carrier):
            yield Lexeme(tuple(templates))

    @cached_property
    def _anchorless(self) -> dict[str, list[str]]:
        heads = defaultdict(list)
        for name, each in self._inventories.items() if self._grammar.use_anchorless_trees else ():
            for head in () if each.anchors else self._trees[name].entries[:1]:
                heads[head.carrier].append(head.name)
        return heads

    def _lexemes(
        self, form: Lemma, readings: list[Reading], selected: list[tuple[Source, Lemma]]
    ) -> Iterator[Lexeme]:
        places = [(source, lemma, source.indexed_word, True) for source, lemma in selected]
        for lemma in dict.fromkeys([*(reading.lemma for reading in readings), form]):
            for source in self._index.with_word.get(lemma, ()) if lemma else ():
                if source.is_default or lemma != source.indexed_word or len(source.index_slots) > 1:
                    places.append((source, lemma, lemma or "", False))
            places += ((source, lemma, ANY_LEMMA, False) for source in self._repeating_defaults)
        for source, lemma, word, selects in places:
            for slot in source.entry.slots:
                if slot.word != word:
                    continue
                own = [each.features for each in readings if each[:2] == (lemma, slot.category)]
                for features in own or ([()] if lemma == form else []):
                    yield from self._in_slot(source, slot, lemma, selects, features)

    def _in_slot(
        self, source: Source, slot: Slot, lemma: Lemma, selects: bool, features: Names
    ) -> Iterator[Lexeme]:
        """A word in one slot of an entry, as the head of some trees and a co-anchor of others."""
        constraints, entry = self._constraints, source.entry
        inflection = constraints.of_templates((f"@{name}" for name in features), None)
        own = constraints.of_templates(entry.templates, source.index_slots[0])
        if inflection is None or own is None:
            return
        others = [other for other in entry.slots if other.node != slot.node]
        if others:
            word = constraints.of_own_word(lemma, source.selected_as if selects else _NOT_SELECTING)
            yield Lexeme((), (word, *inflection), (), anchor_carrier(slot.node), slot.word)
        templates = self._headed_by(entry).get(slot.node)
        if not templates:
            return
        own += inflection + self._co_anchors(source, slot, lemma, others)
        needs = tuple(dict.fromkeys(other.word for other in others))
        if selects:
            yield Lexeme(templates, own, needs)
            return
        for node in source.index_slots:
            if node != slot.node:
                selector = constraints.of_slot(node, "SELECTS", source.selected_as)
                yield Lexeme(templates, (*own, selector), needs)

    def _co_anchors(self, source: Source, head: Slot, lemma: Lemma, others: list[Slot]) -> Names:
        names, open_slots = [], []
        for other in others:
            if not source.is_default or other.word != ANY_LEMMA:
                names.append(self._constraints.of_slot(other.node, "LEMMA", other.word))
            elif head.word == ANY_LEMMA:
                names.append(self._constraints.of_slot(other.node, "LEMMA", lemma))
            else:
                open_slots.append(other.node)
        if len(open_slots) > 1:
            names.append(self._constraints.of_same_lemma(open_slots))
        return tuple(names)

    def _headed_by(self, entry: LexiconEntry) -> dict[str, Names]:
        """The head templates of the trees that fit an entry, by the slot that is their head."""
        slots = tuple(sorted(slot.node for slot in entry.slots))
        empty = empty_slots(entry)
        key = (entry.trees, entry.families, slots, empty)
        if key not in self._heads:
            heads = defaultdict(list)
            for tree in self._grammar.trees_named_by(entry):
                fits = tuple(sorted(self._inventories[tree.name].anchors)) == slots
                if fits and (head := self._trees[tree.name].head_without(empty)):
                    heads[tree.root.at(head.piece.bottom).name].append(head.name)
            self._heads[key] = {slot: tuple(sorted(names)) for slot, names in heads.items()}
        return self._heads[key]
