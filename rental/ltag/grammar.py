"""A whole grammar: families, feature templates, lexicon, morphology and start conditions."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rental.ltag.trees import Extras, Family, Tree
from rental.words.morphology import Morphology

EMPTY_WORD = ""
"""The word of a slot that no token fills."""

ANY_LEMMA = "%s"
"""Stands for the lemma in a default entry."""


class Slot(NamedTuple):
    """The word that goes on the anchor named `node`."""

    node: str
    word: str

    @property
    def category(self) -> str:
        return self.node.partition("_")[0]


@dataclass(frozen=True, slots=True)
class LexiconEntry:
    """Words, the trees and families that they anchor, and feature templates (with `#` or `@`)."""

    index: str
    slots: tuple[Slot, ...]
    trees: tuple[str, ...] = ()
    families: tuple[str, ...] = ()
    templates: tuple[str, ...] = ()
    comment: str = ""
    extras: Extras = ()


@dataclass(frozen=True, slots=True)
class FeatureTemplate:
    """Named equations. Those of `#name` name nodes; those of `@name` describe a word's bottom."""

    name: str
    equations: str
    comment: str = ""


@dataclass(frozen=True)
class Grammar:
    """An immutable FB-LTAG. Names of trees are unique in it, and so are names of families.

    `defaults` serve analyses that have no entry, and those of `unknown_category` serve unknown
    words. A tree with no anchor takes part in every parse if `use_anchorless_trees`, else in none.
    """

    title: str = ""
    families: tuple[Family, ...] = ()
    templates: tuple[FeatureTemplate, ...] = ()
    lexicon: tuple[LexiconEntry, ...] = ()
    defaults: tuple[LexiconEntry, ...] = ()
    morphology: Morphology = field(default_factory=Morphology)
    axiom: str = "S"
    start_equations: str = ""
    unknown_category: str = "N"
    use_anchorless_trees: bool = True
    comment: str = ""
    extras: Extras = ()

    @cached_property
    def trees(self) -> Mapping[str, Tree]:
        return {tree.name: tree for family in self.families for tree in family.trees}

    @cached_property
    def families_by_name(self) -> Mapping[str, Family]:
        return {family.name: family for family in self.families}

    def trees_named_by(self, entry: LexiconEntry) -> list[Tree]:
        """The trees that an entry names and that exist, each once, whether or not they fit it."""
        named = {name: self.trees[name] for name in entry.trees if name in self.trees}
        for name in entry.families:
            if family := self.families_by_name.get(name):
                named.update((tree.name, tree) for tree in family.trees)
        return list(named.values())
