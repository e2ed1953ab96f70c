"""Merging two changes to one row, field by field and line by line."""

from collections.abc import Hashable, Sequence
from dataclasses import fields, replace
from difflib import SequenceMatcher
from typing import Any, TypeVar

from rental.ltag.trees import Tree

Merged = TypeVar("Merged")

_TEXTS = {"equations", "start_equations", "comment"}
_SETS = {"trees", "families", "templates", "analyses"}
_TABLES = {"categories", "expansions"}


class Clash(Exception):
    """Both sides changed the same thing, each in its own way."""


def merged(base: Any, mine: Any, theirs: Any) -> Any:
    """The value of a row with both changes."""
    if isinstance(base, Tree):
        for one, other in ((mine, theirs), (theirs, mine)):
            # Equations name nodes, so those written for the old shape may mean nothing now.
            if one.root != other.root == base.root and other.equations != base.equations:
                raise Clash
    changed = {
        field.name: _field(
            field.name, *(getattr(each, field.name) for each in (base, mine, theirs))
        )
        for field in fields(base)
    }
    return replace(base, **changed)


def either(base: Merged, mine: Merged, theirs: Merged) -> Merged:
    if mine == base:
        return theirs
    if theirs in (base, mine):
        return mine
    raise Clash


def _field(name: str, base: Any, mine: Any, theirs: Any) -> Any:
    try:
        return either(base, mine, theirs)
    except Clash:
        if name in _TEXTS:
            return "\n".join(_lines(*(text.split("\n") for text in (base, mine, theirs))))
        if name in _SETS:
            return _members(base, mine, theirs)
        if name in _TABLES and len(dict(pairs := _members(base, mine, theirs))) == len(pairs):
            return pairs
        raise


def _members(*sides: Sequence[Hashable]) -> tuple[Any, ...]:
    base, mine, theirs = sides
    dropped = set(base) - (set(mine) & set(theirs))
    return tuple(each for each in dict.fromkeys([*theirs, *mine]) if each not in dropped)


def _lines(base: list[str], mine: list[str], theirs: list[str]) -> list[str]:
    """Lines that both sides added at one place are all kept, since their order means nothing."""
    hunks = {
        (start, end, tuple(side[first:last]))
        for side in (mine, theirs)
        for tag, start, end, first, last in SequenceMatcher(None, base, side, False).get_opcodes()
        if tag != "equal"
    }
    lines: list[str] = []
    done = 0
    for start, end, written in sorted(hunks):
        if start < done:
            raise Clash
        lines += [*base[done:start], *written]
        done = end
    return lines + base[done:]
