"""A node's features, sorted into HEAD, MARKING, INDEX and MODIFIED."""

from collections import Counter
from collections.abc import Collection, Iterable
from typing import NamedTuple

from rental.convert.signs import Part, feature_name, freeze, is_settled
from rental.features.structures import FeatureStructure
from rental.features.values import Value, is_cyclic, reachable, unify
from rental.ltag.solving import Sides
from rental.standard.mapping import Mapping
from rental.standard.schemata import TYPES

BUNDLES = ("HEAD", "MARKING", "INDEX", "MODIFIED")

Bundles = dict[str, Value]
"""One side of a node, by the names in `BUNDLES`."""

_RESERVED = {name for each in TYPES.values() for name in each.features} | {"DTRS"}


class Bundle(Part):
    """The grammar's own features, under the names that they have in signs."""

    __slots__ = ()


class NodeBundles(NamedTuple):
    top: Bundles
    bottom: Bundles


def unreserved(feature: str) -> str:
    """A name for one of the grammar's features that no feature of the geometry has."""
    return f"{feature}′" if feature.rstrip("′") in _RESERVED else feature


def spelled(feature: str) -> str:
    return feature_name(unreserved(feature))


def sort_nodes(
    nodes: Iterable[Sides], mapping: Mapping, features: Collection[str]
) -> list[NodeBundles]:
    """The bundles share their values with the nodes, which are of no further use.

    `features` are all that a node can have. Two nodes of one structure share each of them.
    """
    found = [(top.find(), bottom.find()) for top, bottom in nodes]
    uses = Counter(side for pair in found for side in set(pair))
    inner = set(reachable(child for side in uses for child in side.arcs.values()))
    for side in uses:
        for feature in features if uses[side] > 1 or side in inner else ():
            side.at([feature])
    sorted_nodes = []
    for top, bottom in found:
        upper = _sorted(top, mapping)
        sorted_nodes.append(
            NodeBundles(upper, upper if top is bottom else _sorted(bottom, mapping))
        )
    for value in inner:
        value.arcs = {unreserved(name): child for name, child in value.arcs.items()}
    return sorted_nodes


def _sorted(side: Value, mapping: Mapping) -> Bundles:
    bundles = blank_bundles()
    for feature, value in side.arcs.items():
        if (group := mapping.group(feature)) in bundles:
            bundles[group].arcs[spelled(feature)] = value
    return bundles


def blank_bundles() -> Bundles:
    return {name: Bundle() for name in BUNDLES}


def frozen(root: Value) -> FeatureStructure:
    for value in reachable([root]):
        if isinstance(value, Bundle):
            value.arcs = dict(sorted(value.arcs.items()))
    return freeze(root)


def merge(first: Bundles, second: Bundles, names: Iterable[str] = BUNDLES) -> bool:
    """Unifies the bundles of these names, or if they clash leaves all as it was."""
    return merge_values([(first[name], second[name]) for name in names])


def merge_values(pairs: list[tuple[Value, Value]]) -> bool:
    return are_compatible(pairs) and all(unify(*pair) for pair in pairs)


def are_compatible(pairs: list[tuple[Value, Value]]) -> bool:
    copies = {each: Value(each.atoms) for each in reachable(v for pair in pairs for v in pair)}
    for value, copy in copies.items():
        copy.arcs = {name: copies[child.find()] for name, child in value.arcs.items()}
    unified = all(unify(copies[one.find()], copies[other.find()]) for one, other in pairs)
    return unified and not is_cyclic(copies.values())


def clashing(first: Bundles, second: Bundles, names: Iterable[str] = BUNDLES) -> str:
    """The features that keep two sides from merging, for a message."""
    found = [
        f"{name} {feature}"
        for name in names
        for feature, value in sorted(first[name].find().arcs.items())
        if (other := second[name].find().arcs.get(feature)) and not are_compatible([(value, other)])
    ]
    return ", ".join(found) or "their features"


def changed(upper: Value, lower: Value) -> list[str]:
    """The features of which `upper` says something that does not come from `lower`."""
    below = lower.find().arcs
    return [name for name, value in upper.find().arcs.items() if not _keeps(value, below.get(name))]


def _keeps(upper: Value, lower: Value | None) -> bool:
    if lower is None:
        return False
    upper, lower = upper.find(), lower.find()
    if upper.arcs and upper is not lower:
        return not changed(upper, lower)
    return upper is lower or (is_settled(upper) and upper.atoms == lower.atoms)
