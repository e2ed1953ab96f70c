"""The stages of compilation in order, and the report of what they did."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce

from rental.compile.accumulators import accumulators
from rental.compile.categories import Categories
from rental.compile.classes import LexicalClass, lexical_classes, usable_words
from rental.compile.equations import Equations
from rental.compile.families import file_trees
from rental.compile.lexicon import write_lexicon
from rental.compile.names import unused
from rental.compile.ports import Interfaces, interfaces
from rental.compile.projection import MAX_GAPS, Projection, Projector
from rental.compile.pruning import useful_trees
from rental.compile.relevance import mark
from rental.compile.selection import Selection, choose_selection, written
from rental.compile.shapes import Shapes
from rental.compile.source import MAX_LEXICAL_RULES, SourceGrammar
from rental.errors import RentalError
from rental.features.structures import FIRST, REST, TOP, FeatureStructure
from rental.ltag.grammar import Grammar
from rental.ltag.trees import Family, Node, NodeKind, Tree
from rental.progress import Progress
from rental.words.morphology import Morphology

MAX_PROJECTIONS = 50_000


@dataclass(frozen=True)
class RuleUse:
    """A rule's trunk passes its `selector` daughter, from 1, which selects by `features`."""

    name: str
    daughters: int
    selector: int
    features: tuple[str, ...]
    trees: int


@dataclass(frozen=True)
class Report:
    """With no `approximations`, every sentence has as many derivations as it had readings.

    `alternatives` could be selection features too. `left_out` are lists that nothing reads.
    """

    selection: tuple[str, ...]
    alternatives: tuple[str, ...]
    rules: tuple[RuleUse, ...]
    left_out: tuple[str, ...]
    projections: int
    approximations: tuple[str, ...]
    warnings: tuple[str, ...]

    def notes(self) -> list[str]:
        """What the user must be told, a line each."""
        chosen = ", ".join(self.selection) or "none"
        others = f" (others possible: {', '.join(self.alternatives)})" if self.alternatives else ""
        approximated = (f"approximated: {each}" for each in self.approximations)
        return [f"selection features: {chosen}{others}", *approximated, *self.warnings]


@dataclass(frozen=True)
class Compilation:
    grammar: Grammar
    report: Report


