"""A whole grammar's conversion. Trees and words are converted when first needed."""

from collections.abc import Collection, Iterator
from functools import cached_property

from rental.convert.combination import Combiner
from rental.convert.constraints import Constraints, paths_of
from rental.convert.derivations import Origin
from rental.convert.entries import EntryIndex
from rental.convert.exposures import Exposures
from rental.convert.inventory import Inventory, inventory_of
from rental.convert.lexicon import LexiconConverter
from rental.convert.parser import ConvertedGrammar
from rental.convert.rules import AWAITS, DELETED, RESTRICTED, RULES
from rental.convert.signs import Part, freeze, list_of, node_feature, slot_feature
from rental.convert.trees import ConvertedTree, Exposure, convert_tree
from rental.convert.types import Usage, extract_types, usage_of, usage_of_text
from rental.errors import Problem
from rental.features.equations import parse_equations
from rental.features.structures import FeatureStructure
from rental.features.types import TypeDefinition
from rental.features.values import Value
from rental.hpsg.grammar import HpsgGrammar, Paradigm, Piece
from rental.lazy import LazyMapping
from rental.ltag.grammar import Grammar
from rental.ltag.solving import Sides, TreeFeatures
from rental.ltag.templates import Constraint
from rental.ltag.trees import Tree
from rental.progress import Progress, no_progress


