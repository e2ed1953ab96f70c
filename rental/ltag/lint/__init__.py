"""The faults of a grammar that can be seen without parsing."""

from rental.ltag.lint.groups import ProblemGroup, group

__all__ = ["ProblemGroup", "group"]
