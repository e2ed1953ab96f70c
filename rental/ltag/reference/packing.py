"""A forest in which each derivation occurs once, by the subset construction for tree automata.

One derivation may be several phrases, as when two entries put a tree on a word with different
features. So derivations are packed by the set of phrases that they can be.
"""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby, product
from math import prod
from typing import NamedTuple

from rental.ltag.derivations import Derivation
from rental.ltag.reference.budget import Budget
from rental.ltag.reference.forest import Phrase
from rental.ltag.reference.states import sites
from rental.ltag.selection import Anchoring
from rental.ltag.trees import Address

Pack = frozenset[Phrase]


class Step(NamedTuple):
    """An anchored tree, and the phrases at its addresses."""

    anchoring: Anchoring
    addresses: tuple[Address, ...]
    parts: tuple[Phrase, ...]


class PackedStep(NamedTuple):
    anchoring: Anchoring
    addresses: tuple[Address, ...]
    parts: tuple[Pack, ...]


def steps_under(roots: Iterable[Phrase], budget: Budget) -> dict[Phrase, list[Step]]:
    """The roots and all phrases that they are made of, each with the ways to make it."""
    steps: dict[Phrase, list[Step]] = {}
    pending = list(roots)
    while pending:
        phrase = pending.pop()
        if phrase in steps:
            continue
        found: dict[Step, None] = {}
        for anchoring, _, run in phrase.uses.values():
            order = list(sites(anchoring.tree.root))
            for row in run.rows():
                budget.spend()
                filled = {at: part for at, part in zip(order, row, strict=True) if part}
                addresses = tuple(sorted(filled))
                found[Step(anchoring, addresses, tuple(filled[at] for at in addresses))] = None
        steps[phrase] = list(found)
        pending += (part for step in found for part in step.parts if part not in steps)
    return steps


def endless_trees(steps: dict[Phrase, list[Step]], budget: Budget) -> tuple[str, ...]:
    """The trees by which some phrase is part of itself. Only wordless ones can do that."""
    wordless = {
        phrase: [step for step in ways if not step.anchoring.words]
        for phrase, ways in steps.items()
    }
    below = {
        phrase: {part for step in ways for part in step.parts} for phrase, ways in wordless.items()
    }
    grown = True
    while grown:
        grown = False
        for parts in below.values():
            budget.spend(0)
            further = {each for part in parts for each in below[part]} - parts
            parts |= further
            grown = grown or bool(further)
    names = {
        step.anchoring.tree.name
        for phrase, ways in wordless.items()
        for step in ways
        if any(phrase in below[part] for part in step.parts)
    }
    return tuple(sorted(names))


class PackedForest:
    """The distinct derivations of the roots, which must not be endless."""

    def __init__(
        self, roots: Iterable[Phrase], steps: dict[Phrase, list[Step]], budget: Budget
    ) -> None:
        self._ways: dict[Pack, list[PackedStep]] = {}
        self._counts: dict[Pack, int] = {}
        self._packs_of: dict[Phrase, list[Pack]] = defaultdict(list)
        by_size = sorted(steps, key=lambda phrase: phrase.item.size)
        for _, group in groupby(by_size, key=lambda phrase: phrase.item.size):
            ways = [(phrase, step) for phrase in group for step in steps[phrase]]
            wordless = any(not step.anchoring.words for _, step in ways)
            while self._pack(ways, budget) and wordless:
                pass
        for pack in self._ways:
            self._count(pack)
        accepted = set(roots)
        self._roots = [pack for pack in self._ways if not accepted.isdisjoint(pack)]
        self.count = sum(map(self._count, self._roots))

    def derivation(self, index: int) -> Derivation:
        """Derivation number `index`, from 0."""
        if not 0 <= index < self.count:
            raise IndexError(f"there is no derivation {index} among {self.count}")
        return self._nth([step for pack in self._roots for step in self._ways[pack]], index)

    def _pack(self, ways: list[tuple[Phrase, Step]], budget: Budget) -> bool:
        """Make the packs that come from those known so far, and say whether any is new."""
        phrases: dict[object, set[Phrase]] = defaultdict(set)
        packed: dict[object, PackedStep] = {}
        for phrase, (anchoring, addresses, parts) in ways:
            positions = tuple(position for _, position in anchoring.words)
            for packs in product(*(self._packs_of[part] for part in parts)):
                budget.spend()
                notation = (anchoring.tree.name, positions, addresses, packs)
                phrases[notation].add(phrase)
                packed.setdefault(notation, PackedStep(anchoring, addresses, packs))
        found: dict[Pack, list[PackedStep]] = defaultdict(list)
        for written, step in packed.items():
            found[frozenset(phrases[written])].append(step)
        new = [pack for pack in found if pack not in self._ways]
        for pack in new:
            for phrase in pack:
                self._packs_of[phrase].append(pack)
        self._ways.update(found)
        return bool(new)

    def _count(self, pack: Pack) -> int:
        if pack not in self._counts:
            self._counts[pack] = sum(prod(map(self._count, way.parts)) for way in self._ways[pack])
        return self._counts[pack]

    def _nth(self, ways: list[PackedStep], index: int) -> Derivation:
        for way in ways:
            count = prod(map(self._count, way.parts))
            if index < count:
                break
            index -= count
        children = []
        for part in way.parts:
            index, own = divmod(index, self._count(part))
            children.append(self._nth(self._ways[part], own))
        attachments = tuple(zip(way.addresses, children, strict=True))
        return Derivation(way.anchoring.tree.name, way.anchoring.words, attachments)
