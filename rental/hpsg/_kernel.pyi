from collections.abc import Mapping, Sequence

# Types of the nodes, root first; then the source, feature and target of each arc.
Graph = tuple[Sequence[int], Sequence[int], Sequence[int], Sequence[int]]

# A value in one of several structures: the structure's place among them, and a path.
Place = tuple[int, Sequence[int]]

class Parser:
    """Everything is a number. -1 is a failed unification, a missing child or no position."""

    def __init__(
        self,
        parents: Sequence[Sequence[int]],
        features: Sequence[tuple[int, int]],
        string_type: int,
        constraints: Mapping[int, Graph],
        deleted: Sequence[int],
        restricted: Sequence[int],
        promise: int,
        techniques: tuple[bool, bool, bool],
        /,
    ) -> None:
        """A feature is its introducer and value type. Raises `TypeError(type, is_recursive)`."""

    def define(self, graph: Graph, /) -> int: ...
    def definition(self, definition: int, /) -> Graph: ...
    def combine(
        self,
        definitions: Sequence[int],
        meetings: Sequence[tuple[Place, Place]],
        root_type: int,
        arcs: Mapping[int, Place],
        dropped: Sequence[int],
        /,
    ) -> int:
        """Unifies at the meetings, and defines a new root with `arcs`; a cycle is a failure.

        With no type for that root, it defines the value of the one arc.
        """

    def forbid_cycles(self) -> None:
        """From now on a rule or root fails where it would make a cycle."""

    def add_rule(self, definition: int, daughters: Sequence[Sequence[int]], /) -> None:
        """Adds one step for the first two daughters, and one for each further daughter."""

    def add_template(self, graph: Graph, /) -> int: ...
    def parse(
        self,
        words: Sequence[tuple[int, Sequence[int], Sequence[int]]],
        length: int,
        keepers: Sequence[int],
        root: int,
        seconds: float,
        memory: int,
        /,
    ) -> tuple[list[int], list[int], int, bool]:
        """From (position, templates, constraints) to ways, roots, edge count and cyclicity.

        Raises `TimeoutError` or `MemoryError`. The numbers of signs last until the next call.
        """

    def lexical_sign(self, template: int, constraints: Sequence[int], /) -> int: ...
    def apply(self, step: int, left: int, right: int, /) -> int: ...
    def satisfies(self, sign: int, definition: int, /) -> bool: ...
    def sign(self, sign: int, /) -> Graph: ...
