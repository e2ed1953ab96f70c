"""What can be read, but contains itself, is nested too deeply or gives too many entries."""

from collections.abc import Iterator, Sequence

from rental.convert.division import divide
from rental.errors import GrammarSyntaxError, RentalError
from rental.features.equations import Equation, Path, parse_equations
from rental.features.values import depth
from rental.formats.checks import Places
from rental.limits import MAX_NESTING, MAX_TREE_ENTRIES, TOO_MANY_ENTRIES, TOO_NESTED
from rental.ltag.grammar import Grammar
from rental.ltag.solving import TreeFeatures
from rental.ltag.templates import Constraint, Templates
from rental.ltag.trees import NodeKind, Tree
from rental.progress import Note

_CYCLIC = "the equations make a structure contain itself"
_MOST_NOTES = 20


def check_depth(equations: str) -> None:
    """Refuses equations that cannot be read, or that nest too deeply."""
    if (_depth(parse_equations(equations)) or 0) > MAX_NESTING:
        raise GrammarSyntaxError(TOO_NESTED, line=1, column=1)


def has_too_many_entries(tree: Tree) -> bool:
    """A tree with a leaf that has children is malformed, and gives none."""
    nodes = [node for _, node in tree.root.walk()]
    return (
        len(nodes) > MAX_TREE_ENTRIES
        and all(node.kind is NodeKind.INNER or not node.children for node in nodes)
        and sum(1 for _ in divide(tree.root).walk()) > MAX_TREE_ENTRIES
    )


def check_grammar(grammar: Grammar, places: Places, note: Note) -> None:
    """Refuses what passes a limit. A cycle can be stored and mended, so it is only noted."""
    for name, tree in grammar.trees.items():
        if has_too_many_entries(tree):
            raise places.error("tree", name, TOO_MANY_ENTRIES)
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
