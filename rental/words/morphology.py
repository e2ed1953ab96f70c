"""A full-form morphology: each form lists its analyses."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import NamedTuple

NO_FORM = "no-form"
"""A part of speech that only declares a lemma, so that its spelling selects none of its entries."""


class Analysis(NamedTuple):
    """`features` name `@` templates, without the `@`."""

    lemma: str
    part_of_speech: str
    features: tuple[str, ...] = ()


class Reading(NamedTuple):
    """An analysis as the grammar sees it: with a node category and no abbreviation left."""

    lemma: str
    category: str
    features: tuple[str, ...]


@dataclass(frozen=True)
class Morphology:
    """`categories` maps a part of speech to a node category; one that it lacks is its own.

    `expansions` lists features that abbreviate a choice: an analysis with one stands for
    several, one with each alternative.
    """

    forms: Mapping[str, tuple[Analysis, ...]] = field(default_factory=dict)
    categories: Mapping[str, str] = field(default_factory=dict)
    expansions: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @cached_property
    def lemmas(self) -> frozenset[str]:
        return frozenset(each.lemma for analyses in self.forms.values() for each in analyses)

    def readings(self, form: str) -> list[Reading]:
        return [
            Reading(lemma, self.categories.get(part_of_speech, part_of_speech), features)
            for lemma, part_of_speech, written in self.forms.get(form, ())
            for features in product(*(self.expansions.get(name, (name,)) for name in written))
        ]
