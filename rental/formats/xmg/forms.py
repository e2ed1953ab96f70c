"""The morphology of an XMG grammar, in which a word selects only what its `<morph>`s say."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from rental.formats.xmg.conventions import slot_category, spelled_lemma
from rental.formats.xmg.naming import Draft
from rental.formats.xmg.records import Anchoring, Inflection
from rental.formats.xmg.templates import TemplateMaker
from rental.ltag.grammar import ANY_LEMMA, EMPTY_WORD
from rental.words.morphology import NO_FORM, Analysis, Morphology

_Features = tuple[str, ...]


class Forms:
    def __init__(
        self, morphs: Sequence[Inflection], lemmas: Sequence[Anchoring], maker: TemplateMaker
    ) -> None:
        self._categories: dict[tuple[str, str], set[str]] = defaultdict(set)
        records: list[Inflection | Anchoring] = [*morphs, *lemmas]
        for lemma, category in {(each.lemma, each.category) for each in records}:
            self._categories[lemma, slot_category(category)].add(category)
        self._forms: dict[str, dict[Analysis, None]] = defaultdict(dict)
        self._of_lemma: dict[tuple[str, str], set[tuple[str, _Features]]] = defaultdict(set)
        self._of_form: dict[tuple[str, str], list[_Features]] = defaultdict(list)
        for form, name, category, constraints in morphs:
            lemma = self.lemma(name, category)
            features = tuple(each.removeprefix("@") for each in maker.names(constraints))
            self._forms[form][Analysis(lemma, category, features)] = None
            self._of_lemma[lemma, slot_category(category)].add((form, features))
            self._of_form[form, category].append(features)

    def lemma(self, name: str, category: str) -> str:
        """Its name, with its category where the model would take it for another lemma."""
        is_twin = "_" in category and len(self._categories[name, slot_category(category)]) > 1
        return f"{name}/{category}" if is_twin or name in (EMPTY_WORD, ANY_LEMMA) else name

    def co_anchor(self, form: str, category: str, node: Draft, index: str) -> str:
        """The word for a slot that takes just this form, with its features of this category."""
        if form == EMPTY_WORD:
            return form
        label = "|".join(node.label)
        categories = [category] if category else node.label
        wanted = [each for own in categories for each in self._of_form.get((form, own), ())] or [()]
        fitting = self._of_lemma.get((form, slot_category(label)), set())
        if not any(each == form for each, _ in fitting):
            fitting = fitting | {(form, ())}
        if fitting == {(form, each) for each in wanted} and form not in (index, ANY_LEMMA):
            return form
        lemma = spelled_lemma(form) + ("" if category in ("", label) else f"/{category}")
        self._forms[form].update((Analysis(lemma, label, each), None) for each in wanted)
        return lemma

    def declare(self, lemmas: Iterable[str]) -> list[str]:
        """Keep lemmas that have no form from being selected by their spelling, and return them."""
        known = {each.lemma for analyses in self._forms.values() for each in analyses}
        formless = [lemma for lemma in dict.fromkeys(lemmas) if lemma not in known]
        for lemma in formless:
            self._forms[lemma][Analysis(lemma, NO_FORM)] = None
        return formless

    def morphology(self) -> Morphology:
        forms = {form: tuple(analyses) for form, analyses in self._forms.items()}
        parts = sorted({each.part_of_speech for analyses in forms.values() for each in analyses})
        return Morphology(forms, {part: slot_category(part) for part in parts if "_" in part})
