"""The type hierarchy in TDL, and the TDL names of the converted grammar's types and features."""

from collections.abc import Iterator, Mapping
from graphlib import TopologicalSorter

from rental.convert.rules import SIGN_TYPES
from rental.convert.signs import node_feature, slot_feature
from rental.features.structures import TOP
from rental.features.types import BUILT_IN, TypeDefinition
from rental.formats.tdl import frame
from rental.formats.tdl.names import Names, plainest_first
from rental.formats.tdl.syntax import Speller, comment, definition, matrix
from rental.hpsg.grammar import FORM

_RENAMED = {"*cat*": "category", "*features*": "features", "*nodes*": "nodes"}
_NODE_PREFIXES = {node_feature(""): "NODE-", slot_feature(""): "ANCHOR-"}


class Signature:
    """`names` is the namespace of types and instances, in which the others take theirs."""

    def __init__(self, types: Mapping[str, TypeDefinition]) -> None:
        types = _with_structures_apart(types)
        self._definitions = {**BUILT_IN, **types}
        fixed = {name: _RENAMED.get(name, name) for name in (*BUILT_IN, *SIGN_TYPES)}
        self.names = Names(*fixed.values(), *frame.TYPES)
        own = sorted(types.keys() - fixed.keys(), key=plainest_first)
        self.types = fixed | {name: self.names.new(name) for name in own}
        self.types[FORM] = "#form"

        features = {f for name in fixed.keys() - _RENAMED.keys() for f in self._features(name)}
        self.features = {name: name.rstrip("?") for name in features} | frame.DAUGHTER_FEATURES
        names = Names(*self.features.values(), *frame.FEATURES)
        introduced = (f for name in types for f in self._features(name) if f not in features)
        for feature in sorted(introduced, key=plainest_first):
            prefix = _NODE_PREFIXES.get(feature[0])
            wish = prefix + feature[1:] if prefix else feature
            self.features[feature] = names.new(wish.upper(), feature)

    def speller(self, is_explicit: bool = False) -> Speller:
        """An explicit one names the type that introduces each feature, for a reader to rely on."""
        definitions = self._definitions if is_explicit else {}
        owners = {feature: name for name, each in definitions.items() for feature in each.features}
        return Speller(self.types, self.features, owners)

    def definitions(self) -> Iterator[str]:
        """The types that come from the grammar, and those that they extend."""
        graph = {name: each.parents for name, each in self._definitions.items()}
        above: dict[str, set[str]] = {}
        for name in TopologicalSorter(graph).static_order():
            above[name] = {each for parent in graph[name] for each in (parent, *above[parent])}
        for name in sorted(graph.keys() - BUILT_IN.keys() - frame.REDEFINED, key=self._place):
            # The LKB refuses a parent that another parent implies.
            parents = [p for p in graph[name] if not any(p in above[q] for q in graph[name])]
            pairs = [
                f"{self.features[feature]} {self.types[value]}"
                for feature, value in self._features(name).items()
            ]
            spelled = self.types[name]
            if name not in SIGN_TYPES and spelled != name and not name.startswith("*"):
                yield comment(name)
            yield definition(spelled, [self.types[p] for p in parents], ("", matrix(*pairs)))

    def _features(self, name: str) -> Mapping[str, str]:
        return self._definitions[name].features

    def _place(self, name: str) -> tuple[int, str]:
        return (0 if name in SIGN_TYPES else 1 if name.startswith("*") else 2), name


def _with_structures_apart(types: Mapping[str, TypeDefinition]) -> dict[str, TypeDefinition]:
    """A value type with no features, and below it one that has them.

    TDL spells out every feature of a value's type, which would never end if one led back to the
    type, and would make each sign several times as large.
    """
    apart = dict(types)
    values = {value for each in types.values() for value in each.features.values()}
    for name in sorted(values - BUILT_IN.keys() - (SIGN_TYPES.keys() - {"*features*"})):
        above = tuple(parent for parent in types[name].parents if parent != TOP)
        if types[name].features or above:
            apart[name] = TypeDefinition()
            apart[f"{name}structure"] = TypeDefinition((name, *above), types[name].features)
    apart["*nodes*"] = TypeDefinition(features=dict.fromkeys(types["*nodes*"].features, TOP))
    return apart
