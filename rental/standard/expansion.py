"""What the schemata make of an entry when all that it selects is there. The parser's kernel
applies them, to daughters of which nothing is known."""

from collections.abc import Collection, Iterator
from collections.abc import Mapping as Table
from dataclasses import replace
from typing import NamedTuple

from rental.features.structures import FIRST, LIST, REST, FeatureStructure
from rental.features.types import TypeDefinition
from rental.hpsg.compiled import FAILED, CompiledGrammar, Techniques
from rental.hpsg.grammar import DAUGHTERS, HpsgGrammar, Rule
from rental.standard.schemata import ROLES, RULES, SCHEMATA, Role, Schema

_KEPT_DAUGHTERS = "DTRS"
_ANY_SIGN = FeatureStructure(("sign",))


class Graph:
    """A structure that can be walked. A value of which nothing is said is None."""

    def __init__(self, structure: FeatureStructure) -> None:
        self.types, self.arcs = structure.types, structure.arcs()

    def at(self, node: int | None, *path: str) -> int | None:
        for feature in path:
            node = None if node is None else self.arcs[node].get(feature)
        return node

    def type_at(self, node: int | None, *path: str) -> str | None:
        found = self.at(node, *path)
        return None if found is None else self.types[found]

    def selected(self, synsem: int | None, role: str) -> list[int]:
        """The items of a list that a schema can take. The others stand for a missing subject."""
        items, cell = [], self.at(synsem, role)
        while (item := self.at(cell, FIRST)) is not None:
            if self.arcs[item] and self.type_at(item, "SIDE") != "none":
                items.append(item)
            cell = self.at(cell, REST)
        return items


class Expansion(NamedTuple):
    """A phrase structure. `trunk` has the SYNSEM of the entry and of each phrase above it, and
    `leaves` that of the other daughter of each phrase."""

    graph: Graph
    schemata: tuple[Schema, ...]
    trunk: list[int | None]
    leaves: list[int | None]


def without(sign: FeatureStructure, features: Collection[str]) -> FeatureStructure:
    """The sign without these features, and without what only they lead to."""
    arcs, numbers = sign.arcs(), {0: 0}
    kept: list[tuple[int, str, int]] = []
    for node in (queue := [0]):
        for feature, target in arcs[node].items():
            if feature not in features:
                if target not in numbers:
                    numbers[target] = len(numbers)
                    queue.append(target)
                kept.append((numbers[node], feature, numbers[target]))
    return FeatureStructure(tuple(sign.types[node] for node in queue), *zip(*kept, strict=True))


class Expander:
    def __init__(self, types: Table[str, TypeDefinition]) -> None:
        phrase = replace(types["phrase"], features={DAUGHTERS: LIST, _KEPT_DAUGHTERS: LIST})
        self.general = {parent for each in types.values() for parent in each.parents}
        self.general |= {name for name, each in types.items() if each.features}
        """The types that can still become more specific."""
        self._signs = {"": _ANY_SIGN}
        rules = {name: _keeping_daughters(rule) for name, rule in RULES.items()}
        grammar = HpsgGrammar({**types, "phrase": phrase}, rules, {}, "", self._signs, {})
        self._compiled = CompiledGrammar(grammar, Techniques())
        self._unknown = self._compiled.kernel.lexical_sign(self._compiled.label(""), [])

    def expansions(self, entry: FeatureStructure) -> list[Expansion]:
        """Each way in which the schemata empty the entry's lists."""
        name = str(len(self._signs))
        self._signs[name] = entry
        sign = self._compiled.kernel.lexical_sign(self._compiled.label(name), [])
        self._signs[name] = _ANY_SIGN
        graph = Graph(entry)
        counts = {role: len(graph.selected(graph.at(0, "SYNSEM"), role)) for role in ROLES}
        return [self._read(*found) for found in self._expand(sign, counts, ())]

    def _expand(
        self, sign: int, counts: dict[Role, int], applied: tuple[Schema, ...]
    ) -> Iterator[tuple[int, tuple[Schema, ...]]]:
        if not any(counts.values()):
            yield sign, applied
        for number, step in enumerate(self._compiled.steps):
            schema = SCHEMATA[step.rule]
            # Beyond its own items a list may go on with those of a host.
            if counts[schema.role]:
                daughters = (self._unknown, sign) if schema.selector else (sign, self._unknown)
                if (mother := self._compiled.kernel.apply(number, *daughters)) != FAILED:
                    left = {**counts, schema.role: counts[schema.role] - 1}
                    yield from self._expand(mother, left, (*applied, schema))

    def _read(self, sign: int, applied: tuple[Schema, ...]) -> Expansion:
        graph = Graph(self._compiled.sign(sign))
        node: int | None = 0
        trunk, leaves = [graph.at(node, "SYNSEM")], []
        for schema in reversed(applied):
            daughters = [graph.at(node, _KEPT_DAUGHTERS, *[REST] * n, FIRST) for n in (0, 1)]
            node = daughters[schema.selector]
            trunk.append(graph.at(node, "SYNSEM"))
            leaves.append(graph.at(daughters[1 - schema.selector], "SYNSEM"))
        return Expansion(graph, applied, trunk[::-1], leaves[::-1])


def _keeping_daughters(rule: Rule) -> Rule:
    types, sources, features, targets = rule.sign
    listed = rule.sign.arcs()[0][DAUGHTERS]
    arcs = (*sources, 0), (*features, _KEPT_DAUGHTERS), (*targets, listed)
    return Rule(FeatureStructure(types, *arcs))
