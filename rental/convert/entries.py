"""Indexes over an LTAG lexicon. They do not depend on the trees, so they outlive edits to them."""

from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from rental.ltag.grammar import ANY_LEMMA, EMPTY_WORD, Grammar, LexiconEntry
from rental.words.morphology import Reading


class Source(NamedTuple):
    """A lexicon entry or a default, and what any token that selects it has in common.

    A default that also spells out its lemma is an entry with that word twice, selected `through`
    the default.
    """

    entry: LexiconEntry
    is_default: bool
    through: "Source | None" = None

    @property
    def indexed_word(self) -> str:
        return ANY_LEMMA if self.is_default else self.entry.index

    @property
    def index_slots(self) -> list[str]:
        return [slot.node for slot in self.entry.slots if slot.word == self.indexed_word]

    @property
    def categories(self) -> set[str]:
        return {slot.category for slot in self.entry.slots if slot.word == self.indexed_word}

    @property
    def selected_as(self) -> str:
        if self.through:
            return f"{self.through.selected_as} twice"
        kind = "default" if self.is_default else "entry"
        return f"{kind} {'/'.join(sorted(self.categories))}"


def empty_slots(entry: LexiconEntry) -> frozenset[str]:
    return frozenset(slot.node for slot in entry.slots if slot.word == EMPTY_WORD)


def _with_lemma(default: LexiconEntry, lemma: str) -> LexiconEntry:
    slots = (
        slot._replace(word=lemma) if slot.word == ANY_LEMMA else slot for slot in default.slots
    )
    return replace(default, index=lemma, slots=tuple(slots))


class Use(NamedTuple):
    """What a tree's conversion needs to know of an entry."""

    trees: tuple[str, ...]
    families: tuple[str, ...]
    templates: tuple[str, ...]
    index_slot: str


class EntryIndex:
    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        self.morphology = grammar.morphology
        sources = [Source(entry, False) for entry in grammar.lexicon]
        self.defaults = [Source(entry, True) for entry in grammar.defaults]
        self._indexed: dict[str, list[Source]] = defaultdict(list)
        self.with_word: dict[str, list[Source]] = defaultdict(list)
        """Entries of several words by each of them, and defaults by their constant words."""
        self.uses: set[Use] = set()
        self._doubled = {
            (default, slot.word): Source(_with_lemma(default.entry, slot.word), False, default)
            for default in self.defaults
            for slot in default.entry.slots
            if slot.word not in (ANY_LEMMA, EMPTY_WORD)
        }
        for source in (*sources, *self.defaults, *self._doubled.values()):
            entry = source.entry
            if not source.is_default and not source.through:
                self._indexed[entry.index].append(source)
            if not (slots := source.index_slots) or source.indexed_word == EMPTY_WORD:
                continue
            self.uses.add(Use(entry.trees, entry.families, entry.templates, slots[0]))
            if len(entry.slots) > 1:
                for word in dict.fromkeys(slot.word for slot in entry.slots):
                    if not (source.is_default and word == ANY_LEMMA):
                        self.with_word[word].append(source)

    def serves(self, grammar: Grammar) -> bool:
        own = self._grammar
        return (
            own.lexicon == grammar.lexicon
            and own.defaults == grammar.defaults
            and own.unknown_category == grammar.unknown_category
            and (own.morphology is grammar.morphology or own.morphology == grammar.morphology)
        )

    def selected_by(self, form: str, readings: list[Reading]) -> list[tuple[Source, str]]:
        """The entries and defaults that a known form selects, each with its lemma."""
        selected: dict[tuple[int, str], Source] = {}
        for lemma, category in dict.fromkeys(reading[:2] for reading in readings):
            own = [each for each in self._indexed.get(lemma, ()) if category in each.categories]
            for source in own or self.defaults_for(category, lemma):
                selected[id(source), lemma] = source
        if form not in self.morphology.lemmas:
            selected.update(((id(source), form), source) for source in self._indexed.get(form, ()))
        return [(source, lemma) for (_, lemma), source in selected.items()]

    def defaults_for(self, category: str, lemma: str | None) -> list[Source]:
        fitting = (source for source in self.defaults if category in source.categories)
        return [self._doubled.get((source, lemma or ""), source) for source in fitting]

    @cached_property
    def written_words(self) -> dict[str, None]:
        entries = (*self._grammar.lexicon, *self._grammar.defaults)
        return {s.word: None for entry in entries for s in entry.slots if s.word != ANY_LEMMA}

    @cached_property
    def forms(self) -> dict[str, None]:
        forms = dict.fromkeys((*self.morphology.forms, *self._indexed, *self.written_words))
        forms.pop(EMPTY_WORD, None)
        return forms

    @cached_property
    def form_features(self) -> set[str]:
        """The templates that word forms can bring, with their @."""
        analyses = (each for analyses in self.morphology.forms.values() for each in analyses)
        written = {name for features in {each.features for each in analyses} for name in features}
        expansions = self.morphology.expansions
        return {f"@{each}" for name in written for each in expansions.get(name, (name,))}
