"""The kernel's unifier, for signs that are known by number. Equal signs have one number.

A row holds several signs that may share values, such as a rule's mother and daughters.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache, lru_cache

from rental.compile.graphs import Graph, Path, generalization
from rental.compile.hierarchy import Hierarchy
from rental.errors import RentalError
from rental.features.structures import TOP, FeatureStructure
from rental.features.types import TypeDefinition
from rental.hpsg.compiled import FAILED, CompiledGrammar, Techniques
from rental.hpsg.grammar import HpsgGrammar

ROW_LENGTH = 256
COLUMNS = tuple(f" {number}" for number in range(ROW_LENGTH))
MAX_VALUES = 60_000_000
"""In all signs together: about a gigabyte. It is estimated from one sign in `_MEASURED`."""
_MEASURED = 64
TOO_LARGE = "try other selection features, or ignore the features of meanings (--ignore)"

Place = tuple[int, Path]
"""A value in one of several signs or rows: its place among them, and a path."""


def at(part: int, column: int) -> Place:
    return part, (COLUMNS[column],)


class Signs(CompiledGrammar):
    """None is a failed unification. As every type has the columns, even atoms can be shared."""

    def __init__(self, types: Mapping[str, TypeDefinition], hierarchy: Hierarchy) -> None:
        self.types, self.hierarchy = types, hierarchy
        top = replace(types[TOP], features=dict.fromkeys(COLUMNS, TOP))
        super().__init__(HpsgGrammar({**types, TOP: top}, {}, {}, "", {}, {}), Techniques())
        self._dropped: list[int] = []
        self._measured = self._values = 0
        self.graph = lru_cache(2048)(self._graph)
        self.generalized = cache(self._generalized)
        self.unified = cache(self._unified)

    def drop(self, features: Iterable[str]) -> None:
        """Leaves these features out of every later result, in addition to earlier ones."""
        self._dropped += self._declared(features)
        self.generalized.cache_clear()
        self.unified.cache_clear()

    def define(self, structure: FeatureStructure) -> int | None:
        number = self.kernel.define(self._encode("a sign", structure))
        is_sound = number != FAILED and self._combine([number], [], FAILED, [(0, ())]) is not None
        return number if is_sound else None

    def of_graph(self, graph: Graph) -> int:
        """The number of a structure that is known to fit its types."""
        number = self.kernel.define(self._encode("a sign", graph.structure()))
        if number == FAILED:
            raise RentalError("a sign that the rules made does not fit its types")
        return self.restricted(number)

    def restricted(self, sign: int) -> int:
        number = self.combine([sign], [], (0, ()))
        return sign if number is None else number

    def combine(
        self, parts: Sequence[int], meetings: Sequence[tuple[Place, Place]], kept: Place
    ) -> int | None:
        return self._combine(parts, meetings, FAILED, [kept])

    def row(
        self, parts: Sequence[int], meetings: Sequence[tuple[Place, Place]], kept: Sequence[Place]
    ) -> int | None:
        return self._combine(parts, meetings, self._types[TOP], kept)

    def column(self, row: int, column: int) -> int:
        number = self.combine([row], [], at(0, column))
        assert number is not None
        return number

    def subsumes(self, general: int, specific: int) -> bool:
        return self.unified(general, specific) == specific

    def structure(self, sign: int) -> FeatureStructure:
        types, sources, features, targets = self.kernel.definition(sign)
        return FeatureStructure(
            tuple(self._type_names[each] for each in types),
            tuple(sources),
            tuple(self._feature_names[each] for each in features),
            tuple(targets),
        )

    def _combine(
        self,
        parts: Sequence[int],
        meetings: Sequence[tuple[Place, Place]],
        root: int,
        kept: Sequence[Place],
    ) -> int | None:
        features = self._features

        def coded(place: Place) -> tuple[int, list[int]]:
            return place[0], [features[each] for each in place[1]]

        number = self.kernel.combine(
            parts,
            [(coded(one), coded(other)) for one, other in meetings],
            root,
            {features[COLUMNS[column]]: coded(place) for column, place in enumerate(kept)},
            self._dropped,
        )
        if number >= self._measured + _MEASURED:
            self._values += _MEASURED * len(self.kernel.definition(number)[1])
            self._measured = number
            if self._values > MAX_VALUES:
                raise RentalError(f"the grammar needs too much memory to compile; {TOO_LARGE}")
        return None if number == FAILED else number

    def _graph(self, sign: int) -> Graph:
        structure = self.structure(sign)
        return Graph(list(structure.types), structure.arcs(), self.hierarchy)

    def _unified(self, first: int, second: int) -> int | None:
        return self.combine([first, second], [((0, ()), (1, ()))], (0, ()))

    def _generalized(self, first: int, second: int) -> int:
        if self.subsumes(first, second):
            return first
        return self.of_graph(generalization(self.graph(first), self.graph(second)))
