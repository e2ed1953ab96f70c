"""Faults in feature templates and in the start equations."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

from rental.errors import GrammarSyntaxError, Place, Problem, RentalError
from rental.features.equations import Equation, Reference
from rental.ltag.lint.survey import Survey, expanded
from rental.ltag.solving import TreeFeatures
from rental.ltag.templates import Constraint, template_key
from rental.ltag.trees import INTERFACE, SEMANTICS, Tree
from rental.words.morphology import Morphology


def equation_problems(survey: Survey) -> Iterator[Problem]:
    for place, equations in survey.equations.items():
        if place.kind != "tree":
            yield from _problems_of(survey, place, equations)
    yield from _redefined(survey)
    yield from _missing_nodes(survey)


def _problems_of(
    survey: Survey, place: Place, equations: tuple[Equation, ...]
) -> Iterator[Problem]:
    features = TreeFeatures()
    for equation in equations:
        here, right = replace(place, line=equation.line), equation.right
        if isinstance(right, Reference) and right.name not in survey.templates:
            yield Problem("warning", "missing-template", f"there is no template {right}", here)
        try:
            constraints = survey.templates.resolve([equation])
        except GrammarSyntaxError:
            continue  # It is reported where it stands.
        except RentalError as error:
            yield Problem("error", "cyclic-template", str(error), here)
            return
        if not features.add_all(constraints):
            message = f"{equation} contradicts the equations before it"
            yield Problem("error", "contradiction", message, here)
            return
        for node in _nodes(*constraints) if place.kind == "start" else ():
            message = f"{node} acts as a variable here; a path with no node is on the root's top"
            yield Problem("warning", "missing-node", message, here)


def _redefined(survey: Survey) -> Iterator[Problem]:
    counts = Counter(template_key(each.name) for each in survey.grammar.templates)
    for key, count in counts.items():
        if count > 1:
            name = survey.definitions[key].name
            message = f"{name} is defined {count} times, and only the last definition counts"
            yield Problem("warning", "redefined-template", message, Place("template", name))


def _missing_nodes(survey: Survey) -> Iterator[Problem]:
    """A template serves many trees, so only a node that none of them has is a fault."""
    names, templates = survey.for_each_tree(_node_names), survey.templates
    present: dict[Constraint, set[str]] = defaultdict(set)
    for pattern in survey.patterns:
        nodes = set[str]().union(*(names[tree.name] for tree in pattern.fitting))
        for constraint in expanded(templates, pattern.entry.templates) if nodes else ():
            present[constraint] |= nodes
    features = survey.recall((), _morphological_templates, survey.grammar.morphology)
    anywhere = {node for own in names.values() for node in own}
    for constraint in expanded(templates, features):
        present[constraint] |= anywhere
    for constraint, nodes in present.items():
        for node in _nodes(constraint):
            if node not in nodes and node not in (INTERFACE, SEMANTICS):
                message = f"no tree that gets this template has a node {node}"
                place = Place("template", constraint.template or "", constraint.line)
                yield Problem("warning", "missing-node", message, place)


def _node_names(tree: Tree) -> set[str]:
    return {node.name for _, node in tree.root.walk()}


def _morphological_templates(morphology: Morphology) -> list[str]:
    written = {name for own in morphology.forms.values() for each in own for name in each.features}
    return sorted(
        f"@{each}" for name in written for each in morphology.expansions.get(name, (name,))
    )


def _nodes(*constraints: Constraint) -> list[str]:
    paths = (side for each in constraints for side in (each.left, each.right))
    return [path.node for path in paths if not isinstance(path, frozenset) and path.node]
