"""Lexical selection: the trees that a token selects and why, and where they fit a sentence."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from rental.errors import GrammarSyntaxError, Place
from rental.ltag.grammar import ANY_LEMMA, EMPTY_WORD, Grammar, LexiconEntry, Slot
from rental.ltag.solving import solve
from rental.ltag.trees import Address, Node, NodeKind, Tree
from rental.words.morphology import Reading

Reason = Literal["entry", "default", "unknown"]
Words = tuple[tuple[Address, int], ...]


@dataclass(frozen=True, slots=True)
class Selection:
    """An entry that a token selects, and those of its trees whose anchors are its slots.

    `position` counts from 0 in the lexicon for the reason `entry`, else in the defaults, whose
    lemma is filled in. `readings` are the token's analyses that led here; there are none if it
    was found by its spelling, or is unknown.
    """

    entry: LexiconEntry
    reason: Reason
    position: int
    readings: tuple[Reading, ...]
    trees: tuple[Tree, ...]

    @property
    def place(self) -> Place:
        kind: Literal["entry", "default"] = "entry" if self.reason == "entry" else "default"
        return Place(kind, self.entry.index, position=self.position)


class Choice(NamedTuple):
    """One way to anchor a tree: an entry, and a reading for each anchor whose token has one.

    `head` is the anchor in the entry's first slot for its indexed word.
    """

    selection: Selection | None = None
    head: Address = ()
    readings: tuple[tuple[Address, Reading], ...] = ()

    @property
    def entry_templates(self) -> list[tuple[Address, str]]:
        """Each with the anchor on whose bottom go the paths that name no node."""
        names = self.selection.entry.templates if self.selection else ()
        return [(self.head, name) for name in names]

    @property
    def form_templates(self) -> list[tuple[Address, str]]:
        """The features of the word forms, each with its anchor."""
        return [(at, f"@{name}") for at, reading in self.readings for name in reading.features]

    @property
    def templates(self) -> list[tuple[Address, str]]:
        return self.entry_templates + self.form_templates


@dataclass(frozen=True, eq=False, slots=True)
class Anchoring:
    """A tree with its words on tokens (counted from 1), and every choice that puts it there."""

    tree: Tree
    words: Words
    choices: list[Choice]


class _Filler(NamedTuple):
    address: Address
    position: int
    reading: Reading | None
    selects: bool


def fits(entry: LexiconEntry, anchor_names: Sequence[str]) -> bool:
    """Whether an entry's slots are exactly these anchors."""
    return sorted(slot.node for slot in entry.slots) == sorted(anchor_names)


