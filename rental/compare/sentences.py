"""The derivations that a sentence gained and lost, each beside its nearest counterpart."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Literal

from rental.compare.forests import Derivations
from rental.compare.shapes import DerivationDiff, MarkedDerivation
from rental.convert.discriminants import Fact, with_facts
from rental.hpsg.splitting import Annotated
from rental.views.analyses import derivation_tree, derived_tree
from rental.views.shapes import DerivationNode

_Use = tuple[str, tuple[int, ...]]


class Side:
    """All derivations of a sentence under one of the two grammars."""

    def __init__(self, derivations: Derivations, tokens: Sequence[str]) -> None:
        self.derivations = derivations
        self.tokens = tokens

    def page(self, part: Derivations, indices: range, other: "Side") -> list[DerivationDiff]:
        """Some derivations out of `part`, which only this side has."""
        diffs = []
        for index in range(max(indices.start, 0), min(indices.stop, part.forest.count or 0)):
            one = part._replace(forest=part.forest.only([index]))
            own = self._drawn(one, 0)
            facts = {self._renamed(fact) for fact in with_facts(one.parser, one.forest).counts()}
            nearest = other._nearest(facts)
            if nearest is not None:
                ours, theirs = (
                    dict(self._uses(own.derivation)),
                    dict(other._uses(nearest.derivation)),
                )
                own.marks, nearest.marks = _marks(ours, theirs), _marks(theirs, ours)
            diffs.append(DerivationDiff(own, nearest))
        return diffs

    @cached_property
    def _annotated(self) -> Annotated[Fact]:
        return with_facts(self.derivations.parser, self.derivations.forest)

    def _nearest(self, wanted: set[Fact]) -> MarkedDerivation | None:
        """The derivation with most of these facts, and fewest others."""
        if not self.derivations.forest.count:
            return None
        forest, stated = self._annotated
        scores = [sum(3 if self._renamed(f) in wanted else -1 for f in facts) for facts in stated]
        return self._drawn(self.derivations._replace(forest=forest), forest.best(scores))

    def _renamed(self, fact: Fact) -> Fact:
        return fact._replace(tree=self.derivations.name(fact.tree)) if fact.tree else fact

    def _drawn(self, among: Derivations, index: int) -> MarkedDerivation:
        root = among.parser.translation(among.forest, index)
        trees = derivation_tree(root, self.tokens), derived_tree(root, self.tokens)
        return MarkedDerivation(str(root.derivation()), *trees, {})

    def _uses(
        self, node: DerivationNode, host: _Use | None = None
    ) -> Iterator[tuple[_Use, tuple[DerivationNode, _Use | None]]]:
        use = (self.derivations.name(node.tree), tuple(node.positions))
        yield use, (node, host)
        for child in node.children:
            yield from self._uses(child, use)


def _marks(
    own: dict[_Use, tuple[DerivationNode, _Use | None]],
    other: dict[_Use, tuple[DerivationNode, _Use | None]],
) -> dict[int, Literal["tree", "attachment"]]:
    marks: dict[int, Literal["tree", "attachment"]] = {}
    for use, (node, host) in own.items():
        if use not in other:
            marks[node.use] = "tree"
            continue
        twin, twin_host = other[use]
        # Under another tree of the same words an address means something else.
        on_same_words = host and twin_host and host[1] == twin_host[1]
        if twin.address != node.address if host == twin_host else not on_same_words:
            marks[node.use] = "attachment"
    return marks
