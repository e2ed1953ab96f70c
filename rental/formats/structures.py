"""Equations that can be read, but whose structure contains itself or is nested too deeply."""

from collections.abc import Iterator, Sequence

from rental.errors import GrammarSyntaxError, RentalError
from rental.features.equations import Equation, Path, parse_equations
from rental.features.values import depth
from rental.formats.checks import Places
from rental.limits import MAX_NESTING, TOO_NESTED
from rental.ltag.grammar import Grammar
from rental.ltag.solving import TreeFeatures
from rental.ltag.templates import Constraint, Templates
from rental.progress import Note

_CYCLIC = "the equations make a structure contain itself"
_MOST_NOTES = 20


def check_depth(equations: str) -> None:
    """Refuses equations that cannot be read, or that nest too deeply."""
    if (_depth(parse_equations(equations)) or 0) > MAX_NESTING:
        raise GrammarSyntaxError(TOO_NESTED, line=1, column=1)


def check_grammar(grammar: Grammar, places: Places, note: Note) -> None:
    """Refuses what nests too deeply. A cycle can be stored and mended, so it is only noted."""
    cycles = [*_cycles(grammar, places)]
    for cycle in cycles[:_MOST_NOTES]:
        note(str(cycle))
    if len(cycles) > _MOST_NOTES:
        note(f"and {len(cycles) - _MOST_NOTES:,} more such faults, which lint lists")


def _cycles(grammar: Grammar, places: Places) -> Iterator[GrammarSyntaxError]:
    templates = Templates(grammar.templates)
    holders: list[tuple[str, str, Sequence[Equation | Constraint]]] = [
        ("tree", name, parse_equations(tree.equations)) for name, tree in grammar.trees.items()
    ]
    holders.append(("start", "equations", parse_equations(grammar.start_equations)))
    for name in dict.fromkeys(template.name for template in grammar.templates):
        try:
            holders.append(("template", name, templates.expand(name)))
        except RentalError as error:
            file, line = places.get(("template", name), (None, None))
            yield GrammarSyntaxError(str(error), file=file, line=line)
    for kind, name, equations in holders:
        if (found := _depth(equations)) is None:
            yield places.error(kind, name, _CYCLIC)
        elif found > MAX_NESTING:
            raise places.error(kind, name, TOO_NESTED)


def _depth(equations: Sequence[Equation | Constraint]) -> int | None:
    """None for a cycle. It may be 0 where no structure is deeper than the longest path."""
    if not any(
        each.left and len(each.left.features) != len(each.right.features)
        for each in equations
        if isinstance(each.right, Path)
    ):
        return 0
    features = TreeFeatures()
    for each in equations:
        if each.left and isinstance(each.right, Path | frozenset):
            features.add(Constraint(each.left, each.right))
    return depth(value for sides in features.named.values() for value in sides)
