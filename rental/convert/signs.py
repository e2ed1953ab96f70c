"""Signs under construction, and the names that a grammar's own features and atoms take in them."""

import re
from functools import lru_cache

from rental.convert.rules import SIGN_TYPES
from rental.features.structures import CONS, FIRST, NULL, REST, TOP, FeatureStructure
from rental.features.types import BUILT_IN
from rental.features.values import Value

_FIXED_TYPES = {**BUILT_IN, **SIGN_TYPES}
_RESERVED_ATOMS = _FIXED_TYPES.keys() - {"+", "-", "left", "right", "none"}
_RESERVED_FEATURES = {name for each in _FIXED_TYPES.values() for name in each.features}


class Part(Value):
    """A value of the sign's own geometry. Plain values below it are the grammar's features."""

    __slots__ = ("type",)

    def __init__(self, type_name: str = TOP, arcs: dict[str, Value] | None = None) -> None:
        super().__init__(None, arcs)
        self.type = type_name


def list_of(items: list[Value], tail: Value | None = None) -> Value:
    rest = tail or Part(NULL)
    for item in reversed(items):
        rest = Part(CONS, {FIRST: item, REST: rest})
    return rest


def node_feature(name: str) -> str:
    """The feature of NODES for the node that equations call `name`."""
    return f"${name}"


def slot_feature(name: str) -> str:
    """The feature of NODES for the anchor that a lexicon entry calls `name`."""
    return f"◇{name}"


@lru_cache(maxsize=4096)
def feature_name(feature: str) -> str:
    taken = feature in _RESERVED_FEATURES or feature.startswith(("$", "◇", "'"))
    return _quoted(feature) if taken else feature


@lru_cache(maxsize=4096)
def atoms_type(atoms: frozenset[str]) -> str:
    """The type of a set of atoms: `ind/imp`. Only a name that would mislead is quoted."""
    return "/".join(
        _quoted(atom) if atom in _RESERVED_ATOMS or re.search(r"""^['"*]|/|^$""", atom) else atom
        for atom in sorted(atoms)
    )


def _quoted(name: str) -> str:
    return "'" + re.sub(r"(['\\])", r"\\\1", name) + "'"


def is_settled(value: Value) -> bool:
    """A single atom can never change, so it need not be shared."""
    return value.atoms is not None and len(value.atoms) == 1


def shared_values(inside: list[Value], shared: set[Value], carried: set[Value]) -> list[Value]:
    """The outermost of the `shared` values under those `inside`, but for the `carried` ones."""
    found, seen, pending = [], set(carried), inside[::-1]
    while pending:
        value = pending.pop().find()
        if value in seen or is_settled(value):
            continue
        seen.add(value)
        if value in shared:
            found.append(value)
        else:
            pending += (value.arcs[name] for name in sorted(value.arcs, reverse=True))
    return found


def freeze(root: Value) -> FeatureStructure:
    """The structure under `root`. The order in which equations were written leaves no trace."""
    types: list[str] = []
    arcs: list[tuple[int, str, int]] = []
    numbers: dict[Value, int] = {}
    pending: list[tuple[int, str, Value]] = [(-1, "", root)]
    while pending:
        parent, feature, value = pending.pop()
        value = value.find()
        number = len(types) if is_settled(value) else numbers.setdefault(value, len(types))
        arcs.append((parent, feature, number))
        if number < len(types):
            continue
        if isinstance(value, Part):
            types.append(value.type)
            pending += [(number, name, child) for name, child in reversed(value.arcs.items())]
        elif value.atoms is not None:
            types.append(atoms_type(value.atoms))
        else:
            types.append(TOP)
            for name in sorted(value.arcs, reverse=True):
                pending.append((number, feature_name(name), value.arcs[name]))
    sources, features, targets = zip(*arcs, strict=True)
    return FeatureStructure(tuple(types), sources[1:], features[1:], targets[1:])
