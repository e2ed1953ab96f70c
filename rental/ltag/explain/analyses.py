"""The derivations of a sentence that fail by the fewest clashes, the likeliest first."""

from collections.abc import Collection
from typing import NamedTuple

from rental.ltag.explain.clashes import Conflict, conflicts
from rental.ltag.explain.facts import Written
from rental.ltag.explain.lenient import Lenient, Tallied, Unifications
from rental.ltag.explain.smallest import Built, Smallest, Weight
from rental.ltag.reference.budget import Budget
from rental.ltag.reference.chart import Chart
from rental.ltag.reference.forest import Forest, Phrase, Use

MOST_EXAMINED = 32
MOST_SHOWN = 5


class Failed(NamedTuple):
    built: Built
    conflicts: list[Conflict]
    size: Weight

    @property
    def rank(self) -> Weight:
        """Lower is likelier to be what the author of the sentence meant.

        A clash within one tree mostly shows that the word does not take that tree. A clash of
        word forms is one that another inflection might mend.
        """
        trees, nodes = self.size
        return (
            len(self.conflicts),
            sum(each.with_start for each in self.conflicts),
            trees,
            sum(each.within_one_tree for each in self.conflicts),
            sum(not value.fact.by_form for each in self.conflicts for value in each.values),
            nodes,
        )

    @property
    def removed(self) -> frozenset[Written]:
        return frozenset(each.remove.fact.written for each in self.conflicts)

    @property
    def gist(self) -> frozenset[object]:
        """The same for analyses that differ only away from their clashes."""
        return frozenset(
            (value.ends[0].features, value.atoms, value.position)
            for conflict in self.conflicts
            for value in conflict.values
        )


class Search:
    """Allows one more clash at a time. `best` can be read after a limit has ended the search."""

    def __init__(self, chart: Chart, axiom: str, known: Unifications, budget: Budget) -> None:
        self._chart, self._axiom, self._known, self._budget = chart, axiom, known, budget
        self.best: list[Failed] = []

    def parses(self) -> bool:
        lenient = Lenient(self._known, 0)
        return bool(self._forest(lenient).accepted(self._axiom))

    def run(self) -> None:
        most = 0
        while not self.best or len(self.best[0].conflicts) > most:
            most += 1
            lenient = Lenient(self._known, most)
            self._keep(self.best + self._examine(lenient, MOST_EXAMINED))
            if not lenient.held_back:
                break
        self._keep([self._minimal(failed) for failed in self.best])

    def _keep(self, found: list[Failed]) -> None:
        distinct: dict[object, Failed] = {}
        for failed in sorted(found, key=lambda failed: failed.rank):
            distinct.setdefault(failed.gist, failed)
        ranked = list(distinct.values())[:MOST_SHOWN]
        self.best = [each for each in ranked if each.rank[0] == ranked[0].rank[0]]

    def _minimal(self, failed: Failed) -> Failed:
        """An equation holds wherever its tree or template is used, so fewer may have to go."""
        for spared in (each.remove.fact.written for each in failed.conflicts):
            fewer = failed.removed - {spared}
            if fewer and (found := self._examine(Lenient(self._known, 0, fewer), 1, fewer)):
                return self._minimal(found[0])
        return failed

    def _forest(self, lenient: Lenient) -> Forest[Tallied]:
        return Forest(self._chart, self._chart.goals(self._axiom), lenient, self._budget)

    def _examine(
        self, lenient: Lenient, number: int, removable: Collection[Written] | None = None
    ) -> list[Failed]:
        roots = self._forest(lenient).accepted(self._axiom)
        smallest = Smallest(roots, _weigh, self._budget)

        def promise(root: Phrase) -> Weight:
            stages = [stage for stage, _ in roots[root].tally]
            trees, nodes = smallest.weights[root]
            return len(stages), stages.count("start"), trees, stages.count("within"), nodes

        found = []
        for root in sorted(roots, key=promise)[:number]:
            built = smallest.built(root)
            clashing = conflicts(built, self._known.facts, self._budget, removable)
            found.append(Failed(built, clashing, smallest.weights[root]))
        return found


def _weigh(use: Use) -> Weight:
    return 1, sum(1 for _ in use.anchoring.tree.root.walk())
