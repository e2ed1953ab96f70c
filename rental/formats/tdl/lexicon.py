"""The lexicon in TDL: an entry for each word form and family, and the types that entries share."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from rental.features.structures import FeatureStructure, is_string_type, string_type
from rental.formats.tdl.names import spoken
from rental.formats.tdl.selection import ANY_UNKNOWN, Family, Selected, Word
from rental.formats.tdl.syntax import Term, comment, definition, matrix, quoted
from rental.formats.tdl.types import Signature
from rental.hpsg.grammar import FORM


class Lexicon:
    """`filed_under` gives the LTAG family of a head's template."""

    def __init__(
        self,
        selected: Selected,
        signature: Signature,
        filed_under: Mapping[str, str],
        short_name: Callable[[str], str],
    ) -> None:
        self._signature = signature
        self._listed = [word for word in selected.words if word.form != ANY_UNKNOWN]
        self._generic = [word for word in selected.words if word.form == ANY_UNKNOWN]
        self._constraints = selected.compiled.grammar.constraints
        self._short_name = short_name
        self._labels = {family: self._label(family, filed_under) for family in selected.families}
        self.families = {
            family: signature.names.new(f"{label}_fam", " ".join(family))
            for family, label in self._labels.items()
        }
        self._types: dict[tuple[Family, tuple[str, ...]], str] = {}
        self._naming_words = {
            name
            for name, each in self._constraints.items()
            if FORM in each.types or any(map(is_string_type, each.types))
        }

    def family_types(self) -> Iterator[str]:
        for family, name in self.families.items():
            yield comment(" ".join(map(self._short_name, family[:8])) + " ..." * (len(family) > 8))
            yield definition(name, ["family"])

    def lexical_types(self) -> Iterator[str]:
        for family, own in sorted({(word.family, self._general(word)) for word in self._listed}):
            # The form's own features tell most about a word, so they come first.
            shown = (c.split()[0][1:] for c in sorted(own, key=lambda c: not c.startswith("@")))
            wish = "_".join((self._labels[family], *shown, "le"))
            name = self._signature.names.new(wish, " ".join((self.families[family], *own)))
            self._types[family, own] = name
            head = matrix(f"FAMILY {self.families[family]}")
            yield definition(name, ["listed-word"], ("", head), *self._parts(own))

    def entries(self) -> Iterator[str]:
        """Call `lexical_types` first."""
        for word in self._listed:
            parent = self._types[word.family, self._general(word)]
            own = [name for name in word.constraints if name in self._naming_words]
            wish = f"{spoken(word.form)}_{self._labels[word.family]}"
            name = self._signature.names.new(wish, " ".join((word.form, parent, *own)))
            parts = (("", part) for _, part in self._parts(own, word.form))
            yield definition(name, [parent], ("", matrix(_stem(word.form))), *parts)

    def blocking_entries(self, forms: Iterable[str]) -> Iterator[str]:
        """Entries that lead nowhere, so that no known form is taken as unknown."""
        listed = {word.form for word in self._listed}
        for form in forms:
            if form not in listed:
                body = matrix(_stem(form), "FAMILY no-trees")
                name = self._signature.names.new(f"{spoken(form)}_no-trees")
                yield definition(name, ["listed-word"], ("", body))

    def generic_entries(self) -> Iterator[str]:
        for _, family, own in self._generic:
            wish = f"unknown_{self._labels[family]}"
            name = self._signature.names.new(wish, " ".join((self.families[family], *own)))
            pairs = [f"FAMILY {self.families[family]}", "SOURCE guessed"]
            if any(FORM in self._constraints[each].types for each in own):
                pairs.append(f"STEM < {self._signature.types[FORM]} >")
            yield definition(name, ["word"], ("", matrix(*pairs)), *self._parts(own))

    def _parts(self, names: Sequence[str], form: str = "") -> list[tuple[str, Term | None]]:
        speller = self._signature.speller()
        structures = (self._constraints[name] for name in names)
        if form:
            structures = (_with_form(each, string_type(form)) for each in structures)
        return list(zip(names, map(speller.matrix, structures), strict=True))

    def _general(self, word: Word) -> tuple[str, ...]:
        return tuple(name for name in word.constraints if name not in self._naming_words)

    def _label(self, family: Family, filed_under: Mapping[str, str]) -> str:
        first = self._short_name(family[0])
        filed = {filed_under.get(template) for template in family}
        if len(family) == 1:
            return first
        return (len(filed) == 1 and filed.pop()) or f"{first}_etc"


def _stem(form: str) -> str:
    return f"STEM < {quoted(form)} >"


def _with_form(structure: FeatureStructure, form: str) -> FeatureStructure:
    return structure._replace(types=tuple(form if t == FORM else t for t in structure.types))
