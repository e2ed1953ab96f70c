"""The type hierarchy extractor: types for a grammar that has none, which change no parse.

Features whose values an equation can share form a group, and each group gets one value type.
Below it stand the group's atoms and sets of atoms, and one type for its structures.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from rental.convert.rules import SIGN_TYPES
from rental.convert.signs import atoms_type, feature_name
from rental.errors import GrammarSyntaxError, RentalError
from rental.features.equations import Path, parse_equations
from rental.features.structures import TOP
from rental.features.types import MAX_TYPES, TypeDefinition
from rental.ltag.templates import Constraint

Atoms = frozenset[str]

_NODE = ""
"""Stands for a node's whole top or bottom, as if that were the value of a feature."""


class Usage(NamedTuple):
    """Which feature occurs under which, which share a value, and which atoms each takes."""

    nesting: frozenset[tuple[str, str]]
    sharing: frozenset[tuple[str, str]]
    atoms: frozenset[tuple[str, Atoms]]


def usage_of(equations: Iterable[Constraint]) -> Usage:
    nesting, sharing = set[tuple[str, str]](), set[tuple[str, str]]()
    atoms = set[tuple[str, Atoms]]()

    def last_feature(path: Path) -> str:
        features = (_NODE, *path.features)
        nesting.update(zip(features, path.features, strict=False))
        return features[-1]

    for left, right, *_ in equations:
        if isinstance(right, Path):
            sharing.add((last_feature(left), last_feature(right)))
        else:
            atoms.add((last_feature(left), right))
    return Usage(frozenset(nesting), frozenset(sharing), frozenset(atoms))


@lru_cache(maxsize=8192)
def usage_of_text(text: str) -> Usage:
    try:
        equations = parse_equations(text)
    except GrammarSyntaxError:
        equations = ()
    return usage_of(
        Constraint(each.left, each.right)
        for each in equations
        if each.left and isinstance(each.right, Path | frozenset)
    )


def extract_types(
    usages: Iterable[Usage], labels: Iterable[Atoms], node_features: Iterable[str]
) -> dict[str, TypeDefinition]:
    """The types of signs, with those for the grammar's features, values, labels and nodes."""
    nesting, sharing = set[tuple[str, str]](), set[tuple[str, str]]()
    atoms = set[tuple[str, Atoms]]()
    for usage in usages:
        nesting |= usage.nesting
        sharing |= usage.sharing
        atoms |= usage.atoms
    value_type = _value_types({_NODE, *(feature for _, feature in nesting)}, sharing)
    sets: dict[str, set[Atoms]] = defaultdict(set, {"*cat*": set(labels)})
    for feature, values in atoms:
        sets[value_type[feature]].add(values)
    holders: dict[str, set[str]] = defaultdict(set)
    for outer, feature in nesting:
        holder = value_type[outer]
        holders[feature].add(f"{holder}structure" if holder in sets else holder)

    parents: dict[str, set[str]] = {name: set() for name in value_type.values()}
    features: dict[str, dict[str, str]] = defaultdict(dict)
    for name in sets.keys() & {value_type[outer] for outer, _ in nesting}:
        parents[f"{name}structure"] = {name}
    for feature, own in sorted(holders.items()):
        # One type introduces a feature, so holders of the same feature need a common parent.
        introducer = min(own) if len(own) == 1 else f"*has {feature_name(feature)}*"
        parents.setdefault(introducer, set())
        features[introducer][feature_name(feature)] = value_type[feature]
        for holder in own - {introducer}:
            parents[holder].add(introducer)
    parents |= _atom_types(sets)

    types = dict(SIGN_TYPES)
    for name in sorted(parents):
        fixed = {*SIGN_TYPES[name].parents} - {TOP} if name in SIGN_TYPES else set()
        types[name] = TypeDefinition(tuple(sorted(parents[name] | fixed)) or (TOP,), features[name])
    nodes = dict.fromkeys(sorted(node_features), "node")
    types["*nodes*"] = replace(types["*nodes*"], features=nodes)
    return types


def _value_types(features: set[str], sharing: set[tuple[str, str]]) -> dict[str, str]:
    """Each group is named after the first of its features, so that edits rename little."""
    groups = {feature: {feature} for feature in features}
    for one, other in sharing:
        if groups[one] is not groups[other]:
            merged = groups[one] | groups[other]
            groups.update(dict.fromkeys(merged, merged))
    return {
        feature: "*features*" if _NODE in group else f"*{feature_name(min(group))} value*"
        for feature, group in groups.items()
    }


def _atom_types(sets: dict[str, set[Atoms]]) -> dict[str, set[str]]:
    """A type for each set of atoms and each intersection of sets, below its least supersets."""
    groups: dict[Atoms, set[str]] = defaultdict(set)
    for group, own in sets.items():
        for atoms in _with_intersections(own):
            groups[atoms].add(group)
    choices = [atoms for atoms in groups if len(atoms) > 1]
    parents = {}
    for atoms, own_groups in groups.items():
        above = [other for other in choices if atoms < other]
        least = [other for other in above if not any(between < other for between in above)]
        inherited = {group for other in above for group in groups[other]}
        parents[atoms_type(atoms)] = {*map(atoms_type, least), *(own_groups - inherited)}
    return parents


def _with_intersections(sets: set[Atoms]) -> set[Atoms]:
    closed = {frozenset([atom]) for atoms in sets for atom in atoms}
    choices: set[Atoms] = set()
    for atoms in sets - closed:
        choices |= {atoms, *(atoms & other for other in choices)}
        if len(choices) > MAX_TYPES:
            raise RentalError(f"the sets of values have more than {MAX_TYPES} intersections")
    return (closed | choices) - {frozenset()}
