"""From tokens to an `Answer`."""

from collections.abc import Sequence

from rental.ltag.derivations import Answer
from rental.ltag.grammar import Grammar
from rental.ltag.reference.budget import Budget, LimitReached
from rental.ltag.reference.chart import Chart
from rental.ltag.reference.forest import Forest
from rental.ltag.reference.packing import PackedForest, endless_trees, steps_under
from rental.ltag.reference.states import MAX_REMEMBERED, Unifier
from rental.ltag.selection import Selector
from rental.progress import Limits


class ReferenceParser:
    """Keep one for a grammar: it gets faster as it remembers unifications."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.selector = Selector(grammar)
        self._unifier = Unifier(grammar)

    def parse(
        self, tokens: Sequence[str], *, axiom: str | None = None, limits: Limits = Limits()
    ) -> Answer:
        """The derivations of the tokens as an `axiom`, by default the grammar's."""
        if len(self._unifier) > MAX_REMEMBERED:
            self._unifier = Unifier(self.grammar)
        budget = Budget(limits)
        axiom = axiom or self.grammar.axiom
        packed = PackedForest((), {}, budget)
        endless: tuple[str, ...] = ()
        limit = None
        try:
            chart = Chart(self.selector.anchorings(tokens), len(tokens), budget)
            roots = Forest(chart, chart.goals(axiom), self._unifier, budget).accepted(axiom)
            steps = steps_under(roots, budget)
            endless = endless_trees(steps, budget)
            if not endless:
                packed = PackedForest(roots, steps, budget)
        except LimitReached as reached:
            limit = reached.limit
        except RecursionError:
            limit = "memory"
        return Answer(
            tokens=tuple(tokens),
            count=None if limit or endless else packed.count,
            derivation=packed.derivation,
            unknown=self.selector.unknown(tokens),
            limit=limit,
            endless=endless,
            seconds=budget.seconds,
        )