class Converter:
    """`like` is an earlier converter, whose work is reused wherever it still holds."""

    def __init__(self, grammar: Grammar, like: "Converter | None" = None) -> None:
        self.grammar = grammar
        earlier = like._inventories if like else {}
        self._inventories: dict[str, Inventory] = {
            name: inventory_of(tree, earlier.get(name)) for name, tree in grammar.trees.items()
        }
        self._families = {t.name: family.name for family in grammar.families for t in family.trees}
        self._earlier: dict[str, ConvertedTree] = (like._earlier | like.trees.made) if like else {}
        self._signs: dict[str, FeatureStructure] = {}
        self._pieces: dict[str, tuple[Piece, ...]] = {}
        self._origins: dict[str, Origin] = {}
        self.trees: LazyMapping[ConvertedTree] = LazyMapping(grammar.trees, self._add_tree)

        known = like.index if like and like.index.serves(grammar) else None
        self.index: EntryIndex = known or EntryIndex(grammar)
        kept = like if like and known and like.grammar.templates == grammar.templates else None
        self.constraints: Constraints = kept.constraints if kept else Constraints(grammar.templates)
        self._exposures: Exposures = (
            kept._exposures if kept else Exposures(self.index, self.constraints)
        )
        self._lexicon = LexiconConverter(
            grammar, self.index, self.constraints, self.trees, self._inventories
        )
        self._words: LazyMapping[Paradigm] = LazyMapping(
            self._lexicon.forms, self._lexicon.paradigm
        )
        if kept and self._offers_the_same_heads(kept):
            self._words.made.update(kept._words.made)

    def convert(self, tree: Tree) -> ConvertedTree:
        """Any tree, converted as it would be if it stood in the grammar under its name."""
        exposure = self.exposure(tree)
        known = self.trees.made.get(tree.name) or self._earlier.get(tree.name)
        if known and known.exposure == exposure and (known.tree is tree or known.tree == tree):
            return known
        return convert_tree(tree, exposure)

    def exposure(self, tree: Tree) -> Exposure:
        """All that a tree's conversion takes from the rest of the grammar."""
        anchors = inventory_of(tree, self._inventories.get(tree.name)).anchors
        return self._exposures.of(tree.name, self._families.get(tree.name, ""), anchors)

    def complete(self, progress: Progress = no_progress) -> ConvertedGrammar:
        """The converted grammar, with every tree and word done."""
        for done, name in enumerate(self.trees):
            if done % 50 == 0:
                progress("Converting trees", done, len(self.trees))
            self.trees[name]
        missing = [form for form in self._words if form not in self._words.made]
        for done, form in enumerate(missing):
            if done % 2000 == 0:
                progress("Converting the lexicon", done, len(missing))
            self._words[form]
        return self.converted

    @cached_property
    def converted(self) -> ConvertedGrammar:
        """Its templates and constraints are those of the trees and words looked up so far."""
        hpsg = HpsgGrammar(
            types=self.types,
            rules=RULES,
            roots=dict(self._roots()),
            axiom=self.grammar.axiom,
            templates=self._signs,
            words=self._words,
            constraints=self.constraints.structures,
            pieces=self._pieces,
            unknown=self._lexicon.unknown(),
            wordless=self._lexicon.wordless(),
            deleted=DELETED,
            restricted=RESTRICTED,
            promise=AWAITS,
        )
        return ConvertedGrammar(hpsg, self._origins, self.grammar.title)

    def errors(self) -> list[Problem]:
        """Why some of the trees and templates that were converted so far yield no entry."""
        problems = [problem for tree in self.trees.made.values() for problem in tree.problems]
        problems += self.constraints.problems.values()
        return [problem for problem in problems if problem.severity == "error"]

    @property
    def forms(self) -> Collection[str]:
        """Every word form that the grammar mentions."""
        return self._lexicon.forms

    @property
    def categories(self) -> list[str]:
        return sorted(frozenset[str]().union(*self._labels))

    @cached_property
    def combiner(self) -> Combiner:
        return Combiner(self.trees.values())

    @cached_property
    def start_equations(self) -> tuple[Constraint, ...]:
        return self.constraints.templates.resolve(parse_equations(self.grammar.start_equations))

    @cached_property
    def types(self) -> dict[str, TypeDefinition]:
        lexical = [
            equation
            for template in self.grammar.templates
            for equation in self.constraints.equations(template.name) or ()
        ]
        usages: list[Usage] = [
            usage_of_text(tree.equations) for tree in self.grammar.trees.values()
        ]
        usages += usage_of(lexical), usage_of(self.start_equations)
        nodes = {node_feature(path.node) for path in paths_of(lexical) if path.node}
        nodes.update(slot_feature(a) for each in self._inventories.values() for a in each.anchors)
        return extract_types(usages, self._labels, nodes)

    def _offers_the_same_heads(self, earlier: "Converter") -> bool:
        """Whether the earlier one's words still hold. Converts the trees that they name."""
        settings = (self._families, self.grammar.use_anchorless_trees, self.forms)
        if settings != (earlier._families, earlier.grammar.use_anchorless_trees, earlier.forms):
            return False
        for name, own in self._inventories.items():
            other = earlier._inventories[name]
            if (own.anchors, own.fixed_words.keys()) != (other.anchors, other.fixed_words.keys()):
                return False
        return all(
            _heads(self.trees[name]) == _heads(was) for name, was in earlier.trees.made.items()
        )

    def _add_tree(self, name: str) -> ConvertedTree:
        converted = self.convert(self.grammar.trees[name])
        # Entries that leave as many anchors empty, but not the same, can be written alike.
        patterns = converted.exposure.empty_anchors
        alike = len(patterns) > len({len(pattern) for pattern in patterns})
        for head, *others in converted.divisions:
            self._signs.update((entry.name, entry.sign) for entry in (head, *others))
            pieces = (Piece(entry.name, entry.carrier) for entry in others)
            self._pieces[head.name] = tuple(dict.fromkeys(pieces))
            self._origins[head.name] = Origin(name, converted.tree.root, head.piece, alike)
        return converted

    @cached_property
    def _labels(self) -> frozenset[frozenset[str]]:
        return frozenset[frozenset[str]]().union(
            *(each.labels for each in self._inventories.values())
        )

    def _roots(self) -> Iterator[tuple[str, FeatureStructure]]:
        features, top = TreeFeatures(), Value()
        features.named[None] = Sides(top, Value())
        if not features.add_all(self.start_equations):
            return
        for category in self.categories:
            label = Value(frozenset([category]))
            symbol = Part("node", {"CAT": label, "TOP": top, "BOT": top, "ID": Part("none")})
            yield category, freeze(Part("sign", {"SYM": symbol, "ARG": list_of([])}))


def _heads(converted: ConvertedTree) -> list[tuple[str, str]]:
    root = converted.tree.root
    return [(head.name, root.at(head.piece.bottom).name) for head, *_ in converted.divisions]
