"""XMG's feature structures as path equations.

Nothing is unified here, so a structure that contradicts itself is kept for lint to report.
"""

from collections.abc import Mapping

from rental.features.equations import MAX_PATH_LENGTH, Path, format_atoms
from rental.formats.xmg.conventions import plain_name, variable_of
from rental.formats.xmg.markup import Element
from rental.ltag.templates import Constraint
from rental.ltag.trees import INTERFACE, SEMANTICS

Atoms = frozenset[str]

_VALUES = ("sym", "vAlt", "fs")


def features_of(structure: Element) -> list[tuple[str, Element]]:
    """Each feature with its value. One that has none gets an empty structure."""
    found = []
    for feature in structure.all("f"):
        values = feature.children or [feature.first("fs")]
        if len(values) > 1 or values[0].tag not in _VALUES:
            raise values[-1].error("a feature has one value: a <sym>, a <vAlt> or an <fs>")
        if not (name := feature.require("name").strip()):
            raise feature.error("the feature has no name")
        found.append((name if name.isalnum() else plain_name(name), values[0]))
    return found


def own_atoms(value: Element) -> Atoms:
    symbols = value.all("sym") if value.tag == "vAlt" else [value]
    atoms = frozenset(each.get("value") for each in symbols if "value" in each.attributes)
    if any("\n" in atom or "\r" in atom for atom in atoms):
        raise value.error("a value must be on one line")
    return atoms


def choices_in(scope: Element) -> dict[str, Atoms]:
    """The atoms that variables stand for: an empty `<vAlt>` refers to a full one."""
    choices: dict[str, Atoms] = {}
    for element in scope.walk():
        is_atomic = element.tag in ("vAlt", "sym") and (variable := variable_of(element))
        if is_atomic and (atoms := own_atoms(element)):
            choices[variable] = choices.get(variable, atoms) & atoms or choices[variable]
    return choices


class Description:
    """The equations of structures that share their variables.

    `places` has the first path of each variable. `frames` are the typed structures that were met;
    each acts as a variable.
    """

    def __init__(self, choices: Mapping[str, Atoms]) -> None:
        self.places: dict[str | Element, Path] = {}
        self.frames: list[Element] = []
        self._choices = choices
        self._constraints: list[Constraint] = []
        self._known: dict[str | Element, Atoms] = {}
        self._done: set[Element] = set()
        self._hollow: list[Path] = []

    def add(self, value: Element, path: Path) -> None:
        """The same element at a second path is shared with the first."""
        if len(path.features) > MAX_PATH_LENGTH:
            raise value.error(f"features may be nested {MAX_PATH_LENGTH} deep at most")
        variable, atoms = variable_of(value), own_atoms(value)
        if len(atoms) == 1 and not variable:
            self._constraints.append(Constraint(path, atoms))
            return
        key = variable or value
        if (first := self.places.setdefault(key, path)) != path:
            self._constraints.append(Constraint(path, first))
        for each in (self._choices.get(variable), atoms):
            if each and not (key in self._known and self._known[key] <= each):
                self._known[key] = each
                self._constraints.append(Constraint(path, each))
        if value.tag == "fs" and value not in self._done:
            self._done.add(value)
            self._add_content(value, path)

    def link(self, path: Path, variable: str) -> None:
        if variable in self.places:
            self._constraints.append(Constraint(path, self.places[variable]))

    def constraints(self) -> tuple[Constraint, ...]:
        """A variable that occurs once says nothing, unless it alone shows a value to be no atom."""
        constraints = dict.fromkeys(self._constraints)
        if self._hollow:
            paths = [side for each in constraints for side in each[:2] if isinstance(side, Path)]
            inner = {
                (p.node, p.side, p.features[:n]) for p in paths for n in range(len(p.features))
            }
            for path in self._hollow:
                if (path.node, path.side, path.features[:-1]) not in inner:
                    constraints[Constraint(path, path)] = None
        return tuple(constraints)

    def _add_content(self, structure: Element, path: Path) -> None:
        if structure.all("ctype"):
            self.frames.append(structure)
            return
        paths = []
        for name, value in features_of(structure):
            paths.append(Path(path.node, path.side, (*path.features, name)))
            self.add(value, paths[-1])
        if path.features:
            self._hollow += paths[:1]


def equations_text(constraints: tuple[Constraint, ...]) -> str:
    def written(side: Path | Atoms) -> str:
        if isinstance(side, frozenset):
            return format_atoms(side)
        is_variable = side.node in (INTERFACE, SEMANTICS) and side.side == "t"
        return str(side).replace(".t:", ":", 1) if is_variable else str(side)

    return "\n".join(f"{written(each.left)} = {written(each.right)}" for each in constraints)
