"""Questions about a type hierarchy that has all its greatest lower bounds."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from rental.features.structures import STRING, is_string_type


class Wrapper(NamedTuple):
    """A type with a value at `front`. The `other` feature is that list's end, or else it lists
    the values from which types compute the front: lists to append, or booleans to join.
    """

    type: str
    front: str
    other: str
    computes: bool = False


class Hierarchy:
    """`parents` has general types first. Each feature has an introducer and a type of values.

    `wrappers` hold lists that can be joined, and `operations` compute other values.
    """

    def __init__(self, parents: Mapping[str, tuple[str, ...]]) -> None:
        self.parents = parents
        self.introducers: dict[str, str] = {}
        self.values: dict[str, str] = {}
        self.wrappers: list[Wrapper] = []
        self.operations: list[Wrapper] = []
        self._codes = {name: 1 << number for number, name in enumerate(parents)}
        for name in reversed(list(parents)):
            for parent in parents[name]:
                self._codes[parent] |= self._codes[name]
        self._coded = {code: name for name, code in self._codes.items()}
        self.meet = cache(self._meet)
        self.join = cache(self._join)
        self.features_of = cache(self._features_of)
        self.bare = cache(self._bare)
        self.wrappers_of = cache(self._wrappers_of)

    def subsumes(self, general: str, specific: str) -> bool:
        return self.meet(general, specific) == specific

    def is_leaf(self, name: str) -> bool:
        return is_string_type(name) or (name != STRING and self._codes[name].bit_count() == 1)

    def leaves(self, name: str) -> list[str]:
        return [each for each in self.parents if self.is_leaf(each) and self.subsumes(name, each)]

    def is_difference_list(self, name: str) -> bool:
        """Whether a type wraps a list so that lists can be joined. Append lists count too."""
        return bool(name and self.wrappers_of(name))

    def is_difference_list_feature(self, feature: str) -> bool:
        return any(feature in (each.front, each.other) for each in self.wrappers)

    def _bare(self, name: str, like: str) -> str:
        """The lowest type above `name` that has no more features than `like`."""
        features = {*self.features_of(like)}
        above = (each for each in reversed([*self.parents]) if self.subsumes(each, name))
        return next(each for each in above if features.issuperset(self.features_of(each)))

    def _wrappers_of(self, name: str) -> tuple[Wrapper, ...]:
        return tuple(each for each in self.wrappers if self.subsumes(each.type, name))

    def _features_of(self, name: str) -> tuple[str, ...]:
        return tuple(f for f, bearer in self.introducers.items() if self.subsumes(bearer, name))

    def _meet(self, first: str, second: str) -> str | None:
        if first == second:
            return first
        for string, other in ((first, second), (second, first)):
            if is_string_type(string):
                is_above = not is_string_type(other) and self.subsumes(other, STRING)
                return string if is_above else None
        return self._coded.get(self._codes[first] & self._codes[second])

    def _join(self, first: str, second: str) -> str:
        if first == second:
            return first
        one, other = (self._codes[STRING if is_string_type(n) else n] for n in (first, second))
        above = [code for code in self._coded if code | one | other == code]
        return self._coded[min(above, key=int.bit_count)]
