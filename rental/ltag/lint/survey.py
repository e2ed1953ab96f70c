"""What several checks need to know of a grammar, worked out once."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from rental.errors import GrammarSyntaxError, Place, Problem, RentalError
from rental.features.equations import Equation, parse_equations
from rental.ltag.grammar import Grammar, LexiconEntry
from rental.ltag.lint.memory import Memory, Result
from rental.ltag.selection import fits
from rental.ltag.solving import TreeFeatures, solve
from rental.ltag.templates import Constraint, Templates, template_key
from rental.ltag.trees import Tree


class Pattern(NamedTuple):
    """Entries that differ only in their words: the first, and the places of all.

    `head` names the anchor of the indexed word. Of the `named` trees, those `fitting` have the
    slots as their anchors.
    """

    entry: LexiconEntry
    head: str | None
    named: list[Tree]
    fitting: list[Tree]
    places: list[Place]


class _Studied(NamedTuple):
    """`equations` are None if they cannot be read, and `features` if the tree has an error."""

    anchors: tuple[str, ...]
    equations: tuple[Equation, ...] | None
    features: TreeFeatures | None
    problems: list[Problem]


class Survey:
    """`equations` are those that can be read, by place; a redefined template has its last.

    `solved` has the graph of each tree without an error. `problems` were met on the way.
    """

    def __init__(self, grammar: Grammar, memory: Memory) -> None:
        self.grammar, self.recall = grammar, memory.recall
        self.templates = self.recall((), Templates, grammar.templates)
        self.definitions = {template_key(each.name): each for each in grammar.templates}
        self.anchors: dict[str, tuple[str, ...]] = {}
        self.equations: dict[Place, tuple[Equation, ...]] = {}
        self.solved: dict[str, TreeFeatures] = {}
        self.problems: list[Problem] = []
        for name, tree in grammar.trees.items():
            self.anchors[name], equations, features, problems = self.recall(name, _study, tree)
            self._add(Place("tree", name), equations, problems)
            if features:
                self.solved[name] = features
        texts = {Place("template", each.name): each.equations for each in self.definitions.values()}
        for place, text in (*texts.items(), (Place("start"), grammar.start_equations)):
            self._add(place, *_read(place, text))
        self.patterns = self._patterns()

    def for_each_tree(self, make: Callable[[Tree], Result]) -> dict[str, Result]:
        return {name: self.recall(name, make, tree) for name, tree in self.grammar.trees.items()}

    def _add(
        self, place: Place, equations: tuple[Equation, ...] | None, problems: list[Problem]
    ) -> None:
        self.problems += problems
        if equations is not None:
            self.equations[place] = equations

    def _patterns(self) -> list[Pattern]:
        grammar, patterns = self.grammar, []
        for entry, head, places in self.recall((), _alike, grammar.lexicon, grammar.defaults):
            named = grammar.trees_named_by(entry)
            anchors = {self.anchors[tree.name] for tree in named}
            fitted = {each for each in anchors if fits(entry, each)}
            fitting = [tree for tree in named if self.anchors[tree.name] in fitted]
            patterns.append(Pattern(entry, head, named, fitting, places))
        return patterns


def expanded(templates: Templates, names: Iterable[str]) -> list[Constraint]:
    """The content of templates; one that has an error of its own adds nothing."""
    constraints: list[Constraint] = []
    for name in names:
        try:
            constraints += templates.expand(name)
        except RentalError:
            continue
    return constraints


def _study(tree: Tree) -> _Studied:
    equations, problems = _read(Place("tree", tree.name), tree.equations)
    features, problems = (None, problems) if equations is None else solve(tree)
    return _Studied(tree.anchor_names, equations, features, problems)


def _read(place: Place, text: str) -> tuple[tuple[Equation, ...] | None, list[Problem]]:
    try:
        return parse_equations(text), []
    except GrammarSyntaxError as error:
        place = replace(place, line=error.line)
        return None, [Problem("error", "unreadable-equations", error.cause, place)]


def _alike(
    lexicon: Iterable[LexiconEntry], defaults: Iterable[LexiconEntry]
) -> list[tuple[LexiconEntry, str | None, list[Place]]]:
    found: dict[object, tuple[LexiconEntry, str | None, list[Place]]] = {}
    for kind, rows in (("entry", lexicon), ("default", defaults)):
        for position, entry in enumerate(rows):
            head = next((slot.node for slot in entry.slots if slot.word == entry.index), None)
            slots = tuple(slot.node for slot in entry.slots)
            key = (head, slots, entry.trees, entry.families, entry.templates)
            place = Place("entry" if kind == "entry" else "default", entry.index, position=position)
            found.setdefault(key, (entry, head, []))[2].append(place)
    return list(found.values())
