"""Questions about a type hierarchy that has all its greatest lower bounds."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, cached_property

from rental.features.structures import LIST, STRING, is_string_type


class Hierarchy:
    """`parents` has general types first. Each feature has an introducer and a type of values."""

    def __init__(self, parents: Mapping[str, tuple[str, ...]]) -> None:
        self.parents = parents
        self.introducers: dict[str, str] = {}
        self.values: dict[str, str] = {}
        self._codes = {name: 1 << number for number, name in enumerate(parents)}
        for name in reversed(list(parents)):
            for parent in parents[name]:
                self._codes[parent] |= self._codes[name]
        self._coded = {code: name for name, code in self._codes.items()}
        self.meet = cache(self._meet)
        self.join = cache(self._join)
        self.features_of = cache(self._features_of)

    def subsumes(self, general: str, specific: str) -> bool:
        return self.meet(general, specific) == specific

    def is_leaf(self, name: str) -> bool:
        return is_string_type(name) or (name != STRING and self._codes[name].bit_count() == 1)

    def leaves(self, name: str) -> list[str]:
        return [each for each in self.parents if self.is_leaf(each) and self.subsumes(name, each)]

    def is_difference_list(self, name: str) -> bool:
        """Whether a type has two features and no more, and both hold lists."""
        features = self.features_of(name) if name else ()
        return len(features) == 2 and all(map(self.is_difference_list_feature, features))

    def is_difference_list_feature(self, feature: str) -> bool:
        return feature in self._paired_lists

    @cached_property
    def _paired_lists(self) -> set[str]:
        introduced = defaultdict(list)
        for feature, introducer in self.introducers.items():
            introduced[introducer].append(feature)
        pairs = (own for name, own in introduced.items() if len(self.features_of(name)) == 2)
        return {
            feature
            for own in pairs
            if len(own) == 2 and all(self.subsumes(LIST, self.values[each]) for each in own)
            for feature in own
        }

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
