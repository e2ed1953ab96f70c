"""Untyped feature structures and their unification, by union-find.

A value is a variable, a set of atoms or a structure. Unification intersects sets of atoms.
"""

from collections.abc import Iterable, Iterator


class Value:
    """A node of a feature graph. Call `find` before reading it: it may have been merged."""

    __slots__ = ("arcs", "atoms", "forward")

    def __init__(
        self, atoms: frozenset[str] | None = None, arcs: "dict[str, Value] | None" = None
    ) -> None:
        self.atoms = atoms
        self.arcs = {} if arcs is None else arcs
        self.forward: Value | None = None

    def find(self) -> "Value":
        value = self
        while value.forward is not None:
            value = value.forward
        return value

    def at(self, features: Iterable[str]) -> "Value | None":
        """The value at a path, which is made if missing; None if the path runs into an atom."""
        value = self.find()
        for feature in features:
            if value.atoms is not None:
                return None
            following = value.arcs.get(feature)
            if following is None:
                following = value.arcs[feature] = Value()
            value = following.find()
        return value


def unify(first: Value, second: Value) -> bool:
    """Merge two values in place. After a failure both are left half merged."""
    pending = [(first, second)]
    while pending:
        kept, merged = pending.pop()
        kept, merged = kept.find(), merged.find()
        if kept is merged:
            continue
        if merged.atoms is not None:
            atoms = merged.atoms if kept.atoms is None else kept.atoms & merged.atoms
            if kept.arcs or not atoms:
                return False
            kept.atoms = atoms
        elif kept.atoms is not None and merged.arcs:
            return False
        merged.forward = kept
        for feature, value in merged.arcs.items():
            present = kept.arcs.setdefault(feature, value)
            if present is not value:
                pending.append((present, value))
    return True


def reachable(roots: Iterable[Value]) -> Iterator[Value]:
    """Each value under `roots` once, the roots included."""
    seen: set[Value] = set()
    pending = list(roots)
    while pending:
        value = pending.pop().find()
        if value not in seen:
            seen.add(value)
            yield value
            pending.extend(value.arcs.values())


def is_cyclic(roots: Iterable[Value]) -> bool:
    """Whether some value under `roots` contains itself."""
    return depth(roots) is None


def depth(roots: Iterable[Value]) -> int | None:
    """The length of the longest path under `roots`; None if some value contains itself."""
    parents = {value: 0 for value in reachable(roots) if value.arcs}
    for value in parents:
        for child in value.arcs.values():
            if child.find() in parents:
                parents[child.find()] += 1
    free = [(value, 1) for value, count in parents.items() if count == 0]
    for value, level in free:
        for child in value.arcs.values():
            if child.find() in parents:
                parents[child.find()] -= 1
                if parents[child.find()] == 0:
                    free.append((child.find(), level + 1))
    return None if len(free) < len(parents) else max((level for _, level in free), default=0)
