"""A whole grammar's conversion. Trees and words are converted and checked when first needed."""

from dataclasses import dataclass, replace
from functools import cached_property

from rental.convert.constraints import paths_of
from rental.convert.converter import Converter
from rental.convert.derivations import Origin
from rental.convert.inventory import inventory_of
from rental.convert.lexicon import LexiconConverter
from rental.convert.parser import ConvertedGrammar
from rental.convert.rules import AWAITS, DELETED
from rental.convert.signs import node_feature, slot_feature
from rental.convert.trees import ConvertedTree
from rental.convert.types import Usage, usage_of, usage_of_text
from rental.features.structures import FeatureStructure
from rental.features.types import TypeDefinition
from rental.hpsg.grammar import HpsgGrammar, Lexeme, Paradigm, Piece
from rental.lazy import LazyMapping
from rental.ltag.templates import Constraint
from rental.ltag.trees import Tree
from rental.progress import Progress, no_progress
from rental.standard.bundles import BUNDLES, spelled
from rental.standard.conditions import Checker, Failure
from rental.standard.context import Context, Mentions, context_of, lexical_equations
from rental.standard.expansion import Expander
from rental.standard.lexicon import StandardConstraints, roots, standard_types
from rental.standard.mapping import Mapping
from rental.standard.projection import Unconvertible
from rental.standard.schemata import GAP_SIGN, GAP_TEMPLATE, RULES
from rental.standard.trees import Division, solved, translate_tree

_RESTRICTED = (*BUNDLES[1:], "GOV", "ASSIGN-MARKING", "ASSIGN-MODIFIED", "KEY", "LINKS")


@dataclass(frozen=True, slots=True)
class StandardTree:
    """A tree that fails has no entries. `converted` is what the lexicon converter reads."""

    converted: ConvertedTree
    divisions: tuple[Division, ...] = ()
    failure: Failure | None = None


