"""From tokens to an `Explanation`."""

from collections.abc import Sequence

from rental.ltag.explain.analyses import Search
from rental.ltag.explain.facts import Facts
from rental.ltag.explain.lenient import Unifications
from rental.ltag.explain.pieces import completion, covers
from rental.ltag.explain.results import Explanation
from rental.ltag.explain.wording import Wording, listed, quoted
from rental.ltag.grammar import Grammar
from rental.ltag.reference.budget import Budget, LimitReached
from rental.ltag.reference.chart import Chart
from rental.ltag.reference.states import MAX_REMEMBERED
from rental.ltag.selection import Selector
from rental.progress import Limits


class Explainer:
    """Keep one for a grammar: it gets faster as it remembers unifications."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.selector = Selector(grammar)
        self._known = Unifications(Facts(grammar))

    def explain(
        self, tokens: Sequence[str], *, axiom: str | None = None, limits: Limits = Limits()
    ) -> Explanation:
        """Why the tokens do not parse as an `axiom`, by default the grammar's."""
        if len(self._known) > MAX_REMEMBERED:
            self._known = Unifications(self._known.facts)
        budget = Budget(limits)
        axiom = axiom or self.grammar.axiom
        explanation = Explanation(
            list(tokens),
            "undecided",
            unknown=list(self.selector.unknown(tokens)),
            broken_trees=self._broken_trees(tokens),
        )
        try:
            self._work_out(explanation, axiom, budget)
        except LimitReached as reached:
            explanation.limit = reached.limit
        except RecursionError:
            explanation.limit = "memory"
        explanation.summary = _summary(explanation, axiom)
        explanation.seconds = budget.seconds
        return explanation

    def _work_out(self, explanation: Explanation, axiom: str, budget: Budget) -> None:
        """Fill in the explanation step by step, so that a limit leaves what was found."""
        tokens = explanation.tokens
        chart = Chart(self.selector.anchorings(tokens), len(tokens), budget)
        if chart.goals(axiom):
            search = Search(chart, axiom, self._known, budget)
            if search.parses():
                explanation.verdict = "parses"
                return
            explanation.verdict = "features"
            try:
                search.run()
            finally:
                explanation.analyses = [
                    Wording(failed.built, tokens).analysis(failed.conflicts)
                    for failed in search.best
                ]
            if search.best:
                # A word in a tree that it does not fit is often a word that lacks an argument.
                if any(conflict.within_one_tree for conflict in search.best[0].conflicts):
                    whole = completion(chart, tokens, axiom, self._known, budget)
                    explanation.pieces = [whole] if whole else []
                return
        explanation.verdict = "structure"
        for pieces in covers(chart, tokens, axiom, self._known, budget):
            explanation.pieces = pieces

    def _broken_trees(self, tokens: Sequence[str]) -> list[str]:
        selections = (each for token in set(tokens) for each in self.selector.select(token))
        trees = (tree for selection in selections for tree in selection.trees)
        return sorted({tree.name for tree in trees if not self.selector.is_usable(tree)})


def _summary(explanation: Explanation, axiom: str) -> str:
    tokens, limit = explanation.tokens, explanation.limit
    if explanation.verdict == "parses":
        return "The sentence parses."
    if explanation.verdict == "undecided":
        return f"The {limit} limit was reached before it was known whether the sentence parses."
    if explanation.verdict == "features":
        summary = "The trees fit together, but their features clash"
        if explanation.analyses:
            features = dict.fromkeys(each.feature for each in explanation.analyses[0].clashes)
            summary += f": the closest analysis fails on {listed(f'<{name}>' for name in features)}"
        for need in (need for piece in explanation.pieces for need in piece.needs):
            where = f"after {quoted([tokens[need.position - 1]])}" if need.position else "in front"
            summary += f". It would parse with one more {need.category} {where}"
    else:
        summary = f"Even without features, the trees do not fit together as one {axiom}"
        covered = {n for piece in explanation.pieces for n in range(piece.start, piece.end)}
        left_out = [quoted([token]) for n, token in enumerate(tokens) if n not in covered]
        if left_out and not limit:
            summary += f", and no piece can be made with {listed(dict.fromkeys(left_out))}"
    if unknown := [quoted([token]) for token in explanation.unknown]:
        summary += f". The grammar does not know {listed(unknown)}"
    return f"{summary}. The {limit} limit cut the search short." if limit else f"{summary}."
