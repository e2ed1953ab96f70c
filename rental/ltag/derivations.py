"""Derivation trees, their notation, and what a parser answers for a sentence."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from rental.ltag.trees import Address, format_address


@dataclass(frozen=True, slots=True)
class Derivation:
    """One use of a tree, and what attaches to it in order of address.

    `words` pairs the address of each anchor and fixed word with its token's position, counted
    from 1, in ascending order. An empty anchor is left out.
    """

    tree: str
    words: tuple[tuple[Address, int], ...]
    attachments: tuple[tuple[Address, "Derivation"], ...] = ()

    def __str__(self) -> str:
        positions = ",".join(str(position) for _, position in self.words)
        attached = "".join(f" {format_address(at)}:{child}" for at, child in self.attachments)
        return f"({self.tree}@{positions}{attached})"


@dataclass(frozen=True, slots=True)
class Answer:
    """The derivations of one sentence.

    `count` is None when a `limit` was hit, or when the wordless trees named in `endless` attach
    to each other without end. `derivation(n)` gives the n-th of `count`, from 0.
    """

    tokens: tuple[str, ...]
    count: int | None
    derivation: Callable[[int], Derivation]
    unknown: tuple[str, ...] = ()
    limit: Literal["time", "memory"] | None = None
    endless: tuple[str, ...] = ()
    seconds: float = 0.0

    def derivations(self) -> Iterator[Derivation]:
        return map(self.derivation, range(self.count or 0))
