"""The equations that hold of one use of a tree, each with where it was written."""

from collections.abc import Iterator
from typing import NamedTuple

from rental.errors import Place
from rental.features.equations import Equation, Reference, parse_equations
from rental.ltag.grammar import Grammar
from rental.ltag.selection import Choice
from rental.ltag.templates import Constraint, Templates, template_key
from rental.ltag.trees import Address, Tree


class Written(NamedTuple):
    """An equation of the grammar: the unit that an author can remove."""

    place: Place
    equation: Equation


class Fact(NamedTuple):
    """A constraint at work. Its paths with no node are on the node `at`.

    One from a template came with the template `asked` for by an entry, or else by the word `at`.
    """

    constraint: Constraint
    written: Written
    at: Address = ()
    asked: str | None = None
    by_entry: bool = False

    @property
    def by_form(self) -> bool:
        return self.asked is not None and not self.by_entry


class Facts:
    def __init__(self, grammar: Grammar) -> None:
        self._templates = Templates(grammar.templates)
        self._definitions = {template_key(each.name): each for each in grammar.templates}
        self._start_equations = grammar.start_equations
        self._of_trees: dict[str, list[Fact]] = {}
        self._of_templates: dict[str, list[Fact]] = {}

    def of_start(self) -> list[Fact]:
        return self._resolve(self._start_equations, Place("start"))

    def of_use(self, tree: Tree, choice: Choice) -> Iterator[Fact]:
        if tree.name not in self._of_trees:
            self._of_trees[tree.name] = self._resolve(tree.equations, Place("tree", tree.name))
        yield from self._of_trees[tree.name]
        for by_entry, asked in ((True, choice.entry_templates), (False, choice.form_templates)):
            for at, name in asked:
                for fact in self._of_template(name):
                    yield Fact(fact.constraint, fact.written, at, fact.asked, by_entry)

    def _of_template(self, name: str) -> list[Fact]:
        if name not in self._of_templates:
            self._of_templates[name] = [
                Fact(
                    each.on(None, "b"),
                    self._in_template(each),
                    asked=self._definitions[template_key(name)].name,
                )
                for each in self._templates.expand(name)
            ]
        return self._of_templates[name]

    def _resolve(self, text: str, owner: Place) -> list[Fact]:
        return [
            Fact(each, self._in_template(each) if each.template else _written(owner, equation))
            for equation in parse_equations(text)
            for each in self._templates.resolve([equation])
        ]

    def _in_template(self, constraint: Constraint) -> Written:
        template = self._definitions[template_key(constraint.template or "")]
        equation = next(
            each
            for each in parse_equations(template.equations)
            if (each.line, each.left) == (constraint.line, constraint.left)
            and (each.right == constraint.right or isinstance(each.right, Reference))
        )
        return _written(Place("template", template.name), equation)


def _written(owner: Place, equation: Equation) -> Written:
    node = equation.left.node if equation.left and owner.kind == "tree" else None
    return Written(Place(owner.kind, owner.name, equation.line, node), equation)
