"""Lexical look-up: the entries that a sentence's tokens bring to the chart."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from rental.hpsg.compiled import CompiledGrammar
from rental.hpsg.grammar import Lexeme, Piece

NO_POSITION = -1


class Selection(NamedTuple):
    """Templates at a position, and the constraints that one lexeme puts on them."""

    position: int
    labels: Sequence[int]
    constraints: Sequence[int]


class _Batch:
    """Templates whose pieces need the same carriers."""

    def __init__(self, compiled: CompiledGrammar) -> None:
        self._compiled = compiled
        self.templates: list[str] = []
        self.pieces: set[Piece] = set()

    @cached_property
    def labels(self) -> list[int]:
        return [self._compiled.label(name) for name in self.templates]

    @cached_property
    def keeps_promises(self) -> bool:
        grammar = self._compiled.grammar
        signs = (grammar.templates.get(piece.template) for piece in self.pieces)
        return any(sign and grammar.promise in sign.features for sign in signs)


class Lookup:
    def __init__(self, compiled: CompiledGrammar) -> None:
        self._compiled = compiled
        self._grammar = compiled.grammar
        self._batches: dict[tuple[str, ...], dict[frozenset[str], _Batch]] = {}

    def unknown(self, tokens: Sequence[str]) -> tuple[str, ...]:
        words = self._grammar.words
        return tuple(t for t in dict.fromkeys(tokens) if t not in words or words[t].guessed)

    def select(
        self, tokens: Sequence[str], wordless: Sequence[Lexeme] | None = None
    ) -> tuple[list[tuple[Selection, Lexeme]], list[int]]:
        """The entries, and the positions of the words that can keep a promise."""
        grammar, compiled = self._grammar, self._compiled
        wordless = grammar.wordless if wordless is None else wordless
        offers = [(NO_POSITION, "", lexeme) for lexeme in wordless]
        for position, token in enumerate(tokens):
            lexemes = grammar.words[token].lexemes if token in grammar.words else grammar.unknown
            offers += ((position, token, lexeme) for lexeme in lexemes)
        carried = [offer for offer in offers if offer[2].carrier is not None]
        supplied = {lexeme.supplies for _, _, lexeme in carried}
        carriers = {lexeme.carrier for _, _, lexeme in carried}
        selected: list[tuple[Selection, Lexeme]] = []

        def add(position: int, token: str, lexeme: Lexeme, labels: list[int]) -> None:
            constraints = [compiled.constraint(name, token) for name in lexeme.constraints]
            selected.append((Selection(position, labels, constraints), lexeme))

        needed: set[str | None] = {None}
        keepers: set[int] = set()
        used: dict[_Batch, None] = {}
        for position, token, lexeme in offers:
            if not lexeme.templates or not supplied.issuperset(lexeme.needs):
                continue
            labels: list[int] = []
            for wanted, batch in self._batches_of(lexeme.templates).items():
                if wanted <= carriers:
                    labels += batch.labels
                    used[batch] = None
                    if batch.keeps_promises:
                        keepers.add(position)
            if labels:
                needed.update(lexeme.needs)
                add(position, token, lexeme, labels)
        asked: dict[str | None, list[int]] = defaultdict(list)
        for piece in sorted(set[Piece]().union(*(batch.pieces for batch in used))):
            asked[piece.carrier].append(compiled.label(piece.template))
        for position, token, lexeme in carried:
            if lexeme.supplies in needed and lexeme.carrier in asked:
                add(position, token, lexeme, asked[lexeme.carrier])
        return selected, sorted(keepers)

    def _batches_of(self, templates: tuple[str, ...]) -> dict[frozenset[str], _Batch]:
        if templates not in self._batches:
            batches: dict[frozenset[str], _Batch] = defaultdict(lambda: _Batch(self._compiled))
            for name in templates:
                pieces = self._grammar.pieces.get(name, ())
                batch = batches[frozenset(piece.carrier for piece in pieces)]
                batch.templates.append(name)
                batch.pieces.update(pieces)
            self._batches[templates] = batches
        return self._batches[templates]
