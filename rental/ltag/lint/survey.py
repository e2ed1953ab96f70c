"""What several checks need to know of a grammar, worked out once."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from rental.errors import GrammarSyntaxError, Place, Problem, RentalError
from rental.features.equations import Equation, parse_equations
from rental.ltag.grammar import Grammar, LexiconEntry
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


class Survey:
    """`equations` are those that can be read, by place; a redefined template has its last.

    `solved` has the graph of each tree without an error. `problems` were met on the way.
    """

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.templates = Templates(grammar.templates)
        self.definitions = {template_key(each.name): each for each in grammar.templates}
        self.equations: dict[Place, tuple[Equation, ...]] = {}
        self.solved: dict[str, TreeFeatures] = {}
        self.problems: list[Problem] = []
        for name, tree in grammar.trees.items():
            if self._read(Place("tree", name), tree.equations):
                features, problems = solve(tree)
                self.problems += problems
                if features:
                    self.solved[name] = features
        for template in self.definitions.values():
            self._read(Place("template", template.name), template.equations)
        self._read(Place("start"), grammar.start_equations)
        self.patterns = self._patterns()

    def expanded(self, names: Iterable[str]) -> list[Constraint]:
        """The content of templates; one that has an error of its own adds nothing."""
        constraints: list[Constraint] = []
        for name in names:
            try:
                constraints += self.templates.expand(name)
            except RentalError:
                continue
        return constraints

    def _read(self, place: Place, text: str) -> bool:
        try:
            self.equations[place] = parse_equations(text)
        except GrammarSyntaxError as error:
            place = replace(place, line=error.line)
            self.problems.append(Problem("error", "unreadable-equations", error.cause, place))
            return False
        return True

    def _patterns(self) -> list[Pattern]:
        grammar = self.grammar
        entries: dict[object, tuple[LexiconEntry, str | None]] = {}
        places: dict[object, list[Place]] = defaultdict(list)
        for kind, rows in (("entry", grammar.lexicon), ("default", grammar.defaults)):
            for position, entry in enumerate(rows):
                head = next((slot.node for slot in entry.slots if slot.word == entry.index), None)
                slots = tuple(slot.node for slot in entry.slots)
                key = (head, slots, entry.trees, entry.families, entry.templates)
                entries.setdefault(key, (entry, head))
                place = Place(
                    "entry" if kind == "entry" else "default", entry.index, position=position
                )
                places[key].append(place)
        anchors = {name: tree.anchor_names for name, tree in grammar.trees.items()}
        patterns = []
        for alike, (entry, head) in entries.items():
            named = grammar.trees_named_by(entry)
            fitting = [tree for tree in named if fits(entry, anchors[tree.name])]
            patterns.append(Pattern(entry, head, named, fitting, places[alike]))
        return patterns
