"""What an export holds: the lexemes of its words, with their templates grouped in families."""

from collections import ChainMap, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rental.features.structures import FeatureStructure
from rental.hpsg.compiled import FAILED, CompiledGrammar, Techniques
from rental.hpsg.grammar import HpsgGrammar
from rental.hpsg.lookup import NO_POSITION, Lookup

Family = tuple[str, ...]
"""Templates that every word has all of, or none of."""

ANY_UNKNOWN = " "
"""Stands for all tokens that the grammar does not mention. No token holds a space."""

_ANY_SIGN = "~"


class Word(NamedTuple):
    form: str
    family: Family
    constraints: tuple[str, ...]


class Wordless(NamedTuple):
    """`sign` is the kernel's number for the template under the constraints."""

    template: str
    constraints: tuple[str, ...]
    sign: int


class Selected:
    """All that the parser would look up if `forms` were one sentence, but what cannot unify.

    `any_sign` is the kernel's number for a sign of which nothing is known.
    """

    def __init__(self, grammar: HpsgGrammar, forms: Sequence[str]) -> None:
        blank = {_ANY_SIGN: FeatureStructure(("sign",))}
        templates = ChainMap(blank, grammar.templates)  # type: ignore[arg-type]
        self.compiled = CompiledGrammar(replace(grammar, templates=templates), Techniques())
        kernel, names = self.compiled.kernel, self.compiled.template_names
        anything = self.compiled.label(_ANY_SIGN)
        self.any_sign = kernel.lexical_sign(anything, [])

        wordless: dict[tuple[int, int], Wordless] = {}
        offers: list[tuple[str, tuple[int, ...], tuple[str, ...]]] = []
        fits: dict[tuple[int, ...], bool] = {}
        for (position, labels, constraints), lexeme in Lookup(self.compiled).select(forms)[0]:
            if position == NO_POSITION:
                for label in labels:
                    if (sign := kernel.lexical_sign(label, constraints)) != FAILED:
                        each = Wordless(names[label], lexeme.constraints, sign)
                        wordless.setdefault((label, sign), each)
                continue
            if (key := tuple(constraints)) not in fits:
                fits[key] = kernel.lexical_sign(anything, constraints) != FAILED
            if fits[key]:
                offers.append((forms[position], tuple(labels), lexeme.constraints))

        parts = _partition({labels for _, labels, _ in offers}, names)
        words = (Word(form, each, own) for form, labels, own in offers for each in parts[labels])
        self.words = list(dict.fromkeys(words))
        self.families = sorted({family for each in parts.values() for family in each})
        self.wordless = sorted(wordless.values())


def _partition(
    sets: set[tuple[int, ...]], names: Sequence[str]
) -> dict[tuple[int, ...], list[Family]]:
    """Each set as a union of families, which are as large as they can be."""
    holders: dict[int, list[tuple[int, ...]]] = defaultdict(list)
    for labels in sets:
        for label in labels:
            holders[label].append(labels)
    members: dict[tuple[tuple[int, ...], ...], list[str]] = defaultdict(list)
    for label, own in holders.items():
        members[tuple(own)].append(names[label])
    parts: dict[tuple[int, ...], list[Family]] = {labels: [] for labels in sets}
    for family, held_by in sorted((tuple(sorted(each)), key) for key, each in members.items()):
        for labels in held_by:
            parts[labels].append(family)
    return parts
