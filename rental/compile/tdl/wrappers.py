"""Which types are difference lists, or append lists as in the Grammar Matrix.

Two list features do not make one: a valence has those too.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, permutations

from rental.compile.hierarchy import Hierarchy, Wrapper
from rental.features.structures import FIRST, LIST, REST, FeatureStructure
from rental.features.types import TypeDefinition


def operations(hierarchy: Hierarchy, types: Mapping[str, TypeDefinition]) -> Iterator[Wrapper]:
    """The types that compute a value other than a list, as the Grammar Matrix's `logical-or`."""
    for name, each in types.items():
        if each.features and len(features := hierarchy.features_of(name)) == 2:
            for found in _computing(name, features, each.constraint):
                front, other = (hierarchy.values[f] for f in (found.front, found.other))
                if hierarchy.subsumes(LIST, other) and not hierarchy.subsumes(LIST, front):
                    yield found


def wrappers(
    hierarchy: Hierarchy,
    types: Mapping[str, TypeDefinition],
    ends: Sequence[str],
    entries: Iterable[FeatureStructure],
) -> list[Wrapper]:
    """`ends` are the features that `<! !>` stands for. Other pairs are known by their use."""
    found = []
    if set(ends) <= hierarchy.introducers.keys():
        both = hierarchy.meet(*(hierarchy.introducers[each] for each in ends))
        found += [Wrapper(both, ends[0], ends[1])] if both else []
    pairs = []
    for name, each in types.items():
        features = hierarchy.features_of(name) if each.features else ()
        is_pair = len(features) == 2 and set(features) != set(ends)
        if is_pair and all(hierarchy.subsumes(LIST, hierarchy.values[f]) for f in features):
            if appending := list(_computing(name, features, each.constraint)):
                found += appending
            elif not hierarchy.subsumes(LIST, name):
                pairs += [Wrapper(name, one, other) for one, other in permutations(features)]
    constraints = (each.constraint for each in types.values() if each.constraint)
    used: dict[Wrapper, bool] = {}
    for structure in chain(constraints, entries) if pairs else ():
        arcs = structure.arcs()
        for pair in pairs:
            for own in arcs:
                if pair.front in own and pair.other in own:
                    cells = list(_cells(arcs, own[pair.front]))
                    if own[pair.other] in cells and not used.get(pair):
                        used[pair] = own[pair.other] != cells[0]
    # An empty list does not say which end is which.
    for pair in sorted(used, key=lambda each: not used[each]):
        found += [pair] * all(pair.type != each.type for each in found)
    return found


def _computing(
    name: str, features: Sequence[str], constraint: FeatureStructure | None
) -> Iterator[Wrapper]:
    """One value is a result that the type of the other computes."""
    arcs = constraint.arcs() if constraint else [{}]
    for front, other in permutations(features):
        if front in arcs[0] and other in arcs[0]:
            results = (n for f, n in arcs[arcs[0][other]].items() if f not in (FIRST, REST))
            if arcs[0][front] in results:
                yield Wrapper(name, front, other, computes=True)


def _cells(arcs: Sequence[Mapping[str, int]], cell: int | None) -> Iterator[int]:
    while cell is not None:
        yield cell
        cell = arcs[cell].get(REST)
