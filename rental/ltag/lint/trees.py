"""Trees that are faulty, that nothing selects, or that can never be completed."""

from collections import defaultdict
from collections.abc import Iterator

from rental.errors import Place, Problem
from rental.features.values import unify
from rental.ltag.lint.survey import Survey
from rental.ltag.reference.states import State, StateTable
from rental.ltag.trees import Node, NodeKind, Tree


def tree_problems(survey: Survey) -> Iterator[Problem]:
    yield from survey.problems
    yield from _ignored_constraints(survey)
    selected = _selected(survey)
    yield from _unselected(survey, selected)
    table = StateTable()
    for name in survey.solved:
        yield from _unclosable(survey, survey.grammar.trees[name], table)
    yield from _unfillable(survey, selected, table)


def _ignored_constraints(survey: Survey) -> Iterator[Problem]:
    for name, tree in survey.grammar.trees.items():
        for _, node in tree.root.walk():
            if kind := dict(node.extras).get("constraint-type"):
                message = f"the adjunction constraint {kind} has no effect; state it with features"
                place = Place("tree", name, node=node.name)
                yield Problem("warning", "ignored-constraint", message, place)


def _selected(survey: Survey) -> set[str]:
    grammar = survey.grammar
    selected = {tree.name for each in survey.patterns if each.head for tree in each.fitting}
    if grammar.use_anchorless_trees:
        selected.update(name for name, tree in grammar.trees.items() if not tree.anchor_names)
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


def _unclosable(survey: Survey, tree: Tree, table: StateTable) -> Iterator[Problem]:
    """A top and a bottom that clash ask for adjunction, which some nodes do not take."""
    at = survey.solved[tree.name].at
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
            yield Problem("error", "contradiction", message, place)
            return


def _unfillable(survey: Survey, selected: set[str], table: StateTable) -> Iterator[Problem]:
    grammar = survey.grammar
    rooted: set[str] = set()
    tops: dict[str, set[State]] = defaultdict(set)
    for name, tree in grammar.trees.items():
        if not tree.is_auxiliary:
            rooted.update(tree.root.label)
            for category in tree.root.label if name in selected and name in survey.solved else ():
                tops[category].add(table.freeze([survey.solved[name].at[()].top]))

    def lack(node: Node, top: State | None) -> str | None:
        label = " or ".join(node.label)
        fillers = [filler for category in node.label for filler in tops[category]]
        if rooted.isdisjoint(node.label):
            return f"no initial tree has the root {label}"
        if not fillers:
            return f"every initial tree with the root {label} is unselected or has an error"
        if top and not any(unify(*top.thaw(), *filler.thaw()) for filler in fillers):
            return f"its top clashes with that of every initial tree with the root {label}"
        return None

    if grammar.trees and (reason := lack(Node((grammar.axiom,)), None)):
        yield Problem("error", "no-start-tree", f"no sentence can parse: {reason}", Place("start"))
    for name, features in survey.solved.items():
        for address, node in grammar.trees[name].nodes_of_kind(NodeKind.SUBSTITUTION):
            if reason := lack(node, table.freeze([features.at[address].top])):
                message = f"nothing can fill {node.name}↓: {reason}"
                place = Place("tree", name, node=node.name)
                yield Problem("warning", "unfillable-node", message, place)
