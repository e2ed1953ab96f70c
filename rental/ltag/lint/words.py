"""Faults in the lexicon, the defaults and the morphology."""

from collections.abc import Iterator
from typing import Literal

from rental.errors import Place, Problem
from rental.ltag.grammar import ANY_LEMMA
from rental.ltag.lint.survey import Pattern, Survey, expanded
from rental.ltag.solving import TreeFeatures, solve
from rental.ltag.templates import Constraint, Templates
from rental.ltag.trees import Tree
from rental.words.morphology import NO_FORM, Morphology

Fault = tuple[Literal["error", "warning"], str, str]


def word_problems(survey: Survey) -> Iterator[Problem]:
    for pattern in survey.patterns:
        for fault in _faults(survey, pattern):
            yield from (Problem(*fault, place) for place in pattern.places)
    categories = {slot.category for each in survey.patterns for slot in each.entry.slots}
    inputs = survey.grammar.morphology, categories, survey.templates
    yield from survey.recall((), _form_problems, *inputs)


def _faults(survey: Survey, pattern: Pattern) -> Iterator[Fault]:
    entry, grammar = pattern.entry, survey.grammar
    # What is missing is fatal only if the entry has nothing else.
    severity: Literal["error", "warning"] = "warning" if pattern.fitting else "error"
    for name in entry.trees:
        if name not in grammar.trees:
            yield severity, "missing-tree", f"there is no tree {name}"
    for name in entry.families:
        if name not in grammar.families_by_name:
            yield severity, "missing-family", f"there is no family {name}"
    for name in entry.templates:
        if name not in survey.templates:
            yield "warning", "missing-template", f"there is no template {name}"
    if pattern.head is None:
        word = ANY_LEMMA if entry.index == ANY_LEMMA else "the indexed word"
        yield "error", "index-not-in-slots", f"no slot has {word}, so the entry is never used"
    if not entry.trees and not entry.families:
        yield "error", "slots-fit-no-tree", "the entry names no tree and no family"
    elif pattern.named and not pattern.fitting:
        yield "error", "slots-fit-no-tree", _misfit(pattern)
    usable = [tree for tree in pattern.fitting if tree.name in survey.solved]
    written = expanded(survey.templates, entry.templates)
    constraints = [each.on(pattern.head, "b") for each in written]
    key = pattern.head, entry.templates
    accepted = (survey.recall((tree.name, key), _accepts, tree, constraints) for tree in usable)
    if usable and constraints and not any(accepted):
        consistent = TreeFeatures().add_all(constraints)
        other = f"every tree of {_targets(pattern)}" if consistent else "each other"
        yield (
            "error",
            "contradiction",
            f"the templates {' '.join(entry.templates)} contradict {other}",
        )


def _targets(pattern: Pattern) -> str:
    return ", ".join(pattern.entry.families + pattern.entry.trees)


def _misfit(pattern: Pattern) -> str:
    slots = " ".join(slot.node for slot in pattern.entry.slots) or "none"
    anchors = dict.fromkeys(" ".join(tree.anchor_names) or "none" for tree in pattern.named)
    return (
        f"the slots ({slots}) are not the anchors of any tree of {_targets(pattern)}"
        f" ({'; '.join(anchors)})"
    )


def _accepts(tree: Tree, constraints: list[Constraint]) -> bool:
    features, _ = solve(tree)
    return features is not None and features.add_all(constraints)


def _form_problems(
    morphology: Morphology, categories: set[str], templates: Templates
) -> list[Problem]:
    problems = []
    faults: dict[tuple[str, ...], list[Fault]] = {}
    for form in morphology.forms:
        for reading in morphology.readings(form):
            if reading.category not in categories and reading.category != NO_FORM:
                message = f"no entry or default has a slot of category {reading.category}"
                problems.append(Problem("warning", "unused-category", message, Place("form", form)))
            if reading.features not in faults:
                faults[reading.features] = list(_reading_faults(templates, reading.features))
            problems += (Problem(*each, Place("form", form)) for each in faults[reading.features])
    return problems


def _reading_faults(templates: Templates, features: tuple[str, ...]) -> Iterator[Fault]:
    names = [f"@{feature}" for feature in features]
    for name in names:
        if name not in templates:
            message = f"there is no template {name}, so the feature {name[1:]} adds nothing"
            yield "warning", "undefined-morphological-feature", message
    if not TreeFeatures().add_all(expanded(templates, names)):
        yield "error", "contradiction", f"the features {' '.join(features)} contradict each other"
