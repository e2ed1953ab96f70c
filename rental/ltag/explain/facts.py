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

    It is `written` in one equation, and goes if any equation that it `needs` is removed: the link
    that `<ref> = @3rd` makes also needs the equation in `@3rd`.

    One from a template came with the template `asked` for by an entry, or else by the word `at`.
    """

    constraint: Constraint
    written: Written
    needs: tuple[Written, ...]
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
        self._of_words: dict[str, list[Fact]] = {}
        self._contents: dict[str, list[Fact]] = {}

    def of_start(self) -> list[Fact]:
        return self._resolve(self._start_equations, Place("start"))

    def of_use(self, tree: Tree, choice: Choice) -> Iterator[Fact]:
        if tree.name not in self._of_trees:
            self._of_trees[tree.name] = self._resolve(tree.equations, Place("tree", tree.name))
        yield from self._of_trees[tree.name]
        for by_entry, asked in ((True, choice.entry_templates), (False, choice.form_templates)):
            for at, name in asked:
                for fact in self._of_template(name):
                    yield fact._replace(at=at, by_entry=by_entry)

    def _of_template(self, name: str) -> list[Fact]:
        """What a word gets from a template."""
        if name not in self._of_words:
            self._of_words[name] = [
                fact._replace(
                    constraint=fact.constraint.on(None, "b"),
                    asked=self._definitions[template_key(name)].name,
                )
                for fact in self._content(name)
            ]
        return self._of_words[name]

    def _content(self, name: str) -> list[Fact]:
        if name not in self._contents:
            facts = []
            # Expanding first reports a template that is defined through itself.
            if self._templates.expand(name):
                template = self._definitions[template_key(name)]
                facts = self._resolve(template.equations, Place("template", template.name))
            self._contents[name] = facts
        return self._contents[name]

    def _resolve(self, text: str, owner: Place) -> list[Fact]:
        facts = []
        for equation in parse_equations(text):
            left, right = equation.left, equation.right
            node = left.node if left and owner.kind == "tree" else None
            written = Written(Place(owner.kind, owner.name, equation.line, node), equation)
            if not isinstance(right, Reference):
                facts += [Fact(Constraint(left, right), written, (written,))] if left else []
            elif left is None:
                facts += self._content(right.name)
            else:
                for fact in self._content(right.name):
                    needs = (*fact.needs, written)
                    facts.append(fact._replace(needs=needs))
                    facts.append(Fact(Constraint(left, fact.constraint.left), written, needs))
        return list(dict.fromkeys(facts))
