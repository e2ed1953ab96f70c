"""Feature structures as attribute-value matrices, without the values that say nothing."""

from collections import Counter
from collections.abc import Iterable
from functools import cache

from rental.convert.rules import SIGN_TYPES
from rental.convert.signs import is_settled
from rental.features.equations import format_atoms
from rental.features.structures import CONS, LIST, STRING, FeatureStructure, list_items
from rental.features.values import Value, reachable
from rental.views.shapes import Avm, AvmFeature

_GENERAL_TYPES = {LIST, STRING, *SIGN_TYPES} - {"+", "-", "left", "right", "none"}
_SIGN_FEATURES = (
    *("SYM", "LEAF", "DIR", "FOOT?", "ARG", "CAT", "NA", "TOP", "BOT", "ID", "NAME"),
    *("SYNSEM", "HEAD", "MARKING", "INDEX", "MODIFIED", "SUBJ", "COMPS", "SLASH", "MOD", "SPEC"),
    *("SIDE", "XP", "MAX", "GOV"),
)


class Outline:
    """A typed structure, read as lists, atoms and structures."""

    def __init__(self, structure: FeatureStructure) -> None:
        self._structure = structure
        self._arcs = structure.arcs()
        self.shared = structure.shared()
        self.is_blank = cache(self._is_blank)

    def as_list(self, node: int) -> tuple[list[int], int | None] | None:
        return list_items(self._structure, self._arcs, self.shared, node)

    def features(self, node: int) -> dict[str, int]:
        arcs = self._arcs[node]
        return {name: arcs[name] for name in sorted(arcs, key=feature_order)}

    def atom(self, node: int) -> str:
        """The node's type if that is all there is to it, and says more than where it stands."""
        name = self._structure.types[node]
        return name if _is_telling(name) and not self._arcs[node] else ""

    def sort(self, node: int) -> str:
        """The node's type if that says more than where it stands, whatever features it has."""
        name = self._structure.types[node]
        return name if _is_telling(name) and name != CONS else ""

    def shell(self, node: int) -> Avm:
        """The node's matrix without its content."""
        if self.as_list(node):
            return Avm("list")
        if self._arcs[node]:
            name = self._structure.types[node]
            return Avm("structure", "" if name.startswith("*") else name)
        return Avm("atom", self.atom(node)) if self.atom(node) else Avm("any")

    def _is_blank(self, node: int) -> bool:
        if node in self.shared or _is_telling(self._structure.types[node]) or self.as_list(node):
            return False
        return all(map(self.is_blank, self._arcs[node].values()))


def _is_telling(type_name: str) -> bool:
    return bool(type_name) and type_name not in _GENERAL_TYPES and not type_name.startswith("*")


def feature_order(name: str) -> tuple[int, str]:
    known = name in _SIGN_FEATURES
    return _SIGN_FEATURES.index(name) if known else len(_SIGN_FEATURES), name


def matrix(structure: FeatureStructure) -> Avm:
    outline = Outline(structure)
    tags: dict[int, int] = {}

    def drawn(node: int) -> Avm:
        if node in tags:
            return Avm("any", tag=tags[node])
        avm = outline.shell(node)
        if node in outline.shared:
            avm.tag = tags[node] = len(tags) + 1
        if listed := outline.as_list(node):
            avm.items = [drawn(item) for item in listed[0]]
            avm.tail = None if listed[1] is None else drawn(listed[1])
            return avm
        for name, child in outline.features(node).items():
            if not outline.is_blank(child):
                avm.features.append(AvmFeature(name, drawn(child)))
        return without_empty_brackets(avm)

    return drawn(0)


def without_empty_brackets(avm: Avm) -> Avm:
    if avm.kind == "structure" and not avm.features:
        avm.kind, avm.type = ("atom", avm.type) if _is_telling(avm.type) else ("any", "")
    return avm


class NodeMatrices:
    """Matrices for the untyped structures of several nodes, which number their tags together."""

    def __init__(self, roots: Iterable[Value]) -> None:
        found = [root.find() for root in roots]
        children = (child.find() for value in reachable(found) for child in value.arcs.values())
        self._references = Counter([*found, *children])
        self._tags: dict[Value, int] = {}

    def of(self, *values: Value) -> list[Avm | None]:
        """The matrices of one node, in which a tag's content stands once. None says nothing."""
        seen: set[Value] = set()
        return [self._drawn(value.find(), seen) for value in values]

    def _drawn(self, value: Value, seen: set[Value]) -> Avm | None:
        tag = None
        if self._references[value] > 1 and not is_settled(value):
            tag = self._tags.setdefault(value, len(self._tags) + 1)
            if value in seen:
                return Avm("any", tag=tag)
            seen.add(value)
        if value.atoms is not None:
            return Avm("atom", format_atoms(value.atoms), tag)
        features = [
            AvmFeature(name, child)
            for name in sorted(value.arcs)
            if (child := self._drawn(value.arcs[name].find(), seen))
        ]
        if features:
            return Avm("structure", tag=tag, features=features)
        return None if tag is None else Avm("any", tag=tag)
