"""Feature graphs as XMG's `<fs>`, `<vAlt>` and `<sym>`."""

from collections import Counter
from collections.abc import Container, Iterable, Mapping
from itertools import count

from rental.errors import RentalError
from rental.features.equations import MAX_PATH_LENGTH
from rental.features.values import Value, reachable
from rental.formats.xmg.markup import Element


def feature(name: str, value: Element) -> Element:
    return Element("f", {"name": name}, [value])


def atoms_element(atoms: Iterable[str], variable: str = "") -> Element:
    symbols = [Element("sym", {"value": atom}) for atom in sorted(atoms)]
    if len(symbols) == 1 and not variable:
        return symbols[0]
    return Element("vAlt", {"coref": variable} if variable else {}, symbols)


class GraphWriter:
    """Writes the values under `roots`, which must be asked for in the order of the file.

    Those `named` keep the name by which a kept meaning knows them; `frames` are the names that
    stand for an `<fs>` there. No other value gets a name that is `taken`.
    """

    def __init__(
        self,
        roots: Iterable[Value],
        named: Mapping[Value, str] | None = None,
        frames: Container[str] = (),
        taken: Container[str] = (),
    ) -> None:
        roots = [root.find() for root in roots]
        inner = (child.find() for value in reachable(roots) for child in value.arcs.values())
        self._uses = Counter([*roots, *inner])
        self._named, self._frames = named or {}, frames
        self._names = dict(self._named)
        self._fresh = (name for number in count(1) if (name := f"@R{number}") not in taken)
        self._written: set[Value] = set()

    def is_shared(self, value: Value) -> bool:
        return self._uses[value.find()] > 1 or value.find() in self._named

    def says_something(self, value: Value) -> bool:
        return value.find().atoms is not None or bool(value.find().arcs) or self.is_shared(value)

    def element(self, value: Value, depth: int = 0) -> Element:
        value = value.find()
        if depth > MAX_PATH_LENGTH:
            raise RentalError(f"features are nested more than {MAX_PATH_LENGTH} deep")
        if value.atoms is not None:
            # Each choice is named, as TuLiPA takes all that have no name for one.
            needs_name = len(value.atoms) > 1 or value in self._named
            return atoms_element(value.atoms, self._name(value) if needs_name else "")
        if not value.arcs and depth and self._names.get(value, "") not in self._frames:
            return Element("sym", {"varname": self._name(value)})
        structure = Element("fs", {"coref": self._name(value)} if self.is_shared(value) else {})
        if value not in self._written:
            self._written.add(value)
            structure.children = [
                feature(name, self.element(child, depth + 1))
                for name, child in sorted(value.arcs.items())
                if depth or self.says_something(child)
            ]
        return structure

    def _name(self, value: Value) -> str:
        if value not in self._names:
            self._names[value] = next(self._fresh)
        return self._names[value]
