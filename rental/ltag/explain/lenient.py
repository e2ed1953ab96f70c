"""Features for the reference parser's forest that put up with a number of clashes.

Where two sets of atoms have nothing in common, the clash is noted and their union goes on, since
either may be the one at fault. Clashes within one feature at one site, such as in the person and
the number of an agreement, are noted once. The tally guides the search; `clashes` has the last
word on each derivation.
"""

from collections.abc import Iterable, Iterator
from typing import Literal, NamedTuple

from rental.features.equations import Path
from rental.features.values import Value, unify
from rental.ltag.explain.facts import Fact, Facts, Written
from rental.ltag.reference.budget import Budget
from rental.ltag.reference.states import RECORDS_PER_STATE, State, StateTable, first_row, meetings
from rental.ltag.selection import Choice
from rental.ltag.solving import Sides, TreeFeatures
from rental.ltag.templates import Constraint
from rental.ltag.trees import Tree

Stage = Literal["within", "between", "start"]
Tally = tuple[tuple[Stage, str], ...]
"""The features that clashed: within a tree, between two trees, or with the start equations."""


class Tallied(NamedTuple):
    state: State
    tally: Tally


def merge(first: Value, second: Value, feature: str = "") -> set[str]:
    """Unify in place whatever happens, and give the outermost features under which it clashed."""
    clashed = set()
    pending = [(first, second, feature)]
    while pending:
        kept, merged, feature = pending.pop()
        kept, merged = kept.find(), merged.find()
        if kept is merged:
            continue
        merged.forward = kept
        if kept.atoms is None:
            kept.atoms = merged.atoms
        elif merged.atoms is not None:
            if kept.atoms.isdisjoint(merged.atoms):
                clashed.add(feature)
            kept.atoms = kept.atoms & merged.atoms or kept.atoms | merged.atoms
        for name, value in merged.arcs.items():
            present = kept.arcs.setdefault(name, value)
            if present is not value:
                pending.append((present, value, feature or name))
        if kept.arcs and kept.atoms is not None:
            clashed.add(feature)
            kept.atoms = None
    return clashed


def _impose(features: TreeFeatures, constraint: Constraint) -> set[str]:
    left, right = constraint.left, constraint.right
    feature = "".join(left.features[:1])
    one = features.value(left)
    other = features.value(right) if isinstance(right, Path) else Value(right)
    return merge(one, other, feature) if one and other else {feature}


class Unifications:
    """The results of lenient unification for one grammar, which hold for any sentence."""

    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.table = StateTable()
        self.firsts: dict[object, Tallied] = {}
        self.tallies: dict[tuple[State, State | None], Tally | None] = {}
        self.results: dict[tuple[State, State | None], State] = {}

    def __len__(self) -> int:
        return len(self.firsts) + len(self.tallies) + len(self.results)


class Lenient:
    """Allows `most` clashes in a derivation, and acts as if the `removed` equations were gone.

    `held_back` says whether allowing more clashes would find more.
    """

    def __init__(
        self, known: Unifications, most: int, removed: frozenset[Written] = frozenset()
    ) -> None:
        self._known, self._most, self._removed = known, most, removed
        self.held_back = False

    def start(self, axiom: str) -> Tallied | None:
        features = TreeFeatures()
        features.named[None] = sides = Sides(Value(), Value())
        clashed: set[str] = set()
        for fact in self._known.facts.of_start():
            if self._removed.isdisjoint(fact.needs):
                clashed |= _impose(features, fact.constraint)
        state = self._known.table.freeze([Value(frozenset([axiom])), *sides])
        return self._allowed(Tallied(state, _tally("start", clashed)))

    def first(self, tree: Tree, choice: Choice, budget: Budget) -> Tallied | None:
        facts, firsts = self._known.facts, self._known.firsts
        gone: frozenset[Written] = frozenset()
        if self._removed:
            needed = (each for fact in facts.of_use(tree, choice) for each in fact.needs)
            gone = self._removed.intersection(needed)
        key = (tree.name, gone, *choice.templates)
        if key not in firsts:
            budget.spend(RECORDS_PER_STATE)
            kept = (f for f in facts.of_use(tree, choice) if not gone or gone.isdisjoint(f.needs))
            firsts[key] = self._anchor(tree, kept)
        return self._allowed(firsts[key])

    def fill(
        self, state: Tallied, fillers: Iterable[Tallied | None], budget: Budget
    ) -> Iterator[tuple[Tallied | None, Tallied]]:
        known = self._known
        site = known.table.next_site(state.state)
        spare = self._most - len(state.tally)
        for filler in fillers:
            other, brought = filler or (None, ())
            if len(brought) > spare:
                self.held_back = True
                continue
            if (site, other) not in known.tallies:
                budget.spend()
                known.tallies[site, other] = _meet(site.thaw(), other)
            added = known.tallies[site, other]
            if added is None:
                continue
            if len(brought) + len(added) > spare:
                self.held_back = True
                continue
            result = self._result(state.state, other, budget)
            if not result.row:
                added = _tally("start", (feature for _, feature in added))
            yield filler, Tallied(result, tuple(sorted(state.tally + brought + added)))

    def _result(self, state: State, filler: State | None, budget: Budget) -> State:
        results = self._known.results
        if (state, filler) not in results:
            budget.spend(1 + len(state.cells) // 16)
            row = state.thaw()
            _meet(row, filler)
            results[state, filler] = self._known.table.freeze(row[3:])
        return results[state, filler]

    def _anchor(self, tree: Tree, facts: Iterable[Fact]) -> Tallied:
        features = TreeFeatures(tree.root)
        clashed: set[str] = set()
        for fact in facts:
            features.named[None] = features.at[fact.at]
            clashed |= _impose(features, fact.constraint)
        row, closed = first_row(tree, features)
        for pair in closed:
            clashed |= merge(*pair)
        return Tallied(self._known.table.freeze(row), _tally("within", clashed))

    def _allowed(self, tallied: Tallied) -> Tallied | None:
        if len(tallied.tally) > self._most:
            self.held_back = True
            return None
        return tallied


def _meet(row: list[Value], filler: State | None) -> Tally | None:
    """Fill the first site of a row. Categories are no features: if they clash, it cannot be."""
    clashed: set[str] = set()
    for one, other in meetings(row[:3], filler.thaw() if filler else ()):
        if one is not row[0]:
            clashed |= merge(one, other)
        elif not unify(one, other):
            return None
    return _tally("between" if filler else "within", clashed)


def _tally(stage: Stage, features: Iterable[str]) -> Tally:
    return tuple((stage, feature) for feature in sorted(features))
