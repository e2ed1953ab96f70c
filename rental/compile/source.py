"""The HPSG that is compiled, and parsing with it in the library's own HPSG parser."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from time import monotonic
from typing import Literal, NamedTuple

from rental.compile.signs import COLUMNS, Signs
from rental.features.structures import CONS, FIRST, LIST, NULL, REST, TOP, FeatureStructure
from rental.features.types import TypeDefinition
from rental.hpsg.forest import Forest
from rental.hpsg.grammar import DAUGHTERS, HpsgGrammar, Lexeme, Paradigm, Rule
from rental.hpsg.parser import Parser
from rental.lazy import LazyMapping
from rental.progress import Limits

MAX_LEXICAL_RULES = 7
"""After so many on one entry, as in the LKB, none may apply again."""


class Schema(NamedTuple):
    """A rule, as a row of its mother and daughters."""

    name: str
    row: int
    arity: int


class Word(NamedTuple):
    """An entry after some lexical rules. Its `form` may have spaces, and none if it is generic.

    `stages` are the type and the sign of the entry, and after each rule. A rule that shares its
    type with others stands under its own name. `aliases` are the form in other letter cases.
    """

    form: str
    stem: str
    entry: str
    stages: tuple[tuple[str, int], ...]
    aliases: tuple[str, ...] = ()

    @property
    def sign(self) -> int:
        return self.stages[-1][1]

    def restricted(self, restrict: Callable[[int], int]) -> "Word":
        return self._replace(stages=tuple((kind, restrict(sign)) for kind, sign in self.stages))

    @property
    def spellings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((self.form, *self.aliases)))


@dataclass
class SourceGrammar:
    """`labels` name the nodes that they subsume. On `endless` entries lexical rules were cut.

    `restrictor` has the features that the grammar's settings let a parser pack without. Letter
    case is ignored, as by DELPH-IN's parsers, unless the grammar `is_cased`.
    """

    title: str
    signs: Signs
    schemata: list[Schema]
    words: list[Word]
    roots: list[int]
    labels: list[tuple[str, int]]
    deleted: tuple[str, ...]
    endless: list[str]
    restrictor: list[str]
    is_cased: bool


@dataclass(frozen=True)
class Readings:
    """`count` is None if a `limit` was hit, or if there is no end of readings."""

    count: int | None
    limit: Literal["time", "memory"] | None = None


class SourceParser:
    """Counts readings as DELPH-IN's parsers do: each choice of entries and rules is one."""

    def __init__(self, grammar: SourceGrammar) -> None:
        self._grammar = grammar
        signs = grammar.signs
        readings: dict[str, Counter[int]] = defaultdict(Counter)
        for word in grammar.words:
            for spelling in word.spellings:
                readings[spelling][word.sign] += 1
        templates = {
            form: tuple(f"{sign} {n}" for sign, count in own.items() for n in range(count))
            for form, own in readings.items()
        }
        unknown = Lexeme(templates.pop("", ()))
        self.forms = templates.keys()
        self._longest = max((form.count(" ") + 1 for form in templates), default=1)
        names = dict.fromkeys(name for each in (*templates.values(), unknown[0]) for name in each)
        # The daughters' list is the parser's own, so that any sign can be a rule's mother.
        types = {name: _without_daughters(each) for name, each in signs.types.items()}
        types[TOP] = replace(types[TOP], features={DAUGHTERS: LIST})
        hpsg = HpsgGrammar(
            types,
            {schema.name: Rule(self._rule(schema)) for schema in grammar.schemata},
            {str(root): signs.structure(root) for root in grammar.roots},
            str(grammar.roots[0]),
            LazyMapping(names, lambda name: signs.structure(int(name.split()[0]))),
            {form: Paradigm((Lexeme(own),)) for form, own in templates.items()},
            unknown=(unknown,),
            deleted=grammar.deleted,
        )
        self._parser = Parser(hpsg)
        self._parser.compiled.kernel.forbid_cycles()

    def parse(self, tokens: Sequence[str], limits: Limits = Limits()) -> Readings:
        deadline, total = monotonic() + limits.seconds, 0
        text = " ".join(tokens) if self._grammar.is_cased else " ".join(tokens).lower()
        for words in self._segmentations(text.split()):
            forests = []
            for root in self._grammar.roots:
                left = replace(limits, seconds=max(deadline - monotonic(), 0))
                chart = self._parser.parse(words, axiom=str(root), limits=left)
                if chart.limit or chart.forest.cyclic:
                    return Readings(None, chart.limit)
                if monotonic() > deadline:
                    return Readings(None, "time")
                forests += [chart.forest] if chart.forest.count else []
            total += _distinct(forests)
        return Readings(total)

    def _segmentations(self, tokens: list[str]) -> Iterator[list[str]]:
        """Each way to join tokens into the forms of several words."""
        pending: list[tuple[int, list[str]]] = [(0, [])]
        while pending:
            start, words = pending.pop()
            if start == len(tokens):
                yield words
            for end in range(start + 1, min(start + self._longest, len(tokens)) + 1):
                form = " ".join(tokens[start:end])
                if end == start + 1 or form in self.forms:
                    pending.append((end, [*words, form]))

    def _rule(self, schema: Schema) -> FeatureStructure:
        graph = self._grammar.signs.graph(schema.row).copy()
        row = [
            graph.arcs[0].get(column) or graph.add(TOP) for column in COLUMNS[: schema.arity + 1]
        ]
        daughters = graph.add(NULL)
        for daughter in reversed(row[1:]):
            daughters = graph.add(CONS, {FIRST: daughter, REST: daughters})
        graph.types[0], graph.arcs[0] = graph.types[row[0]], {**graph.arcs[row[0]]}
        graph.arcs[0][DAUGHTERS] = daughters
        return graph.structure()


def _without_daughters(definition: TypeDefinition) -> TypeDefinition:
    features = {name: value for name, value in definition.features.items() if name != DAUGHTERS}
    return replace(definition, features=features)


def _distinct(forests: list[Forest]) -> int:
    """A reading that meets several roots counts once."""
    if len(forests) < 2:
        return sum(forest.count or 0 for forest in forests)
    return len({tuple(f.parse(index)) for f in forests for index in range(f.count or 0)})
