"""Condition 3: how a standard grammar's derivations differ from the LTAG's, and why."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cache

from rental.convert.parser import ConvertedGrammar
from rental.lazy import LazyMapping
from rental.ltag.derivations import Answer, Derivation
from rental.ltag.trees import Tree
from rental.progress import Limits
from rental.standard.bundles import spelled
from rental.standard.converter import StandardConverter
from rental.standard.expansion import without
from rental.standard.parser import StandardParser
from rental.standard.trees import solved

GAINED, REPEATED = "gained", "found twice"
LEFT_OUT, SHAPE = "lost: it uses a tree that is left out", "lost: the schemata do not build it"
SEVERAL, UNTRACED = "lost: a clash in several features", "lost: not traced within the limits"

_MOST_LISTED = 20_000


class Differences:
    """A loss is put down to a feature if the derivation comes back once the signs lack it."""

    def __init__(self, converter: StandardConverter) -> None:
        self._converter = converter
        self._features = sorted(converter.context.features)
        self._parser = cache(lambda names: StandardParser(_without(converter.converted, names)))
        self._stopped = cache(lambda name: _stopped(converter.grammar.trees[name]))

    def kinds(
        self, expected: Answer, found: Answer, axiom: str | None = None, limits: Limits = Limits()
    ) -> list[str]:
        """The kinds of difference between two answers that can be listed."""
        wanted = {str(each): _trees(each) for each in expected.derivations()}
        counts = Counter(map(str, found.derivations()))
        kinds = [GAINED] * bool(counts.keys() - wanted.keys())
        kinds += [REPEATED] * any(count > 1 for count in counts.values())
        lost = {text: trees for text, trees in wanted.items() if text not in counts}
        converted = self._converter.trees
        built = {
            text: own for text, own in lost.items() if not any(converted[t].failure for t in own)
        }
        kinds += [LEFT_OUT] * (len(built) < len(lost))
        return kinds + self._causes(built, expected.tokens, axiom, limits)

    def _causes(
        self, used: dict[str, set[str]], tokens: Sequence[str], axiom: str | None, limits: Limits
    ) -> list[str]:
        lost, causes = set(used), []

        def restored(features: Iterable[str]) -> set[str] | None:
            answer = self._parser(frozenset(features)).parse(tokens, axiom=axiom, limits=limits)
            if answer.count is None or answer.count > _MOST_LISTED:
                return None
            return lost.intersection(map(str, answer.derivations()))

        # To drop a feature also lets in other readings of the words, so the likeliest go first.
        stopped = Counter(f for trees in used.values() for t in trees for f in self._stopped(t))
        for feature in sorted(self._features, key=lambda each: -stopped[each]):
            if lost and (back := restored([feature])):
                lost -= back
                causes.append(f"lost: a clash in {feature}")
        if not lost:
            return causes
        if (back := restored(self._features)) is None:
            return [*causes, UNTRACED]
        return causes + [SEVERAL] * bool(back) + [SHAPE] * (back != lost)


def _trees(derivation: Derivation) -> set[str]:
    return {derivation.tree}.union(*(_trees(each) for _, each in derivation.attachments))


def _stopped(tree: Tree) -> set[str]:
    """The features that a tree's equations speak of, but not at its root."""
    sides = solved(tree).at
    spoken = {feature for pair in sides.values() for side in pair for feature in side.find().arcs}
    return spoken - sides[()].bottom.find().arcs.keys()


def _without(grammar: ConvertedGrammar, features: Collection[str]) -> ConvertedGrammar:
    hpsg, names = grammar.hpsg, set(map(spelled, features))
    stripped = replace(
        hpsg,
        templates=LazyMapping(hpsg.templates, lambda name: without(hpsg.templates[name], names)),
        constraints=LazyMapping(hpsg.constraints, lambda n: without(hpsg.constraints[n], names)),
        roots={axiom: without(sign, names) for axiom, sign in hpsg.roots.items()},
    )
    return replace(grammar, hpsg=stripped)
