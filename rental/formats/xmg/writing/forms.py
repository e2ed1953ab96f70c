"""The `<morph>`s: every analysis, and whatever else lets a form fill just the slots that it did."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache
from itertools import count

from rental.errors import RentalError
from rental.features.values import Value
from rental.formats.xmg.conventions import free_name, slot_category, spelled_lemma
from rental.formats.xmg.markup import Element
from rental.formats.xmg.remarks import Remarks
from rental.formats.xmg.writing.graphs import GraphWriter
from rental.ltag.grammar import Grammar, Slot
from rental.ltag.solving import Sides, TreeFeatures
from rental.ltag.templates import Templates
from rental.words.morphology import NO_FORM

Features = tuple[str, ...]
Fillers = frozenset[tuple[str, Features]]
"""Forms, each with the features of one reading."""


class Inflections:
    """Morphological features as structures."""

    def __init__(self, grammar: Grammar, remarks: Remarks) -> None:
        self._templates, self._remarks = Templates(grammar.templates), remarks
        self.structure = cache(self._structure)

    def _structure(self, features: Features) -> Element | None:
        """None for features that no word can have."""
        graph = TreeFeatures()
        graph.named[None] = sides = Sides(Value(), Value())
        try:
            constraints = [c for name in features for c in self._templates.expand(f"@{name}")]
        except RentalError:
            constraints = None
        if constraints is None or not graph.add_all(each.on(None, "b") for each in constraints):
            message = "analyses whose features have errors were left out (see rental lint)"
            self._remarks.add(message, " ".join(features))
            return None
        if len(graph.named) > 1 or sides.bottom.find().atoms is not None:
            message = "a morph's features describe only its own word; what more these say is lost"
            self._remarks.add(message, " ".join(features))
        value = sides.bottom if sides.bottom.find().atoms is None else Value()
        return GraphWriter([value]).element(value)


class Morphs:
    def __init__(self, grammar: Grammar, inflections: Inflections) -> None:
        self._inflections = inflections
        self._fitting: dict[tuple[str, str], list[tuple[str, Features]]] = defaultdict(list)
        self._refs: dict[str, dict[tuple[str, str, Features], None]] = defaultdict(dict)
        self._spellings: set[str] = set()
        morphology, indexed = grammar.morphology, {entry.index for entry in grammar.lexicon}
        # A category with `_` is mapped only because slots cut it short; the XML has it whole.
        renamed = {k: v for k, v in morphology.categories.items() if slot_category(k) != v}
        as_written = replace(morphology, categories=renamed)
        own = defaultdict(set)
        for form in morphology.forms:
            readings = zip(morphology.readings(form), as_written.readings(form), strict=True)
            for (lemma, category, features), written in readings:
                self._fitting[lemma, category].append((form, features))
                if lemma.startswith(spelled_lemma(form)) and lemma not in indexed:
                    self._spellings.add(lemma)
                elif category != NO_FORM and self._can_hold(features):
                    key = (lemma.removesuffix(f"/{written.category}"), written.category)
                    self._refs[form][*key, features] = None
                    own[key].add((form, features))
        self._lemmas = {key: frozenset(fillers) for key, fillers in own.items()}

    def fitting(self, slot: Slot) -> Fillers:
        """What can fill a slot: the forms of its lemma, and a token spelled like its word."""
        found = self._fitting.get((slot.word, slot.category), [])
        if slot.word not in self._spellings and all(form != slot.word for form, _ in found):
            found = [*found, (slot.word, ())]
        return frozenset(each for each in found if self._can_hold(each[1]))

    def lemma(self, word: str, category: str, fillers: Fillers) -> str:
        """The name of a lemma that has just these forms. It is made if there is none."""
        name = word.removesuffix(f"/{category}")
        numbered = (f"{name}~{number}" if number > 1 else name for number in count(1))
        name = next(n for n in numbered if self._lemmas.get((n, category), fillers) == fillers)
        if (name, category) not in self._lemmas:
            self._lemmas[name, category] = fillers
            for form, features in sorted(fillers):
                self._refs[form][name, category, features] = None
        return name

    def co_anchor(self, category: str, fillers: Fillers) -> dict[str, list[str]]:
        """The forms, by a category under which each has just these features.

        Call it once all lemmas are named, as a co-anchor takes the features of any lemma.
        """
        wanted, found = defaultdict(set), defaultdict(list)
        for form, features in sorted(fillers):
            wanted[form].add(features)
        for form, own in wanted.items():
            offered: dict[str, set[Features]] = defaultdict(set)
            for _, each, features in self._refs.get(form, ()):
                offered[each].add(features)
            alike = (each for each in offered if offered[each] == own and each.startswith(category))
            if offered.get(category, {()}) == own:
                chosen = category
            elif not (chosen := next(alike, "")):
                chosen = free_name(category, {category, *offered})
                self._refs[form].update(((form, chosen, each), None) for each in sorted(own))
            found[chosen].append(form)
        return found

    def elements(self) -> Iterator[Element]:
        for form, refs in self._refs.items():
            yield Element("morph", {"lex": form}, list(self._lemmarefs(refs)))

    def _lemmarefs(self, refs: Iterable[tuple[str, str, Features]]) -> Iterator[Element]:
        for name, category, features in refs:
            if structure := self._inflections.structure(features):
                yield Element("lemmaref", {"name": name, "cat": category}, [structure])

    def _can_hold(self, features: Features) -> bool:
        return self._inflections.structure(features) is not None
