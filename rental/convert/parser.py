"""Parsing with a converted grammar, for answers in LTAG terms."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from rental.convert.derivations import Origin, Translator, TreeUse
from rental.convert.nesting import StandIns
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
        self._stand_ins = StandIns(grammar.hpsg, grammar.origins)
        self.hpsg = Parser(self._stand_ins.grammar, techniques)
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
        chart = self._settled_by_stand_ins(tokens, axiom, limits)
        if chart is None:
            left = replace(limits, seconds=deadline - time.monotonic())
            chart = self.hpsg.parse(tokens, axiom=axiom, limits=left)
        forest = chart.forest
        if not forest.count or not any(origin.alike for origin in self._origins(_labels(forest))):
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

    def _settled_by_stand_ins(
        self, tokens: Sequence[str], axiom: str | None, limits: Limits
    ) -> Chart | None:
        stand_ins = self._stand_ins
        if not stand_ins.templates:
            return None
        chart = self.hpsg.parse(tokens, axiom=axiom, limits=limits, wordless=stand_ins.wordless)
        used = {self.hpsg.compiled.template_names[label] for label in _labels(chart.forest)}
        is_whole = stand_ins.exact and used.isdisjoint(stand_ins.templates)
        return chart if chart.limit or chart.forest.cyclic or is_whole else None

    def translation(self, forest: Forest, index: int) -> TreeUse:
        return self.translator.translate(self.hpsg.constituents(forest.parse(index))).root

    def derivation(self, forest: Forest, index: int) -> Derivation:
        return self.translation(forest, index).derivation()

    def endless(self, forest: Forest) -> tuple[str, ...]:
        """The wordless trees that attach to each other without end."""
        labels = forest.repeatable_labels() if forest.cyclic else set()
        return tuple(sorted({origin.tree for origin in self._origins(labels)}))

    def _origins(self, labels: set[int]) -> list[Origin]:
        written = (self.hpsg.compiled.template_names[label] for label in labels)
        names = (self._stand_ins.templates.get(name, name) for name in written)
        return [self.grammar.origins[name] for name in names if name in self.grammar.origins]


def _labels(forest: Forest) -> set[int]:
    return {left for _, step, left, _ in forest.ways if step == NONE}


def arg_length(sign: FeatureStructure) -> int:
    """How many branchings a template has, without its host's."""
    arcs = sign.arcs()
    listed = list_items(sign, arcs, set(), arcs[0]["ARG"]) if "ARG" in arcs[0] else None
    return len(listed[0]) if listed else 0
