"""Parsing with a converted grammar, for answers in LTAG terms."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from rental.convert.derivations import Origin, Translator, TreeUse
from rental.features.structures import FeatureStructure, list_items
from rental.hpsg.compiled import Techniques
from rental.hpsg.forest import NONE, Forest
from rental.hpsg.grammar import HpsgGrammar
from rental.hpsg.parser import Chart, Parser
from rental.lazy import LazyMapping
from rental.ltag.derivations import Answer, Derivation
from rental.progress import Limits

_BYTES_PER_LISTED_WORD = 400


@dataclass(frozen=True)
class ConvertedGrammar:
    """An HPSG grammar, and for the derivation translator the origin of each head's template."""

    hpsg: HpsgGrammar
    origins: Mapping[str, Origin]
    title: str = ""


class ConvertedParser:
    def __init__(self, grammar: ConvertedGrammar, techniques: Techniques = Techniques()) -> None:
        self.grammar = grammar
        self.hpsg = Parser(grammar.hpsg, techniques)
        templates = grammar.hpsg.templates
        self.lengths = LazyMapping(templates, lambda name: arg_length(templates[name]))
        self.translator = Translator(grammar.origins, self.lengths)

    def parse(
        self, tokens: Sequence[str], *, axiom: str | None = None, limits: Limits | None = None
    ) -> Answer:
        return self.answer(tokens, axiom=axiom, limits=limits)[0]

    def answer(
        self, tokens: Sequence[str], *, axiom: str | None = None, limits: Limits | None = None
    ) -> tuple[Answer, Forest]:
        started = time.process_time()
        chart = self.chart(tokens, axiom=axiom, limits=limits)
        forest = chart.forest
        count = None if chart.limit else forest.count
        derivation = partial(self.derivation, forest)
        seconds = time.process_time() - started
        endless = self.endless(forest)
        answer = Answer(
            tuple(tokens), count, derivation, chart.unknown, chart.limit, endless, seconds
        )
        return answer, forest

    def chart(
        self, tokens: Sequence[str], *, axiom: str | None = None, limits: Limits | None = None
    ) -> Chart:
        """A chart whose forest has each derivation once."""
        limits = limits or Limits()
        deadline = time.monotonic() + limits.seconds
        chart = self.hpsg.parse(tokens, axiom=axiom, limits=limits)
        forest = chart.forest
        labels = {left for _, step, left, _ in forest.ways if step == NONE}
        if not forest.count or not any(origin.alike for origin in self._origins(labels)):
            return chart
        # Which anchor is the empty one does not show in a derivation, so only listing can tell.
        distinct: dict[str, int] = {}
        for index in range(forest.count):
            distinct.setdefault(str(self.derivation(forest, index)), index)
            if len(distinct) * len(tokens) * _BYTES_PER_LISTED_WORD > limits.megabytes << 20:
                return Chart(Forest(), chart.unknown, "memory")
            if time.monotonic() > deadline:
                return Chart(Forest(), chart.unknown, "time")
        return replace(chart, forest=forest.only(distinct.values()))

    def translation(self, forest: Forest, index: int) -> TreeUse:
        return self.translator.translate(self.hpsg.constituents(forest.parse(index))).root

    def derivation(self, forest: Forest, index: int) -> Derivation:
        return self.translation(forest, index).derivation()

    def endless(self, forest: Forest) -> tuple[str, ...]:
        """The wordless trees that attach to each other without end."""
        labels = forest.repeatable_labels() if forest.cyclic else set()
        return tuple(sorted(origin.tree for origin in self._origins(labels)))

    def _origins(self, labels: set[int]) -> list[Origin]:
        names = (self.hpsg.compiled.template_names[label] for label in labels)
        return [self.grammar.origins[name] for name in names if name in self.grammar.origins]


def arg_length(sign: FeatureStructure) -> int:
    """How many branchings a template has, without its host's."""
    arcs = sign.arcs()
    listed = list_items(sign, arcs, set(), arcs[0]["ARG"]) if "ARG" in arcs[0] else None
    return len(listed[0]) if listed else 0
