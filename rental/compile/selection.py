"""Selection features, and the selector daughter of each schema, found from the rules' structure.

A daughter selects its sister if it holds a part of the sister deeper inside than the sister does.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rental.compile.graphs import Graph, Path
from rental.compile.signs import COLUMNS, Signs
from rental.compile.source import Schema
from rental.errors import RentalError
from rental.features.structures import FIRST, REST

_SHALLOW = 2
"""How deep in a sign the part lies that selection takes whole, such as SYNSEM.LOCAL."""


class Selector(NamedTuple):
    """The daughter, from 1, through which a trunk passes, and the features by which it selects."""

    schema: Schema
    daughter: int
    features: tuple[Path, ...]


@dataclass(frozen=True)
class Selection:
    """`valence` are the features that a head uses up. `others` could have been chosen too."""

    features: tuple[Path, ...]
    valence: tuple[Path, ...]
    others: tuple[Path, ...]
    selectors: tuple[Selector, ...]


class _Hold(NamedTuple):
    """A feature of one daughter holds a part of a sister, which lies `depth` deep in the sister."""

    daughter: int
    sister: int
    feature: Path
    depth: int


def written(feature: Path) -> str:
    return ".".join(feature)


def choose_selection(signs: Signs, schemata: Sequence[Schema], chosen: Sequence[str]) -> Selection:
    """`chosen` are paths or their ends, such as `MOD`. With none, the features are proposed."""
    rules = [_Rule(signs, schema) for schema in schemata]
    possible = list(dict.fromkeys(hold.feature for rule in rules for hold in rule.holds))
    features = [f for name in chosen for f in _named(name, possible)]
    if not chosen:
        features = [f for rule in rules for f in rule.proposal()]
    features = list(dict.fromkeys(features))
    mothers = [signs.column(schema.row, 0) for schema in schemata]
    selectors = [rule.selector(features, mothers) for rule in rules]
    valence = {
        feature
        for rule, selector in zip(rules, selectors, strict=True)
        if rule.is_head(selector.daughter)
        for feature in selector.features
    }
    return Selection(
        tuple(features),
        tuple(each for each in features if each in valence),
        tuple(each for each in possible if each not in features),
        tuple(selectors),
    )


def _named(name: str, possible: list[Path]) -> list[Path]:
    end = tuple(name.strip().upper().split("."))
    if found := [each for each in possible if each[-len(end) :] == end]:
        return found
    known = f"only by {', '.join(map(written, possible))}" if possible else "or by any feature"
    raise RentalError(f"no rule selects a daughter by {name}, {known}")


class _Rule:
    def __init__(self, signs: Signs, schema: Schema) -> None:
        self._signs, self._schema = signs, schema
        self._graph = graph = signs.graph(schema.row)
        self._daughters = range(1, schema.arity + 1)
        self._paths: list[dict[int, Path]] = [
            {node: path for path, node in graph.paths(graph.arcs[0][column])}
            if column in graph.arcs[0]
            else {}
            for column in COLUMNS[: schema.arity + 1]
        ]
        self.holds = list(dict.fromkeys(self._holds(graph)))

    def proposal(self) -> list[Path]:
        """The features by which the best selector holds the most of each sister."""
        best = self._best(self.holds)
        own = sorted((h for h in self.holds if h.daughter == best), key=lambda h: -h.depth)
        return list({hold.sister: hold.feature for hold in own}.values())

    def selector(self, features: list[Path], mothers: list[int]) -> Selector:
        holds = [hold for hold in self.holds if hold.feature in features]
        daughter = self._best(holds) or self._unselected(mothers)
        own = dict.fromkeys(hold.feature for hold in holds if hold.daughter == daughter)
        return Selector(self._schema, daughter, tuple(own))

    def is_head(self, daughter: int) -> bool:
        return self._inherited(daughter) == max(map(self._inherited, self._daughters))

    def _holds(self, graph: Graph) -> Iterator[_Hold]:
        is_inner = graph.hierarchy.is_difference_list_feature
        for daughter in self._daughters:
            for sister in self._daughters:
                for node, outer in self._paths[daughter].items():
                    inner = self._paths[sister].get(node)
                    if inner is None or len(outer) <= len(inner):
                        continue
                    cells = (n for n, f in enumerate(outer) if f in (FIRST, REST) or is_inner(f))
                    is_end = outer[len(outer) - len(inner) :] == inner
                    end = next(cells, len(outer) - len(inner) * is_end)
                    # Two features deep in both signs share a value, as indices do: neither selects.
                    if end == len(outer) and len(inner) > _SHALLOW:
                        continue
                    is_kept = self._passes(daughter, outer[:end])
                    if end and not (is_kept or any(map(is_inner, inner))):
                        yield _Hold(daughter, sister, outer[:end], len(inner))

    def _passes(self, daughter: int, feature: Path) -> bool:
        """Whether the mother has a daughter's value, so that the rule does not reduce it."""
        mother, own = (self._graph.follow(0, (COLUMNS[n], *feature)) for n in (0, daughter))
        return mother == own

    def _best(self, holds: list[_Hold]) -> int:
        """Where daughters select each other, the head wins. 0 if none selects."""

        def strength(daughter: int) -> tuple[int, int, int]:
            own = [hold for hold in holds if hold.daughter == daughter]
            sisters = len({hold.sister for hold in own})
            return sisters, -min(hold.depth for hold in own), self._inherited(daughter)

        return max(sorted({hold.daughter for hold in holds}), key=strength, default=0)

    def _inherited(self, daughter: int) -> int:
        """How many values the mother has from a daughter, in the same place."""
        mother = self._paths[0]
        is_inner = self._graph.hierarchy.is_difference_list_feature
        return sum(
            mother.get(node) == path and not any(map(is_inner, path))
            for node, path in self._paths[daughter].items()
        )

    def _unselected(self, mothers: list[int]) -> int:
        """A daughter that the mother cannot be, so that trunks end: the head, or a word.

        Where the mother can be any, the head is left to be a foot.
        """
        signs, row = self._signs, self._schema.row

        def fitness(daughter: int) -> tuple[bool, int, bool, int]:
            sign = signs.column(row, daughter)
            is_word = all(signs.unified(sign, mother) is None for mother in mothers)
            ends = signs.unified(sign, signs.column(row, 0)) is None
            return ends, self._inherited(daughter) * (1 if ends else -1), is_word, daughter

        return max(self._daughters, key=fitness)
