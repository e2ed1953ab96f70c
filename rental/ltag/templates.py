"""Feature templates, expanded to the plain equations that they stand for."""

from collections.abc import Iterable
from typing import NamedTuple

from rental.errors import RentalError
from rental.features.equations import Equation, Path, Reference, parse_equations
from rental.limits import MAX_TEMPLATE_EQUATIONS, TOO_MANY_EQUATIONS
from rental.ltag.grammar import FeatureTemplate

MAX_NESTING = 64


class Constraint(NamedTuple):
    """An equation with no template in it. `template` and `line` say where it was written."""

    left: Path
    right: Path | frozenset[str]
    template: str | None = None
    line: int = 0

    def on(self, node: str | None, side: str) -> "Constraint":
        """This constraint with each path that names no node put on one side of `node`."""

        def placed(path: Path) -> Path:
            if path.node is not None:
                return path
            return Path(node, "b" if side == "b" else "t", path.features)

        right = placed(self.right) if isinstance(self.right, Path) else self.right
        return self._replace(left=placed(self.left), right=right)


def template_key(name: str) -> str:
    """`@` names ignore case, `#` names do not."""
    return name.casefold() if name.startswith("@") else name


class Templates:
    """A later definition replaces an earlier one, and an undefined name adds nothing."""

    def __init__(self, templates: Iterable[FeatureTemplate] = ()) -> None:
        self._definitions = {template_key(each.name): each for each in templates}
        self._expanded: dict[str, tuple[Constraint, ...]] = {}
        self._open: list[str] = []

    def __contains__(self, name: str) -> bool:
        return template_key(name) in self._definitions

    def expand(self, name: str) -> tuple[Constraint, ...]:
        """Raises `RentalError` if the template is defined through itself."""
        key = template_key(name)
        if key not in self._expanded:
            definition = self._definitions.get(key)
            if definition is None:
                return ()
            if key in self._open:
                chain = " -> ".join([*self._open[self._open.index(key) :], key])
                raise RentalError(f"template {name} is defined through itself: {chain}")
            if len(self._open) >= MAX_NESTING:
                raise RentalError(f"template {name} is nested more than {MAX_NESTING} deep")
            self._open.append(key)
            try:
                equations = parse_equations(definition.equations)
                self._expanded[key] = self.resolve(equations, definition.name)
            finally:
                self._open.pop()
        return self._expanded[key]

    def resolve(
        self, equations: Iterable[Equation], template: str | None = None
    ) -> tuple[Constraint, ...]:
        """`equations` with every template replaced by its content."""
        constraints: dict[Constraint, None] = {}
        for equation in equations:
            left, right = equation.left, equation.right
            if isinstance(right, Reference):
                content = self.expand(right.name)
                constraints.update(dict.fromkeys(content))
                if left is not None:
                    for each in content:
                        constraints[Constraint(left, each.left, template, equation.line)] = None
                # Only templates within templates can multiply what was written.
                if template and len(constraints) > MAX_TEMPLATE_EQUATIONS:
                    raise RentalError(f"template {template}: {TOO_MANY_EQUATIONS}")
            elif left is not None:
                constraints[Constraint(left, right, template, equation.line)] = None
        return tuple(constraints)
