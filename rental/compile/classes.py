"""Lexical classes: the words of one lexical type and skeleton, which are projected together."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cache, reduce
from itertools import pairwise

from rental.compile.categories import Categories
from rental.compile.selection import Selection
from rental.compile.signs import Signs
from rental.compile.source import SourceGrammar, Word


@dataclass(eq=False)
class LexicalClass:
    """`sign` is what its words have in common. Their forms have `length` tokens."""

    name: str
    length: int
    words: list[Word] = field(default_factory=list)
    sign: int = 0


def usable_words(source: SourceGrammar) -> list[Word]:
    """The words that a rule or a root can take, without the features that were dropped."""
    signs = source.signs
    rows = source.schemata
    uses = {signs.column(each.row, n) for each in rows for n in range(1, each.arity + 1)}
    uses.update(map(signs.restricted, source.roots))
    restricted = cache(signs.restricted)
    is_usable = cache(lambda sign: any(signs.unified(sign, use) is not None for use in uses))
    return [
        word.restricted(restricted) for word in source.words if is_usable(restricted(word.sign))
    ]


def lexical_classes(
    signs: Signs,
    words: list[Word],
    selection: Selection,
    categories: Categories,
    separate_readings: bool,
) -> list[LexicalClass]:
    """With `separate_readings`, no class has two readings of one form."""
    skeleton = categories.skeleton
    heads = [signs.column(each.schema.row, each.daughter) for each in selection.selectors]
    is_head = cache(lambda sign: any(signs.unified(sign, head) is not None for head in heads))
    classes: dict[object, LexicalClass] = {}
    readings: Counter[object] = Counter()
    for word in words:
        # Inflection keeps a word in its lexical type; a rule that changes its valence does not.
        changes = (
            new for old, new in pairwise(word.stages) if skeleton(old[1]) != skeleton(new[1])
        )
        name = [word.stages[0], *changes][-1][0]
        key = (name, skeleton(word.sign), word.form.count(" ") + 1, is_head(word.sign))
        readings[key, word.form.lower()] += separate_readings
        own = classes.setdefault(
            (key, readings[key, word.form.lower()]), LexicalClass(name, key[2])
        )
        own.words.append(word)
    for each in classes.values():
        each.sign = reduce(signs.generalized, dict.fromkeys(w.sign for w in each.words))
    return list(classes.values())