class Selector:
    """Lexical selection for one grammar. Keep it: it remembers what it has learnt of the trees."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self._usable: dict[str, bool] = {}
        self._indexed: dict[str, list[int]] = defaultdict(list)
        for position, entry in enumerate(grammar.lexicon):
            self._indexed[entry.index].append(position)
        self._leaves = {name: _word_leaves(tree) for name, tree in grammar.trees.items()}
        self._anchors = {
            name: {node.name: at for at, node in leaves if node.kind is NodeKind.ANCHOR}
            for name, leaves in self._leaves.items()
        }

    def select(self, token: str) -> list[Selection]:
        """What `token` selects: by its analyses, then by its spelling, else as an unknown word."""
        lexicon, morphology = self.grammar.lexicon, self.grammar.morphology
        found: dict[tuple[Reason, int, str], list[Reading]] = defaultdict(list)
        for reading in morphology.readings(token):
            lemma, category = reading.lemma, reading.category
            own = [n for n in self._indexed.get(lemma, ()) if _has(lexicon[n], lemma, category)]
            for position in own or self._defaults(category):
                found["entry" if own else "default", position, lemma].append(reading)
        if token not in morphology.lemmas:
            for position in self._indexed.get(token, ()):
                found["entry", position, token] = []
        if not found:
            for position in self._defaults(self.grammar.unknown_category):
                found["unknown", position, token] = []
        return [self._selection(*key, readings) for key, readings in found.items()]

    def unknown(self, tokens: Sequence[str]) -> tuple[str, ...]:
        """The tokens that select no entry and are no other word of an entry or tree, each once."""
        return tuple(
            token
            for token in dict.fromkeys(tokens)
            if all(selection.reason == "unknown" for selection in self.select(token))
            and token not in self._written_words
        )

    def anchorings(self, tokens: Sequence[str]) -> Iterator[Anchoring]:
        """Every usable tree on every row of tokens that fits it.

        Their number can be huge, so they come one by one; `choices` are complete after the last.
        """
        found: dict[tuple[str, Words], Anchoring] = {}
        for tree, words, choice in self._choices(tokens):
            if (tree.name, words) not in found:
                found[tree.name, words] = Anchoring(tree, words, [])
                yield found[tree.name, words]
            found[tree.name, words].choices.append(choice)

    def is_usable(self, tree: Tree) -> bool:
        """Whether one of the grammar's trees is readable, well formed and consistent."""
        if tree.name not in self._usable:
            try:
                self._usable[tree.name] = solve(tree)[0] is not None
            except GrammarSyntaxError:
                self._usable[tree.name] = False
        return self._usable[tree.name]

    def _choices(self, tokens: Sequence[str]) -> Iterator[tuple[Tree, Words, Choice]]:
        readings = {token: self.grammar.morphology.readings(token) for token in tokens}
        for position, token in enumerate(tokens, 1):
            for selection in self.select(token):
                for tree in selection.trees:
                    yield from self._place(tree, selection, position, tokens, readings)
        if self.grammar.use_anchorless_trees:
            for name, tree in self.grammar.trees.items():
                if not self._anchors[name]:
                    yield from self._place(tree, None, 0, tokens, readings)

    def _place(
        self,
        tree: Tree,
        selection: Selection | None,
        selecting: int,
        tokens: Sequence[str],
        readings: dict[str, list[Reading]],
    ) -> Iterator[tuple[Tree, Words, Choice]]:
        """The ways to fill a tree's leaves with the token at `selecting` as the indexed word."""
        slots = {slot.node: slot for slot in selection.entry.slots} if selection else {}
        index = selection.entry.index if selection else None
        columns = []
        for address, node in self._leaves[tree.name]:
            slot = slots[node.name] if node.kind is NodeKind.ANCHOR else None
            if slot and slot.word == EMPTY_WORD:
                continue
            columns.append(
                [
                    _Filler(
                        address, n, reading, bool(n == selecting and slot and slot.word == index)
                    )
                    for n, token in enumerate(tokens, 1)
                    for reading in _fitting(slot, node, token, readings[token])
                ]
            )
        if not all(columns) or not self.is_usable(tree):
            return
        anchors = self._anchors[tree.name]
        head = next((anchors[slot.node] for slot in slots.values() if slot.word == index), ())
        for row in _ascending(columns, 0, selecting):
            words = tuple((filler.address, filler.position) for filler in row)
            read = tuple((filler.address, filler.reading) for filler in row if filler.reading)
            yield tree, words, Choice(selection, head, read)

    def _selection(
        self, reason: Reason, position: int, lemma: str, readings: list[Reading]
    ) -> Selection:
        if reason == "entry":
            entry = self.grammar.lexicon[position]
        else:
            entry = self.grammar.defaults[position]
            slots = (s._replace(word=lemma) if s.word == ANY_LEMMA else s for s in entry.slots)
            entry = replace(entry, index=lemma, slots=tuple(slots))
        named = self.grammar.trees_named_by(entry)
        trees = tuple(tree for tree in named if fits(entry, list(self._anchors[tree.name])))
        return Selection(entry, reason, position, tuple(readings), trees)

    def _defaults(self, category: str) -> list[int]:
        defaults = enumerate(self.grammar.defaults)
        return [position for position, entry in defaults if _has(entry, ANY_LEMMA, category)]

    @cached_property
    def _written_words(self) -> frozenset[str]:
        entries = self.grammar.lexicon + self.grammar.defaults
        leaves = (node for leaves in self._leaves.values() for _, node in leaves)
        fixed = (word for node in leaves if node.kind is NodeKind.WORD for word in node.label)
        words = {slot.word for entry in entries for slot in entry.slots} - {ANY_LEMMA, EMPTY_WORD}
        return frozenset(words.union(fixed))


def _ascending(
    columns: list[list[_Filler]], after: int, selecting: int
) -> Iterator[tuple[_Filler, ...]]:
    """A filler from each column, left to right. Unless `selecting` is 0, one must select there."""
    if not columns:
        yield from [] if selecting else [()]
        return
    for filler in columns[0]:
        if after < filler.position and (filler.selects or not 0 < selecting <= filler.position):
            for rest in _ascending(
                columns[1:], filler.position, 0 if filler.selects else selecting
            ):
                yield filler, *rest


def _has(entry: LexiconEntry, word: str, category: str) -> bool:
    return any(slot.word == word and slot.category == category for slot in entry.slots)


def _word_leaves(tree: Tree) -> list[tuple[Address, Node]]:
    kinds = (NodeKind.ANCHOR, NodeKind.WORD)
    return [(address, node) for address, node in tree.root.walk() if node.kind in kinds]


def _fitting(
    slot: Slot | None, node: Node, token: str, readings: list[Reading]
) -> Sequence[Reading | None]:
    """The readings under which a token fills a slot or fixed word; None is its bare spelling."""
    if slot is None:
        return [None] if token in node.label else []
    own = [each for each in readings if each.lemma == slot.word and each.category == slot.category]
    return own or ([None] if token == slot.word else [])
