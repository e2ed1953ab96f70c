"""A whole grammar's conversion. Trees and words are converted when first needed."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property

from rental.convert.combination import Combiner
from rental.convert.constraints import SIDES, Constraints, paths_of
from rental.convert.derivations import Origin
from rental.convert.entries import EntryIndex, empty_slots
from rental.convert.lexicon import LexiconConverter
from rental.convert.parser import ConvertedGrammar
from rental.convert.rules import AWAITS, DELETED, RESTRICTED, RULES
from rental.convert.signs import Part, freeze, list_of, node_feature, slot_feature
from rental.convert.trees import ConvertedTree, Exposure, convert_tree
from rental.convert.types import Usage, extract_types, usage_of, usage_of_text
from rental.features.equations import parse_equations
from rental.features.structures import FeatureStructure
from rental.features.types import TypeDefinition
from rental.features.values import Value
from rental.hpsg.grammar import HpsgGrammar, Piece
from rental.lazy import LazyMapping
from rental.ltag.grammar import EMPTY_WORD, Grammar
from rental.ltag.solving import Sides, TreeFeatures
from rental.ltag.templates import Constraint
from rental.ltag.trees import NodeKind, Tree
from rental.progress import Progress, no_progress

_Sides = frozenset[tuple[str, str]]


class Converter:
    """`like` is an earlier converter, whose work is reused wherever it still holds."""

    def __init__(self, grammar: Grammar, like: "Converter | None" = None) -> None:
        self.grammar = grammar
        known = like.index if like and like.index.serves(grammar) else None
        self.index: EntryIndex = known or EntryIndex(grammar)
        self.constraints = Constraints(grammar.templates)
        self._converted: dict[str, ConvertedTree] = dict(like._converted) if like else {}
        self._signs: dict[str, FeatureStructure] = {}
        self._pieces: dict[str, tuple[Piece, ...]] = {}
        self._origins: dict[str, Origin] = {}
        self._families = {t.name: family.name for family in grammar.families for t in family.trees}
        self.trees = LazyMapping(grammar.trees, self._add_tree)
        self._lexicon = LexiconConverter(grammar, self.index, self.constraints, self.trees)

    def convert(self, tree: Tree) -> ConvertedTree:
        """Any tree, converted as it would be if it stood in the grammar under its name."""
        exposure = self.exposure(tree.name)
        known = self._converted.get(tree.name)
        if known and known.exposure == exposure and (known.tree is tree or known.tree == tree):
            return known
        return convert_tree(tree, exposure)

    def exposure(self, name: str) -> Exposure:
        """All that the conversion of the tree with this name takes from the rest of the grammar."""
        exposed, to_forms = self._exposed, self._exposed_to_forms
        by_tree = exposed.get(("tree", name), set())
        by_family = exposed.get(("family", self._families.get(name, "")), set())
        empty = frozenset(self._empty_anchors.get(name, ()))
        return Exposure(to_forms | by_tree | by_family, bool(to_forms), empty)

    def complete(self, progress: Progress = no_progress) -> ConvertedGrammar:
        """The converted grammar, with every tree and word done."""
        for done, name in enumerate(self.trees):
            if done % 50 == 0:
                progress("Converting trees", done, len(self.trees))
            self.trees[name]
        words = self.converted.hpsg.words
        for done, form in enumerate(words):
            if done % 2000 == 0:
                progress("Converting the lexicon", done, len(words))
            words[form]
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
            words=LazyMapping(self._lexicon.forms, self._lexicon.paradigm),
            constraints=self.constraints.structures,
            pieces=self._pieces,
            unknown=self._lexicon.unknown(),
            wordless=self._lexicon.wordless(),
            deleted=DELETED,
            restricted=RESTRICTED,
            promise=AWAITS,
        )
        return ConvertedGrammar(hpsg, self._origins, self.grammar.title)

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
    def types(self) -> dict[str, TypeDefinition]:
        trees = self.grammar.trees.values()
        lexical = [
            equation
            for template in self.grammar.templates
            for equation in self.constraints.equations(template.name) or ()
        ]
        usages: list[Usage] = [usage_of_text(tree.equations) for tree in trees]
        usages += usage_of(lexical), usage_of(self.start_equations)
        nodes = {node_feature(path.node) for path in paths_of(lexical) if path.node}
        nodes.update(slot_feature(name) for tree in trees for name in tree.anchor_names)
        return extract_types(usages, self._labels, nodes)

    def _add_tree(self, name: str) -> ConvertedTree:
        converted = self._converted[name] = self.convert(self.grammar.trees[name])
        self._signs.update((entry.name, entry.sign) for entry in converted.entries)
        # Entries that leave as many anchors empty, but not the same, can be written alike.
        patterns = converted.exposure.empty_anchors
        alike = len(patterns) > len({len(pattern) for pattern in patterns})
        for head, *others in converted.divisions:
            pieces = (Piece(entry.name, entry.carrier) for entry in others)
            self._pieces[head.name] = tuple(dict.fromkeys(pieces))
            self._origins[head.name] = Origin(name, converted.tree.root, head.piece, alike)
        return converted

    @cached_property
    def _empty_anchors(self) -> dict[str, set[frozenset[str]]]:
        patterns = defaultdict(set)
        for entry, *_ in self.index.with_word.get(EMPTY_WORD, ()):
            for tree in self.grammar.trees_named_by(entry):
                if sorted(tree.anchor_names) == sorted(slot.node for slot in entry.slots):
                    patterns[tree.name].add(empty_slots(entry))
        return patterns

    @cached_property
    def _exposed(self) -> dict[tuple[str, str], set[tuple[str, str]]]:
        exposed: dict[tuple[str, str], set[tuple[str, str]]] = defaultdict(set)
        sides: dict[tuple[str, str], _Sides] = {}
        for trees, families, templates, slot in self.index.uses:
            for template in templates:
                if (template, slot) not in sides:
                    sides[template, slot] = self._sides_named_by(template, slot)
                for name in trees:
                    exposed["tree", name] |= sides[template, slot]
                for name in families:
                    exposed["family", name] |= sides[template, slot]
        return exposed

    @cached_property
    def _exposed_to_forms(self) -> _Sides:
        named = (self._sides_named_by(name, None) for name in self.index.form_features)
        return frozenset[tuple[str, str]]().union(*named)

    def _sides_named_by(self, template: str, slot: str | None) -> _Sides:
        return frozenset(
            (node_feature(path.node) if path.node else slot_feature(slot or ""), SIDES[path.side])
            for path in paths_of(self.constraints.equations(template) or ())
            if path.node or slot
        )

    @cached_property
    def _labels(self) -> set[frozenset[str]]:
        nodes = (node for tree in self.grammar.trees.values() for _, node in tree.root.walk())
        leaves = (NodeKind.WORD, NodeKind.EMPTY)
        return {frozenset(node.label) for node in nodes if node.label and node.kind not in leaves}

    @cached_property
    def start_equations(self) -> tuple[Constraint, ...]:
        return self.constraints.templates.resolve(parse_equations(self.grammar.start_equations))

    def _roots(self) -> Iterator[tuple[str, FeatureStructure]]:
        features, top = TreeFeatures(), Value()
        features.named[None] = Sides(top, Value())
        if not features.add_all(self.start_equations):
            return
        for category in self.categories:
            label = Value(frozenset([category]))
            symbol = Part("node", {"CAT": label, "TOP": top, "BOT": top, "ID": Part("none")})
            yield category, freeze(Part("sign", {"SYM": symbol, "ARG": list_of([])}))
