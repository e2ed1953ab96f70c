"""The faults of a grammar that can be seen without parsing."""

from rental.errors import Problem
from rental.ltag.grammar import Grammar
from rental.ltag.lint.equations import equation_problems
from rental.ltag.lint.groups import ProblemGroup, group, importance
from rental.ltag.lint.memory import Memory
from rental.ltag.lint.names import name_problems
from rental.ltag.lint.survey import Survey
from rental.ltag.lint.trees import tree_problems
from rental.ltag.lint.words import word_problems

__all__ = ["Memory", "ProblemGroup", "group", "lint"]


def lint(grammar: Grammar, memory: Memory | None = None) -> list[Problem]:
    """Every problem at every place, errors first. `group` gathers the repeats.

    With the `memory` of an earlier version, what an edit left alone is not worked out again.
    """
    memory = memory or Memory()
    memory.begin()
    survey = Survey(grammar, memory)
    checks = (tree_problems, equation_problems, word_problems, name_problems)
    found = dict.fromkeys(problem for check in checks for problem in check(survey))
    return sorted(found, key=importance)
