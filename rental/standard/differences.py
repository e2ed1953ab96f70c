"""Condition 3: how a standard grammar's derivations differ from the LTAG's, and why."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cache

from rental.convert.parser import ConvertedGrammar
from rental.lazy import LazyMapping
from rental.ltag.derivations import Answer, Derivation
from rental.progress import Limits
from rental.standard.bundles import spelled
from rental.standard.converter import StandardConverter
from rental.standard.expansion import without
from rental.standard.parser import StandardParser

GAINED, REPEATED = "gained", "found twice"
LEFT_OUT, SHAPE = "lost: it uses a tree that is left out", "lost: the schemata do not build it"
SEVERAL = "lost: the principles pass on several features"

_MOST_LISTED = 20_000


class Differences:
    """A loss is put down to a feature if the derivation comes back once the signs lack it."""

    def __init__(self, converter: StandardConverter) -> None:
        self._converter = converter
        self._features = sorted(converter.context.features)
        self._blamed = Counter[str]()
        self._parser = cache(lambda names: StandardParser(_without(converter.converted, names)))

    def kinds(
        self, expected: Answer, found: Answer, axiom: str | None = None, limits: Limits = Limits()
    ) -> list[str]:
        """The kinds of difference between two answers that can be listed."""
        wanted = {str(each): each for each in expected.derivations()}
        counts = Counter(map(str, found.derivations()))
        kinds = [GAINED] * bool(counts.keys() - wanted.keys())
        kinds += [REPEATED] * any(count > 1 for count in counts.values())
        lost = {text for text in wanted if text not in counts}
        if left_out := {text for text in lost if self._uses_left_out(wanted[text])}:
            kinds.append(LEFT_OUT)
        return kinds + self._causes(lost - left_out, expected.tokens, axiom, limits)

    def _causes(
        self, lost: set[str], tokens: Sequence[str], axiom: str | None, limits: Limits
    ) -> list[str]:
        def restored(features: Iterable[str]) -> set[str] | None:
            answer = self._parser(frozenset(features)).parse(tokens, axiom=axiom, limits=limits)
            if answer.count is None or answer.count > _MOST_LISTED:
                return None
            return lost.intersection(map(str, answer.derivations()))

        causes = []
        for feature in sorted(self._features, key=lambda each: -self._blamed[each]):
            if lost and (back := restored([feature])):
                lost = lost - back
                self._blamed[feature] += 1
                causes.append(f"lost: the principles pass on {feature}")
        if lost:
            back = restored(self._features)
            causes += ["lost: no one feature is the cause"] if back is None else []
            causes += [SEVERAL] * bool(back) + [SHAPE] * (back is not None and back != lost)
        return causes

    def _uses_left_out(self, derivation: Derivation) -> bool:
        fails = self._converter.trees[derivation.tree].failure is not None
        return fails or any(self._uses_left_out(each) for _, each in derivation.attachments)


def _without(grammar: ConvertedGrammar, features: Collection[str]) -> ConvertedGrammar:
    hpsg, names = grammar.hpsg, set(map(spelled, features))
    stripped = replace(
        hpsg,
        templates=LazyMapping(hpsg.templates, lambda name: without(hpsg.templates[name], names)),
        constraints=LazyMapping(hpsg.constraints, lambda n: without(hpsg.constraints[n], names)),
        roots={axiom: without(sign, names) for axiom, sign in hpsg.roots.items()},
    )
    return replace(grammar, hpsg=stripped)
