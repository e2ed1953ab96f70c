"""Type hierarchies with multiple inheritance, appropriate features and constraints."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter

from rental.errors import RentalError
from rental.features.structures import (
    CONS,
    FIRST,
    LIST,
    NULL,
    REST,
    STRING,
    TOP,
    FeatureStructure,
)

MAX_TYPES = 20_000


@dataclass(frozen=True, slots=True)
class TypeDefinition:
    """`features` are those that this type introduces, with the types of their values."""

    parents: tuple[str, ...] = (TOP,)
    features: Mapping[str, str] = field(default_factory=dict)
    constraint: FeatureStructure | None = None


BUILT_IN = {
    TOP: TypeDefinition(()),
    STRING: TypeDefinition(),
    LIST: TypeDefinition(),
    CONS: TypeDefinition((LIST,), {FIRST: TOP, REST: LIST}),
    NULL: TypeDefinition((LIST,)),
}


def complete(types: Mapping[str, TypeDefinition]) -> dict[str, tuple[str, ...]]:
    """Each type's parents, general types first, with types added so that any two with a common
    subtype have a greatest one. Types are coded as sets of subtypes (Aït-Kaci et al. 1989).
    """
    parents = {name: types[name].parents for name in _general_first(types)}
    codes = {name: 1 << number for number, name in enumerate(parents)}
    for name in reversed(parents):
        for parent in parents[name]:
            codes[parent] |= codes[name]
    for number, added in enumerate(list(_missing_meets(list(codes.values()))), 1):
        meet = f"*meet {number}*"
        parents[meet] = tuple(name for name, code in codes.items() if code & added == added)
        for name, code in codes.items():
            if code & added == code:
                parents[name] += (meet,)
        codes[meet] = added
    return {name: parents[name] for name in sorted(codes, key=lambda n: -codes[n].bit_count())}


def _general_first(types: Mapping[str, TypeDefinition]) -> list[str]:
    for name, definition in types.items():
        for other in (*definition.parents, *definition.features.values()):
            if other not in types:
                raise RentalError(f"type {name} names the undefined type {other}")
        if (name == TOP) == bool(definition.parents):
            raise RentalError(f"type {name}: every type but {TOP} has a parent")
    try:
        graph = {name: definition.parents for name, definition in types.items()}
        return list(TopologicalSorter(graph).static_order())
    except CycleError as error:
        raise RentalError(f"types inherit from themselves: {' > '.join(error.args[1])}") from None


def _missing_meets(codes: list[int]) -> Iterator[int]:
    known = {0, *codes}
    branching = [code for code in codes if code & (code - 1)]
    for done, code in enumerate(branching):
        for meet in sorted({code & other for other in branching[:done]} - known):
            if len(known) > MAX_TYPES:
                raise RentalError(f"the type hierarchy needs more than {MAX_TYPES} types")
            known.add(meet)
            branching.append(meet)
            yield meet
