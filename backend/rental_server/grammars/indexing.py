"""The two texts by which a row is found: its words, and its exact terms such as `feature:agr`."""

from collections.abc import Iterator

from django.db.models import Value as Constant
from django.db.models.functions import StrIndex
from django.db.models.lookups import Exact, GreaterThan, Lookup

from rental.convert.classes import classify
from rental.features.equations import Equation, Path, Reference, parse_equations
from rental.ltag.grammar import FeatureTemplate, LexiconEntry
from rental.ltag.templates import template_key
from rental.ltag.trees import Tree
from rental_server.grammars.values import Settings, Value, WordForm, name_of


def words_of(value: Value) -> str:
    """Its name and then its other words, in folded case, each ended by a line end."""
    words = [name_of(value)]
    if isinstance(value, LexiconEntry):
        words += (slot.word for slot in value.slots)
    elif isinstance(value, WordForm):
        words += (analysis.lemma for analysis in value.analyses)
    return "".join(f"{word}\n" for word in dict.fromkeys(words)).casefold()


def terms_of(value: Value) -> str:
    return "\n" + "".join(f"{_term(*pair)}\n" for pair in dict.fromkeys(_terms(value)))


def has_term(facet: str, name: str) -> "Lookup[int]":
    # SQLite's LIKE ignores case, and names that differ only in case are common.
    return GreaterThan(StrIndex("terms", Constant(f"\n{_term(facet, name)}\n")), 0)


def holds_term(terms: str, facet: str, name: str) -> bool:
    return f"\n{_term(facet, name)}\n" in terms


def term_value(terms: str, facet: str) -> str:
    """The first name that a row's `terms` have under a facet."""
    return terms.partition(f"\n{facet}:")[2].partition("\n")[0]


def has_words(part: str) -> "Lookup[int]":
    return GreaterThan(StrIndex("words", Constant(part.casefold())), 0)


def starts_with(start: str) -> "Lookup[int]":
    return Exact(StrIndex("words", Constant(start.casefold())), 1)


def lines_with(text: str, facet: str, name: str) -> list[int]:
    """The lines of some equations that have a term."""
    wanted = _term(facet, name)
    found = (
        equation.line
        for equation in parse_equations(text)
        if any(_term(*pair) == wanted for pair in _terms_of_equation(equation))
    )
    return list(dict.fromkeys(found))


def _term(facet: str, name: str) -> str:
    return f"{facet}:{template_key(name) if facet == 'template' else name}"


def _terms(value: Value) -> Iterator[tuple[str, str]]:
    match value:
        case LexiconEntry():
            yield from (("word", slot.word) for slot in value.slots)
            yield from (("category", slot.category) for slot in value.slots)
            yield from (("tree", name) for name in value.trees)
            yield from (("family", name) for name in value.families)
            yield from (("template", name) for name in value.templates)
        case WordForm():
            for lemma, part_of_speech, features in value.analyses:
                yield "lemma", lemma
                yield "part_of_speech", part_of_speech
                yield from (("template", f"@{name}") for name in features)
        case Tree():
            yield "class", classify(value)
            yield "type", "auxiliary" if value.is_auxiliary else "initial"
            yield from (("label", label) for _, node in value.root.walk() for label in node.label)
            yield from _equation_terms(value.equations)
        case FeatureTemplate():
            yield from _equation_terms(value.equations)
        case Settings():
            yield from _equation_terms(value.start_equations)
            yield from (("template", f"@{name}") for _, names in value.expansions for name in names)


def _equation_terms(text: str) -> Iterator[tuple[str, str]]:
    for equation in parse_equations(text):
        yield from _terms_of_equation(equation)


def _terms_of_equation(equation: Equation) -> Iterator[tuple[str, str]]:
    left, right = equation.left, equation.right
    for side in (left, right):
        if isinstance(side, Path):
            yield from (("feature", feature) for feature in _feature_names(side))
    if isinstance(right, Reference):
        yield "template", right.name
    elif isinstance(right, frozenset) and left:
        for atom in sorted(right):
            yield "value", atom
            yield from (("assignment", f"{feature}={atom}") for feature in _feature_names(left))


def _feature_names(path: Path) -> list[str]:
    """A path is found by each of its features, and as a whole: `agr num`."""
    return [*path.features, " ".join(path.features)] if path.features else []