class StandardConverter:
    """`exact` lends its indexes of the lexicon, and converts no tree for this one."""

    def __init__(self, exact: Converter, mapping: Mapping) -> None:
        self.grammar, self.mapping, self.exact = exact.grammar, mapping, exact
        self._signs: dict[str, FeatureStructure] = {GAP_TEMPLATE: GAP_SIGN}
        self._pieces: dict[str, tuple[Piece, ...]] = {}
        self._origins: dict[str, Origin] = {}
        self.trees: LazyMapping[StandardTree] = LazyMapping(self.grammar.trees, self._add_tree)

    def convert(self, tree: Tree) -> StandardTree:
        """Any tree, converted as it would be if it stood in the grammar under its name."""
        known = self.trees.made.get(tree.name)
        if known and known.converted.tree == tree:
            return known
        return self._checked(tree, None)

    def inputs(self, name: str) -> object:
        """All that a tree's entries depend on, but for its name."""
        tree = self.grammar.trees[name]
        lexical = self.exact.exposure(tree), self._mentions.of(tree)
        return tree.root, tree.equations, lexical, self.context

    def check(self, progress: Progress = no_progress) -> None:
        """Converts and checks every tree."""
        for done, name in enumerate(self.trees):
            if done % 20 == 0:
                progress("Converting and checking trees", done, len(self.trees))
            self.trees[name]

    def complete(self, progress: Progress = no_progress) -> ConvertedGrammar:
        """The standard grammar, with every tree and word done."""
        self.check(progress)
        for done, form in enumerate(words := self.converted.hpsg.words):
            if done % 2000 == 0:
                progress("Converting the lexicon", done, len(words))
            words[form]
        return self.converted

    @cached_property
    def converted(self) -> ConvertedGrammar:
        """Its templates and constraints are those of the trees and words looked up so far."""
        exact, grammar = self.exact, self.grammar
        trees = LazyMapping(grammar.trees, lambda name: self.trees[name].converted)
        inventories = {name: inventory_of(tree) for name, tree in grammar.trees.items()}
        lexicon = LexiconConverter(grammar, exact.index, exact.constraints, trees, inventories)
        words: LazyMapping[Paradigm] = LazyMapping(lexicon.forms, lexicon.paradigm)
        hpsg = HpsgGrammar(
            types=self.types,
            rules=RULES,
            roots=dict(roots(exact.categories, exact.start_equations, self.context)),
            axiom=grammar.axiom,
            templates=self._signs,
            words=words,
            constraints=StandardConstraints(exact.constraints, self.context),
            pieces=self._pieces,
            unknown=lexicon.unknown(),
            wordless=(*lexicon.wordless(), Lexeme((GAP_TEMPLATE,))),
            deleted=DELETED,
            restricted=(*_RESTRICTED, *sorted(map(spelled, self.context.features))),
            promise=AWAITS,
        )
        return ConvertedGrammar(hpsg, self._origins, grammar.title)

    @cached_property
    def types(self) -> dict[str, TypeDefinition]:
        return self._types_of(list(self.grammar.trees.values()))

    @cached_property
    def _expander(self) -> Expander:
        return Expander(self.types)

    @cached_property
    def context(self) -> Context:
        return context_of(self.exact, self.mapping)

    @cached_property
    def _equations(self) -> list[Constraint]:
        return lexical_equations(self.exact)

    @cached_property
    def _usages(self) -> list[Usage]:
        return [usage_of(self._equations), usage_of(self.exact.start_equations)]

    @cached_property
    def _mentions(self) -> Mentions:
        return Mentions(self.exact)

    def _types_of(self, trees: list[Tree]) -> dict[str, TypeDefinition]:
        inventories = list(map(inventory_of, trees))
        nodes = {node_feature(path.node) for path in paths_of(self._equations) if path.node}
        nodes.update(slot_feature(name) for each in inventories for name in each.anchors)
        known = Usage(frozenset(("", f) for f in self.context.features), frozenset(), frozenset())
        usages = [known, *self._usages, *(usage_of_text(tree.equations) for tree in trees)]
        labels = {label for each in inventories for label in each.labels}
        labels.update(frozenset([each]) for label in list(labels) for each in label)
        return standard_types(usages, labels, nodes, self.mapping)

    def _checked(self, tree: Tree, expander: Expander | None) -> StandardTree:
        exposure = self.exact.exposure(tree)
        mentions, context = self._mentions.of(tree), self.context.with_tree(tree)
        nothing = ConvertedTree(tree, exposure, (), (), {})
        try:
            divisions = [translate_tree(tree, exposure, mentions, context)]
            converted = replace(nothing, divisions=(divisions[0].entries,))
            for empty in sorted(exposure.empty_anchors, key=sorted):
                if set(tree.anchor_names) - empty and not converted.head_without(empty):
                    divisions.append(translate_tree(tree, exposure, mentions, context, empty))
                    converted = replace(nothing, divisions=tuple(d.entries for d in divisions))
        except Unconvertible as error:
            return StandardTree(nothing, failure=Failure(1, str(error)))
        expander = expander or Expander(self._types_of([tree]))
        checker = Checker(tree, solved(tree, mentions), self.mapping, expander)
        if failure := next(filter(None, map(checker.check, converted.entries)), None):
            return StandardTree(nothing, failure=failure)
        return StandardTree(converted, tuple(divisions))

    def _add_tree(self, name: str) -> StandardTree:
        result = self._checked(self.grammar.trees[name], self._expander)
        patterns = result.converted.exposure.empty_anchors
        alike = len(patterns) > len({len(pattern) for pattern in patterns})
        for whole, (head, *others) in result.divisions:
            self._signs.update((entry.name, entry.sign) for entry in (head, *others))
            self._pieces[head.name] = tuple(dict.fromkeys(Piece(e.name, e.carrier) for e in others))
            self._origins[head.name] = Origin(name, result.converted.tree.root, whole, alike)
        return result
