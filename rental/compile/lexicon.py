"""The lexicon, the morphology and their templates, from the words of the lexical classes."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from rental.compile.classes import LexicalClass
from rental.compile.families import Selected
from rental.compile.names import unused
from rental.compile.shapes import PART
from rental.features.equations import Equation, Path
from rental.features.structures import FIRST, REST
from rental.ltag.grammar import ANY_LEMMA, FeatureTemplate, LexiconEntry, Slot
from rental.words.morphology import Analysis

_SIGNS = {"+": "plus", "-": "minus"}

Names = tuple[str, ...]
Forms = tuple[tuple[str, Names], ...]


@dataclass
class Lexicon:
    templates: list[FeatureTemplate] = field(default_factory=list)
    entries: list[LexiconEntry] = field(default_factory=list)
    defaults: list[LexiconEntry] = field(default_factory=list)
    forms: dict[str, list[Analysis]] = field(default_factory=lambda: defaultdict(list))


def write_lexicon(
    features: Mapping[tuple[LexicalClass, int], list[Equation]],
    selected: Mapping[LexicalClass, Selected],
    anchors: Mapping[LexicalClass, str],
) -> Lexicon:
    """`features` are the equations that set each sign apart from its class."""
    names = _template_names(each for own in features.values() for each in own)
    lexicon = Lexicon([FeatureTemplate(f"@{name}", text) for text, name in sorted(names.items())])
    paradigms: dict[tuple[str, LexicalClass], dict[tuple[str, Names], None]] = defaultdict(dict)
    for words in selected:
        for word in words.words:
            own = tuple(names[str(each)] for each in features[words, word.sign])
            for form in word.spellings:
                paradigms[form if " " in form else word.stem, words][form, own] = None
    # An entry serves every form of its lemma, so classes with other forms need another lemma.
    lemmas: dict[tuple[str, str, Forms], str] = {}
    taken: dict[str, set[str]] = defaultdict(set)
    entries: dict[tuple[str, tuple[Slot, ...], Names], list[Selected]] = defaultdict(list)
    for (stem, words), paradigm in paradigms.items():
        category = anchors[words]
        choices: Iterable[Names] = [()]
        forms = tuple(sorted(paradigm))
        if {form.lower() for form, _ in forms} == {stem.lower()}:
            choices = dict.fromkeys(own for _, own in forms)
            forms = tuple(dict.fromkeys((form, ()) for form, _ in forms))
        if (stem, category, forms) not in lemmas:
            lemma = unused(stem.replace(" ", "-").replace(ANY_LEMMA, "%-s"), taken[category])
            lemmas[stem, category, forms] = lemma if stem else ANY_LEMMA
            for form, own in forms if stem else ():
                lexicon.forms[form.split()[0]].append(Analysis(lemma, category, own))
        lemma = lemmas[stem, category, forms]
        parts = (Slot(f"{PART}_{n}", part) for n, part in enumerate(stem.split()[1:], 1))
        slots = (Slot(category, lemma), *parts)
        for own in choices:
            entries[lemma, slots, own].append(selected[words])
    for (lemma, slots, own), named in sorted(entries.items()):
        trees = tuple(dict.fromkeys(name for each in named for name in each.trees))
        families = tuple(dict.fromkeys(name for each in named for name in each.families))
        entry = LexiconEntry(lemma, slots, trees, families, tuple(f"@{name}" for name in own))
        (lexicon.defaults if lemma == ANY_LEMMA else lexicon.entries).append(entry)
    return lexicon


def _template_names(equations: Iterable[Equation]) -> dict[str, str]:
    """A template for each equation, named by its value and as much of its path as is needed."""

    def words(path: Path | None) -> list[str]:
        features = path.features if path else ()
        return [each for each in features if each.upper() not in (FIRST, REST)]

    parts = {}
    for each in equations:
        value = words(each.right)[-1:] if isinstance(each.right, Path) else sorted(each.right)[:3]  # type: ignore[arg-type]
        path = words(each.left)
        # Values are often named after their feature, as `case_nom` is.
        own_name = re.compile(f"^{re.escape(''.join(path[-1:]))}[-_](?=.)")
        parts[str(each)] = [*path, "+".join(_SIGNS.get(v) or own_name.sub("", v) for v in value)]
    ends = Counter(tuple(own[-n:]) for own in parts.values() for n in range(1, len(own) + 1))
    names, taken = {}, set[str]()
    for text, own in sorted(parts.items()):
        length = next((n for n in range(2, len(own)) if ends[tuple(own[-n:])] == 1), len(own))
        names[text] = unused(re.sub(r"[^\w+-]", "", "-".join(own[-length:])) or "word", taken)
    return names
