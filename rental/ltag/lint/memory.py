"""What lint keeps from one version of a grammar to the next."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

Result = TypeVar("Result")


class Memory:
    """A result is reused while its inputs are equal. Inputs that are unchanged compare at once."""

    def __init__(self) -> None:
        self._known: dict[Hashable, tuple[tuple[Any, ...], object]] = {}
        self._earlier: dict[Hashable, tuple[tuple[Any, ...], object]] = {}

    def begin(self) -> None:
        """Forgets what the last version had no use for."""
        self._earlier, self._known = self._known, {}

    def recall(self, key: Hashable, make: Callable[..., Result], *inputs: Any) -> Result:
        """`make` must depend on nothing but its `inputs`, and its result must not be changed."""
        kept = self._known.get((make, key)) or self._earlier.get((make, key))
        result = kept[1] if kept and kept[0] == inputs else make(*inputs)
        self._known[make, key] = inputs, result
        return cast(Result, result)
