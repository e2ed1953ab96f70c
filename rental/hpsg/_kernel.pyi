from collections.abc import Mapping, Sequence

# Types of the nodes, root first; then the source, feature and target of each arc.
Graph = tuple[Sequence[int], Sequence[int], Sequence[int], Sequence[int]]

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
