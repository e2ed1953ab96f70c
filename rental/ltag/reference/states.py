"""The features of a tree while its sites are filled, one after another.

A site is a substitution node or a node that takes adjunction. A state is a row of values:

    label, top, bottom      of each site still to fill, children before their mother
    label, top              of the root
    label, bottom           of the foot, if there is one

So once all sites are filled, the state is all that another tree can see of this one.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from rental.errors import RentalError
from rental.features.equations import parse_equations
from rental.features.values import Value, unify
from rental.ltag.grammar import Grammar
from rental.ltag.reference.budget import Budget
from rental.ltag.selection import Choice
from rental.ltag.solving import Sides, TreeFeatures, solve
from rental.ltag.templates import Templates
from rental.ltag.trees import Address, Node, NodeKind, Tree

Cell = frozenset[str] | tuple[tuple[str, int], ...]
Pair = tuple[Value, Value]

RECORDS_PER_STATE = 8

MAX_REMEMBERED = 400_000
"""The unifications worth keeping from earlier sentences."""

STRUCTURE = ""
"""The feature of a structure that has nothing to say, and still is no atom."""


@dataclass(frozen=True, eq=False, slots=True)
class State:
    """A frozen feature graph. A cell is a set of atoms, or features with the cells they reach."""

    row: tuple[int, ...]
    cells: tuple[Cell, ...]

    def thaw(self) -> list[Value]:
        values = [Value() for _ in self.cells]
        for value, cell in zip(values, self.cells, strict=True):
            if isinstance(cell, frozenset):
                value.atoms = cell
            elif cell:
                value.arcs = {feature: values[number] for feature, number in cell}
        return [values[number] for number in self.row]


class StateTable:
    """Makes one `State` for all graphs that constrain alike."""

    def __init__(self) -> None:
        self._states: dict[object, State] = {}
        self._cells: dict[Cell, Cell] = {}
        self._sites: dict[State, State] = {}

    def freeze(self, row: Sequence[Value]) -> State:
        row = [value.find() for value in row]
        shared = _shared(row)
        values = list(dict.fromkeys(row))
        numbers = {value: number for number, value in enumerate(values)}
        cells: list[Cell] = []
        for value in values:
            if not value.arcs:
                cells.append(() if value.atoms is None else value.atoms)
                continue
            arcs = []
            for feature, child in sorted(value.arcs.items()):
                if child.forward:
                    child = child.find()
                # A variable that occurs once constrains nothing.
                if child.atoms is not None or child.arcs or (feature and child in shared):
                    if child not in numbers:
                        numbers[child] = len(values)
                        values.append(child)
                    arcs.append((feature, numbers[child]))
            if not arcs:
                arcs.append((STRUCTURE, len(values)))
                values.append(Value())
            cell = tuple(arcs)
            cells.append(self._cells.setdefault(cell, cell))
        key = (tuple(numbers[value] for value in row), tuple(cells))
        return self._states.setdefault(key, State(*key))

    def next_site(self, state: State) -> State:
        """The state's first three values. Many states have the same, and fail for the same."""
        if state not in self._sites:
            self._sites[state] = self.freeze(state.thaw()[:3])
        return self._sites[state]


def _shared(row: list[Value]) -> set[Value]:
    """The values that are reached in more than one way."""
    seen, shared = set(), set()
    pending = list(row)
    for value in pending:
        if value.forward:
            value = value.find()
        if value in seen:
            shared.add(value)
        else:
            seen.add(value)
            pending += value.arcs.values()
    return shared


def sites(node: Node, address: Address = ()) -> Iterator[Address]:
    """The addresses of the sites under a node, in the order in which they are filled."""
    for number, child in enumerate(node.children, 1):
        yield from sites(child, (*address, number))
    if node.takes_adjunction or node.kind is NodeKind.SUBSTITUTION:
        yield address


def first_row(tree: Tree, features: TreeFeatures) -> tuple[list[Value], list[Pair]]:
    """A tree's row with no site filled, and the tops and bottoms that nothing can part."""
    nodes = dict(tree.root.walk())
    labels = {address: Value(frozenset(node.label)) for address, node in nodes.items()}
    row = [value for at in sites(tree.root) for value in (labels[at], *features.at[at])]
    row += labels[()], features.at[()].top
    closed: list[Pair] = []
    for address, node in nodes.items():
        if node.kind is NodeKind.FOOT:
            row += labels[address], features.at[address].bottom
        if node.kind in (NodeKind.INNER, NodeKind.ANCHOR, NodeKind.FOOT):
            closed += [] if node.takes_adjunction else [features.at[address]]
    return row, closed


def anchored_row(tree: Tree, choice: Choice, templates: Templates) -> list[Value] | None:
    """The first row with the templates of the entry and the words; None if they clash."""
    features, _ = solve(tree)
    if features is None:
        return None
    for address, name in choice.templates:
        features.named[None] = features.at[address]
        if not features.add_all(each.on(None, "b") for each in templates.expand(name)):
            return None
    row, closed = first_row(tree, features)
    return row if all(unify(*pair) for pair in closed) else None


def meetings(site: Sequence[Value], filler: Sequence[Value]) -> list[Pair]:
    """What must unify when a site takes nothing, an initial tree or an auxiliary tree."""
    label, top, bottom = site
    if not filler:
        return [(top, bottom)]
    return list(zip((label, top, label, bottom), filler, strict=False))


class Unifier:
    """The states of one grammar's trees. Every result is remembered; None is a failure."""

    def __init__(self, grammar: Grammar) -> None:
        self._table = StateTable()
        self._grammar = grammar
        self._templates = Templates(grammar.templates)
        self._first: dict[object, State | None] = {}
        self._filled: dict[tuple[State, State | None], State | None] = {}

    def __len__(self) -> int:
        return len(self._first) + len(self._filled)

    def start(self, axiom: str) -> State | None:
        """The sentence as a lone substitution site, whose top has the start equations."""
        features = TreeFeatures()
        features.named[None] = sides = Sides(Value(), Value())
        if not features.add_all(
            self._templates.resolve(parse_equations(self._grammar.start_equations))
        ):
            return None
        return self._table.freeze([Value(frozenset([axiom])), *sides])

    def first(self, tree: Tree, choice: Choice, budget: Budget) -> State | None:
        """The state of a tree with the templates of its entry and the features of its words."""
        key = (tree.name, *choice.templates)
        if key not in self._first:
            budget.spend(RECORDS_PER_STATE)
            try:
                row = anchored_row(tree, choice, self._templates)
            except RentalError:
                row = None  # A template with an error spoils only the words that have it.
            self._first[key] = self._table.freeze(row) if row else None
        return self._first[key]

    def fill(
        self, state: State, fillers: Iterable[State | None], budget: Budget
    ) -> Iterator[tuple[State | None, State]]:
        """The finished trees (or None, for nothing) that the next site takes, and what results."""
        site = self._table.next_site(state)
        for filler in fillers:
            if self._fill(site, filler, budget) and (last := self._fill(state, filler, budget)):
                yield filler, last

    def _fill(self, state: State, filler: State | None, budget: Budget) -> State | None:
        key = (state, filler)
        if key not in self._filled:
            budget.spend(1 + len(state.cells) // 16)
            row = state.thaw()
            unified = all(
                unify(*pair) for pair in meetings(row[:3], filler.thaw() if filler else ())
            )
            self._filled[key] = self._table.freeze(row[3:]) if unified else None
        return self._filled[key]