class Compiler:
    """It drops features from the source's later signs, so one source serves one compilation."""

    def __init__(self, source: SourceGrammar, warnings: Sequence[str]) -> None:
        self._source, self._signs = source, source.signs
        self._warnings = list(warnings)
        self._approximations: list[str] = []
        if source.endless:
            cause = f"no lexical rule was repeated after the first {MAX_LEXICAL_RULES} on"
            self._approximations.append(f"{cause} {_some(source.endless)}")

    def run(
        self,
        chosen: Sequence[str],
        ignored: Sequence[str],
        separate_readings: bool,
        most: int,
        progress: Progress,
    ) -> Compilation:
        source, signs = self._source, self._signs
        left_out = self._leave_out(ignored)
        schemata = [each._replace(row=signs.restricted(each.row)) for each in source.schemata]
        selection = choose_selection(signs, schemata, chosen)
        words = usable_words(source)
        distinct = list(dict.fromkeys(word.sign for word in words))
        categories = Categories(signs, distinct, source.roots, source.labels, selection)
        projector = Projector(signs, selection, categories)
        classes = lexical_classes(signs, words, selection, categories, separate_readings)
        found = projector.run(classes, most, progress)
        progress("Choosing trees", 0, 2)
        trees = useful_trees(signs, found, self._roots(), projector.common)
        built = interfaces(signs, trees, selection.features, projector.common)
        if not built.trees:
            causes = "".join(f"; {cause}" for cause in _cuts(projector, None))
            raise RentalError(f"{source.title}: no word projects to a sentence{causes}")
        if trees.overlap:
            self._approximations.append("a reading that meets several roots counts once for each")
        progress("Writing equations", 1, 2)
        crossings = mark(built.all(), signs.hierarchy, progress)
        grammar = self._grammar(built, Shapes(signs, categories, built.trees, trees.hosts))
        nodes = {node for tree in built.trees for node in tree.trunk()}
        self._approximations += _cuts(projector, nodes)
        self._approximations += self._losses(built, crossings)
        self._warn_of_unused(built.trees)
        report = Report(
            tuple(map(written, selection.features)),
            tuple(map(written, selection.others)),
            tuple(_rule_uses(selection, built.trees)),
            tuple(left_out),
            len(built.trees),
            tuple(dict.fromkeys(self._approximations)),
            tuple(self._warnings),
        )
        return Compilation(grammar, report)

    def _leave_out(self, ignored: Sequence[str]) -> list[str]:
        """Drops the user's and the settings' features, and returns the lists that only gather."""
        source, signs = self._source, self._signs
        named = [name.upper() for name in ignored]
        for name in named:
            if name not in signs.hierarchy.introducers or name in (FIRST, REST):
                raise RentalError(f"{source.title} has no feature {name} that could be ignored")
        lists = accumulators(source)
        others = [each for each in dict.fromkeys([*named, *source.restrictor]) if each not in lists]
        signs.drop([*lists, *others])
        if read := [*others, *(feature for feature, is_read in lists.items() if is_read)]:
            self._approximations.append(f"what signs ask of {', '.join(read)} is ignored")
        return [feature for feature in lists if feature not in source.deleted]

    def _roots(self) -> list[int]:
        signs = self._signs
        roots = list(dict.fromkeys(map(signs.restricted, self._source.roots)))
        return [r for r in roots if not any(o != r and signs.subsumes(o, r) for o in roots)]

    def _grammar(self, built: Interfaces, shapes: Shapes) -> Grammar:
        equations = Equations(built.all(), self._signs.hierarchy)
        drawn = {}
        for tree, interface in built.trees.items():
            root, names = shapes.of(tree)
            lines = [*map(str, equations.of(interface, names))]
            if tree.words.length > 1:
                lines.append(f"{names[0]}.b:<> = {shapes.anchors[tree.words]}.t:<>")
            drawn[tree] = root, "\n".join(lines)
        families, selected = file_trees(drawn)
        features = {key: equations.of(each) for key, each in built.words.items()}
        lexicon = write_lexicon(features, selected, shapes.anchors)
        starts = [(shapes.labels[c], each) for c, each in built.starts if c in shapes.labels]
        axiom, start = starts[0][0], "\n".join(map(str, equations.of(starts[0][1])))
        if len(starts) > 1:
            axiom, start = unused("Root", {*shapes.labels.values()}), ""
            roots = tuple(
                Tree(
                    f"alpha{axiom}_{number}",
                    Node((axiom,), children=(Node((label,), NodeKind.SUBSTITUTION),)),
                    "\n".join(map(str, equations.of(interface, {0: label}))),
                )
                for number, (label, interface) in enumerate(starts, 1)
            )
            name = unused("roots", {family.name for family in families})
            families.append(Family(name, roots, "What can be a sentence.", loose=True))
        guessed = Counter(entry.slots[0].category for entry in lexicon.defaults)
        if len(guessed) > 1:
            cause = f"unknown words take only the generic entries of {guessed.most_common(1)[0][0]}"
            self._approximations.append(cause)
        return Grammar(
            title=self._source.title,
            families=tuple(families),
            templates=tuple(lexicon.templates),
            lexicon=tuple(lexicon.entries),
            defaults=tuple(lexicon.defaults),
            morphology=Morphology(
                {form: tuple(own) for form, own in sorted(lexicon.forms.items())}
            ),
            axiom=axiom,
            start_equations=start,
            unknown_category=guessed.most_common(1)[0][0] if guessed else Grammar.unknown_category,
            use_anchorless_trees=len(starts) > 1,
        )

    def _losses(self, built: Interfaces, crossings: set[tuple[str, str]]) -> Iterator[str]:
        hierarchy = self._signs.hierarchy
        nodes = (node for tree in built.trees for node in tree.trunk())
        if any(len(names) == MAX_GAPS for node in nodes for _, names in node.category.gaps):
            yield f"a phrase may have {MAX_GAPS} items at most in a difference list"
        for feature in sorted(built.open_lists):
            yield f"what {feature} holds is ignored where its length is not known"
        for feature, types in sorted(built.computed.items()):
            if not self._is_uniform(feature, types):
                yield f"{feature} is not computed from the values of other trees"
        constrained = [name for name, each in self._signs.types.items() if each.constraint]
        if late := {
            name
            for pair in crossings
            for name in constrained
            if hierarchy.subsumes(name, hierarchy.meet(*pair) or "")
            and not any(hierarchy.subsumes(name, each) for each in pair)
        }:
            yield f"the constraints of {_some(late)} do not apply where two trees make that type"
        if forms := {
            form for words in {t.words for t in built.trees} for form in _ambiguous(words)
        }:
            yield (
                "readings that differ only in the features of one word are one derivation,"
                f" which can lower the count with {_some(forms)} (see --separate-readings)"
            )

    def _is_uniform(self, feature: str, types: set[str]) -> bool:
        """Whether these values, and those that their types compute, all agree."""
        signs, hierarchy = self._signs, self._signs.hierarchy

        def meet(names: Iterable[str]) -> str:
            return reduce(lambda m, name: (m and hierarchy.meet(m, name)) or "", names, TOP)

        sign = signs.define(FeatureStructure((meet(types),))) if meet(types) else None
        if sign is None:
            return False
        kind = hierarchy.values[feature]
        return bool(meet(t for t in signs.graph(sign).types if hierarchy.subsumes(kind, t)))

    def _warn_of_unused(self, trees: Iterable[Projection]) -> None:
        used = {word.entry for words in {tree.words for tree in trees} for word in words.words}
        if entries := {word.entry for word in self._source.words} - used:
            self._warnings.append(f"no sentence can have these entries: {_some(entries)}")


def _cuts(projector: Projector, used: Container[Projection] | None) -> Iterator[str]:
    """Why rules were not applied: at the nodes that are `used`, or else anywhere."""
    rules: dict[str, set[str]] = defaultdict(set)
    for node, rule, cause in projector.cuts:
        if node is None or used is None or node in used:
            rules[cause].add(rule)
    for cause, names in rules.items():
        yield f"{'the rule' if len(names) == 1 else 'each of the rules'} {_some(names)} {cause}"


def _rule_uses(selection: Selection, trees: Iterable[Projection]) -> Iterator[RuleUse]:
    uses = Counter(each for tree in trees for each in {node.selector for node in tree.trunk()})
    for each in selection.selectors:
        features = tuple(map(written, each.features))
        yield RuleUse(each.schema.name, each.schema.arity, each.daughter, features, uses[each])


def _ambiguous(words: LexicalClass) -> list[str]:
    forms = Counter(word.form.lower() for word in words.words)
    return [form or "unknown words" for form, count in forms.items() if count > 1]


def _some(names: Iterable[str], most: int = 8) -> str:
    listed = sorted(names)
    return ", ".join(listed[:most]) + (f" and {len(listed) - most:,} more" * (len(listed) > most))
