"""A run, as its writers take it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rental.formats.suites import Item


class Reading(NamedTuple):
    """One derivation: in our notation, as a labelled bracketing, and in DELPH-IN's UDF."""

    notation: str
    tree: str
    udf: str


@dataclass(frozen=True)
class Parsed:
    """`count` is None if the sentence is undecided, and `error` then says why."""

    item: Item
    count: int | None
    seconds: float
    unknown: Sequence[str] = ()
    error: str = ""
    verdict: str = ""
    readings: Sequence[Reading] = ()
