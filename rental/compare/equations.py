"""Equations as a set, so that their order, layout and direction do not count."""

from rental.errors import GrammarSyntaxError
from rental.features.equations import Equation, Path, parse_equations


def equation_set(text: str) -> dict[object, Equation | str]:
    """Each equation under what it means. Text that cannot be read gives its lines."""
    try:
        equations = parse_equations(text)
    except GrammarSyntaxError:
        return {line.strip(): line.strip() for line in text.split("\n") if line.strip()}
    return {_meaning(equation): equation for equation in equations}


def _meaning(equation: Equation) -> object:
    sides = (equation.left, equation.right)
    return frozenset(sides) if isinstance(equation.right, Path) else sides


def remarks(text: str) -> list[str]:
    """The comments among equations."""
    return sorted(line.partition(";")[2].strip() for line in text.split("\n") if ";" in line)
