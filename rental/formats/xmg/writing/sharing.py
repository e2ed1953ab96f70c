"""A tree's feature graph, in a form that XMG can hold."""

from collections.abc import Iterator
from typing import NamedTuple

from rental.errors import GrammarSyntaxError
from rental.features.equations import Equation, Path, parse_equations
from rental.ltag.grammar import Grammar
from rental.ltag.solving import TreeFeatures
from rental.ltag.templates import Constraint
from rental.ltag.trees import INTERFACE, SEMANTICS, Tree

_MOST_CLASHES = 20


class Solution(NamedTuple):
    """`clashes` are the equations that contradict those before them, and are not in the graph."""

    graph: TreeFeatures
    clashes: list[Constraint]


def equation_texts(grammar: Grammar) -> Iterator[str]:
    yield from (tree.equations for tree in grammar.trees.values())
    yield from (template.equations for template in grammar.templates)


def side_features(grammar: Grammar) -> list[str] | None:
    """All features that a top or a bottom can get; None if an equation leaves that open."""
    features: set[str] = set()
    for equation in (each for text in equation_texts(grammar) for each in _readable(text)):
        paths = [side for side in (equation.left, equation.right) if isinstance(side, Path)]
        if not _joins_sides(equation) and not all(path.features for path in paths):
            return None
        on_nodes = (path for path in paths if path.node not in (INTERFACE, SEMANTICS))
        features.update(name for path in on_nodes for name in path.features[:1])
    return sorted(features)


def graph_of(tree: Tree, features: list[str] | None) -> Solution | None:
    """None if XMG has no form for the equations."""
    constraints = _constraints(tree, features)
    if constraints is None:
        return None
    clashes: list[Constraint] = []
    while len(clashes) <= _MOST_CLASHES:
        graph = TreeFeatures(tree.root)
        nodes = {*graph.named}
        clash = next((each for each in constraints if not graph.add(each)), None)
        if clash is None:
            return Solution(graph, clashes)
        if any(isinstance(side, Path) and side.node not in nodes for side in clash[:2]):
            break
        clashes.append(clash)
        constraints = [each for each in constraints if each != clash]
    return None


def _constraints(tree: Tree, features: list[str] | None) -> list[Constraint] | None:
    """In XMG the category is a feature too, so two nodes of different categories cannot share a
    whole side. They share each of the `features` instead.
    """
    try:
        equations = parse_equations(tree.equations)
    except GrammarSyntaxError:
        return None
    labels: dict[str | None, object] = {node.name: node.label for _, node in tree.root.walk()}
    constraints: list[Constraint] = []
    for equation in equations:
        left, right = equation.left, equation.right
        if left is None or left.node is None or not isinstance(right, Path | frozenset):
            return None
        if isinstance(right, Path):
            if right.node is None:
                return None
            differ = labels.get(left.node) != labels.get(right.node)
            if features is not None and _joins_sides(equation) and differ:
                constraints += _by_feature(left, right, features)
                continue
        constraints.append(Constraint(left, right))
    return constraints


def _by_feature(left: Path, right: Path, features: list[str]) -> Iterator[Constraint]:
    for name in features:
        yield Constraint(Path(left.node, left.side, (name,)), Path(right.node, right.side, (name,)))


def _joins_sides(equation: Equation) -> bool:
    return all(
        isinstance(side, Path) and not side.features and side.node not in (INTERFACE, SEMANTICS)
        for side in (equation.left, equation.right)
    )


def _readable(text: str) -> tuple[Equation, ...]:
    try:
        return parse_equations(text)
    except GrammarSyntaxError:
        return ()
