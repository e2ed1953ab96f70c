"""The HPSG parser: a context-free filter, then unification (Torisawa et al. 2000)."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product
from threading import Lock
from typing import Literal, NamedTuple

from rental.features.structures import FeatureStructure
from rental.hpsg.compiled import FAILED, CompiledGrammar, Techniques
from rental.hpsg.forest import NONE, Branch, Forest
from rental.hpsg.grammar import HpsgGrammar, Lexeme
from rental.hpsg.lookup import Lookup, Selection
from rental.progress import Limits


class Constituent(NamedTuple):
    """A node of a parse: a rule over earlier constituents, or a template at a position from 0.

    A wordless template has no position. `lexeme` and `sign` are filled in only on request.
    """

    rule: str | None
    daughters: tuple[int, ...] = ()
    template: str | None = None
    position: int | None = None
    lexeme: Lexeme | None = None
    sign: FeatureStructure | None = None


@dataclass(frozen=True)
class Chart:
    """What the parser found for a sentence. After a `limit` the forest says nothing.

    Parses that differ only in the lexemes of their templates are one parse.
    """

    forest: Forest
    unknown: tuple[str, ...]
    limit: Literal["time", "memory"] | None = None
    root: int = FAILED
    selections: Sequence[tuple[Selection, Lexeme]] = field(default=(), repr=False)


class Parser:
    """Keep one for a grammar: it grows faster as it learns the grammar's signs."""

    def __init__(self, grammar: HpsgGrammar, techniques: Techniques = Techniques()) -> None:
        self.compiled = CompiledGrammar(grammar, techniques)
        self._lookup = Lookup(self.compiled)
        self._lock = Lock()

    def parse(
        self,
        tokens: Sequence[str],
        *,
        axiom: str | None = None,
        limits: Limits | None = None,
        wordless: Sequence[Lexeme] | None = None,
    ) -> Chart:
        """`wordless` lexemes take the place of the grammar's own."""
        limits = limits or Limits()
        with self._lock:
            deadline = time.monotonic() + limits.seconds
            unknown = self._lookup.unknown(tokens)
            root = self.compiled.root(self.compiled.grammar.axiom if axiom is None else axiom)
            if root == FAILED:
                return Chart(Forest(), unknown)
            selections, keepers = self._lookup.select(tokens, wordless)
            try:
                flat, roots, _, cyclic = self.compiled.kernel.parse(
                    [selection for selection, _ in selections],
                    len(tokens),
                    keepers,
                    root,
                    deadline - time.monotonic(),
                    limits.megabytes << 20,
                )
            except TimeoutError:
                return Chart(Forest(), unknown, "time")
            except MemoryError:
                return Chart(Forest(), unknown, "memory")
        ways = list(zip(flat[0::4], flat[1::4], flat[2::4], flat[3::4], strict=True))
        return Chart(Forest(ways, roots, cyclic), unknown, None, root, selections)

    def constituents(self, branches: list[Branch], chart: Chart | None = None) -> list[Constituent]:
        """One parse of a forest, its root last. Given the `chart`, with lexemes and signs."""
        witness = self._witness(branches, chart) if chart else [(None, None)] * len(branches)
        constituents: list[Constituent] = []
        daughters_of: list[tuple[int, ...]] = []
        for (step, left, right), (lexeme, sign) in zip(branches, witness, strict=True):
            if step == NONE:
                template = self.compiled.template_names[left]
                position = None if right == NONE else right
                constituents.append(Constituent(None, (), template, position, lexeme, sign))
            else:
                rule, _, done = self.compiled.steps[step]
                daughters = daughters_of[left] + (() if right == NONE else daughters_of[right])
                if not done:
                    daughters_of.append(daughters)
                    continue
                constituents.append(Constituent(rule, daughters, sign=sign))
            daughters_of.append((len(constituents) - 1,))
        return constituents

    def _witness(
        self, branches: list[Branch], chart: Chart
    ) -> Sequence[tuple[Lexeme | None, FeatureStructure | None]]:
        """A choice of lexemes under which a parse unifies, and the signs that it gives."""
        kernel = self.compiled.kernel
        with self._lock:
            options: list[dict[int, Lexeme | tuple[int, int]]] = []
            for step, left, right in branches:
                found: dict[int, Lexeme | tuple[int, int]] = {}
                if step == NONE:
                    for (position, labels, constraints), lexeme in chart.selections:
                        if position == right and left in labels:
                            found.setdefault(kernel.lexical_sign(left, constraints), lexeme)
                else:
                    for pair in product(options[left], [NONE] if right == NONE else options[right]):
                        found.setdefault(kernel.apply(step, *pair), pair)
                found.pop(FAILED, None)
                options.append(found)
            last = len(branches) - 1
            signs = {last: next(s for s in options[last] if kernel.satisfies(s, chart.root))}
            witness: list[tuple[Lexeme | None, FeatureStructure]] = []
            for index in range(last, -1, -1):
                source = options[index][signs[index]]
                if not isinstance(source, Lexeme):
                    signs.update(zip(branches[index][1:], source, strict=True))
                sign = self.compiled.sign(signs[index])
                witness.append((source if isinstance(source, Lexeme) else None, sign))
        return witness[::-1]
