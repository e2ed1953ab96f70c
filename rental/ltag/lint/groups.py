"""Repeats of a problem, gathered so that they bury nothing."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from rental.errors import Place, Problem

TITLES = {
    "unreadable-equations": "Unreadable equations",
    "malformed-tree": "Malformed trees",
    "malformed-equation": "Malformed equations",
    "contradiction": "Equations that contradict each other",
    "cyclic-features": "Structures that contain themselves",
    "cyclic-template": "Templates defined through themselves",
    "index-not-in-slots": "Entries whose indexed word is none of their words",
    "slots-fit-no-tree": "Entries whose slots fit no tree",
    "no-start-tree": "No tree for the axiom",
    "missing-tree": "Missing trees",
    "missing-family": "Missing families",
    "missing-template": "Missing templates",
    "unfillable-node": "Substitution nodes that nothing can fill",
    "ignored-constraint": "Adjunction constraints that have no effect",
    "unused-category": "Parts of speech that no entry has",
    "atom-and-structure": "Paths used as atom and as structure",
    "feature-typo": "Likely typos in features",
    "value-typo": "Likely typos in values",
    "undefined-morphological-feature": "Undefined morphological features",
    "redefined-template": "Templates defined twice",
    "unselected-tree": "Trees that no entry selects",
    "ambiguous-node": "Equations on names that several nodes have",
    "missing-node": "Equations on nodes that do not exist",
}
"""A heading for each code, in the order in which they are shown."""


@dataclass(slots=True)
class ProblemGroup:
    """One message and all the places where it holds. `title` is a heading for its `code`."""

    severity: Literal["error", "warning"]
    code: str
    title: str
    message: str
    places: list[Place]


def importance(problem: Problem) -> tuple[bool, int]:
    """A sort key: errors first, then by kind."""
    known = problem.code in TITLES
    return problem.severity != "error", list(TITLES).index(problem.code) if known else len(TITLES)


def group(problems: Iterable[Problem]) -> list[ProblemGroup]:
    """The problems by message, errors first, and those of one code together."""
    groups: dict[tuple[str, str, str], ProblemGroup] = {}
    for problem in sorted(problems, key=importance):
        severity, code, message = problem.severity, problem.code, problem.message
        empty = ProblemGroup(severity, code, TITLES.get(code, code), message, [])
        groups.setdefault((severity, code, message), empty).places.append(problem.place)
    return list(groups.values())
