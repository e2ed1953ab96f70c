"""Trees that are faulty, that nothing selects, or that can never be completed."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from rental.errors import Place, Problem
from rental.features.values import unify
from rental.ltag.lint.survey import Survey
from rental.ltag.reference.states import State, StateTable
from rental.ltag.solving import TreeFeatures
from rental.ltag.trees import Node, NodeKind, Tree


class _Edges(NamedTuple):
    """The tops by which a tree meets others in substitution."""

    root: State
    sites: list[tuple[Node, State]]


def tree_problems(survey: Survey) -> Iterator[Problem]:
    yield from survey.problems
    for problems in survey.for_each_tree(_ignored_constraints).values():
        yield from problems
    selected = _selected(survey)
    yield from _unselected(survey, selected)
    table = survey.recall((), StateTable)
    edges = {}
    for name, features in survey.solved.items():
        inputs = survey.grammar.trees[name], features, table
        yield from survey.recall(name, _unclosable, *inputs)
        edges[name] = survey.recall(name, _edges, *inputs)
    yield from _unfillable(survey, selected, edges)


def _ignored_constraints(tree: Tree) -> list[Problem]:
    problems = []
    for _, node in tree.root.walk():
        if kind := dict(node.extras).get("constraint-type"):
            message = f"the adjunction constraint {kind} has no effect; state it with features"
            place = Place("tree", tree.name, node=node.name)
            problems.append(Problem("warning", "ignored-constraint", message, place))
    return problems


def _selected(survey: Survey) -> set[str]:
    grammar = survey.grammar
    selected = {tree.name for each in survey.patterns if each.head for tree in each.fitting}
    if grammar.use_anchorless_trees:
        selected.update(name for name, anchors in survey.anchors.items() if not anchors)
    return selected


def _unselected(survey: Survey, selected: set[str]) -> Iterator[Problem]:
    named = {tree.name for each in survey.patterns if each.head for tree in each.named}
    for family in survey.grammar.families:
        for tree in family.trees:
            if tree.name in selected:
                continue
            if not tree.anchor_names:
                message = "the tree has no anchor, and this grammar uses no such tree"
            elif tree.name in named:
                anchors = ", ".join(tree.anchor_names)
                message = f"entries name the tree, but none has its anchors as slots: {anchors}"
            elif family.loose:
                message = "no entry selects the tree"
            else:
                message = f"no entry selects the tree or its family {family.name}"
            yield Problem("warning", "unselected-tree", message, Place("tree", tree.name))


def _unclosable(tree: Tree, features: TreeFeatures, table: StateTable) -> list[Problem]:
    """A top and a bottom that clash ask for adjunction, which some nodes do not take."""
    at = features.at
    closed = [
        (address, node)
        for address, node in tree.root.walk()
        if node.kind in (NodeKind.INNER, NodeKind.ANCHOR, NodeKind.FOOT)
        and not node.takes_adjunction
    ]
    copies = table.freeze([value for address, _ in closed for value in at[address]]).thaw()
    for (_, node), top, bottom in zip(closed, copies[::2], copies[1::2], strict=True):
        if not unify(top, bottom):
            message = f"the top and the bottom of {node.name} clash, and it takes no adjunction"
            place = Place("tree", tree.name, node=node.name)
            return [Problem("error", "contradiction", message, place)]
    return []


def _edges(tree: Tree, features: TreeFeatures, table: StateTable) -> _Edges:
    sites = tree.nodes_of_kind(NodeKind.SUBSTITUTION)
    tops = [(node, table.freeze([features.at[address].top])) for address, node in sites]
    return _Edges(table.freeze([features.at[()].top]), tops)


def _is_initial(tree: Tree) -> bool:
    return not tree.is_auxiliary


def _unfillable(survey: Survey, selected: set[str], edges: dict[str, _Edges]) -> Iterator[Problem]:
    grammar = survey.grammar
    rooted: set[str] = set()
    tops: dict[str, set[State]] = defaultdict(set)
    for name, is_initial in survey.for_each_tree(_is_initial).items():
        for category in grammar.trees[name].root.label if is_initial else ():
            rooted.add(category)
            if name in selected and name in edges:
                tops[category].add(edges[name].root)

    @cache
    def lack(categories: tuple[str, ...], top: State | None) -> str | None:
        label = " or ".join(categories)
        fillers = [filler for category in categories for filler in tops[category]]
        if rooted.isdisjoint(categories):
            return f"no initial tree has the root {label}"
        if not fillers:
            return f"every initial tree with the root {label} is unselected or has an error"
        if top and not any(unify(*top.thaw(), *filler.thaw()) for filler in fillers):
            return f"its top clashes with that of every initial tree with the root {label}"
        return None

    if grammar.trees and (reason := lack((grammar.axiom,), None)):
        yield Problem("error", "no-start-tree", f"no sentence can parse: {reason}", Place("start"))
    for name, own in edges.items():
        for node, top in own.sites:
            if reason := lack(node.label, top):
                message = f"nothing can fill {node.name}↓: {reason}"
                place = Place("tree", name, node=node.name)
                yield Problem("warning", "unfillable-node", message, place)
