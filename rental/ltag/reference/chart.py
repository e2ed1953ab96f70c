"""What the anchored trees of a sentence span when features are ignored.

This is the bottom-up TAG recogniser of Vijay-Shanker and Joshi (1985), run from an agenda.
Subtrees that are alike without their features are one symbol.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from rental.ltag.reference.budget import Budget
from rental.ltag.selection import Anchoring
from rental.ltag.trees import Address, Node, NodeKind

Span = tuple[int, int]
Kind = Literal["word", "empty", "foot", "substitution", "pair", "adjunction", "tree"]


@dataclass(eq=False, slots=True)
class Symbol:
    """A leaf, a `pair` of neighbours, a node open to `adjunction`, or any whole `tree`."""

    kind: Kind
    label: frozenset[str]
    parts: tuple["Symbol", ...]
    position: int
    parents: list["Symbol"] = field(default_factory=list)


class Item(NamedTuple):
    """A symbol over tokens `start` to `end`, but for the `gap` that lies under its foot."""

    symbol: Symbol
    start: int
    end: int
    gap: Span | None

    @property
    def size(self) -> int:
        return self.end - self.start - (self.gap[1] - self.gap[0] if self.gap else 0)


class Chart:
    """`ways` says how each item is built, by the kind of its symbol:

    substitution  (tree,)                 pair  (left, right)
    adjunction    (below,), (below, tree) tree  (root,), whose trees `anchorings` gives
    """

    def __init__(self, anchorings: Iterable[Anchoring], length: int, budget: Budget) -> None:
        self.length = length
        self.ways: dict[Item, list[tuple[Item, ...]]] = {}
        self.anchorings: dict[tuple[Symbol, Symbol], list[Anchoring]] = defaultdict(list)
        self._budget = budget
        self._symbols: dict[object, Symbol] = {}
        self._agenda: list[Item] = []
        for anchoring in anchorings:
            budget.spend()
            root = self._node_symbol(anchoring.tree.root, (), dict(anchoring.words))
            tree = self._symbol("tree", anchoring.tree.root.label)
            if tree not in root.parents:
                root.parents.append(tree)
            self.anchorings[tree, root].append(anchoring)
        self._add_leaves()
        self._fill()

    def goals(self, axiom: str) -> list[Item]:
        """The initial trees of a category that span the sentence."""
        trees = (s for s in self._symbols.values() if s.kind == "tree" and axiom in s.label)
        items = (Item(tree, 0, self.length, None) for tree in trees)
        return [item for item in items if item in self.ways]

    def trees_under(self, goals: Iterable[Item]) -> list[Item]:
        """The whole trees that the goals are built from, those with the fewest words first."""
        seen = dict.fromkeys(goals)
        pending = list(seen)
        while pending:
            for way in self.ways[pending.pop()]:
                for part in way:
                    if part not in seen:
                        seen[part] = None
                        pending.append(part)
        return sorted((item for item in seen if item.symbol.kind == "tree"), key=lambda i: i.size)

    def _node_symbol(self, node: Node, address: Address, words: dict[Address, int]) -> Symbol:
        if address in words:
            symbol = self._symbol("word", position=words[address])
        elif node.kind is NodeKind.SUBSTITUTION:
            symbol = self._symbol("substitution", node.label)
        elif node.kind is NodeKind.FOOT:
            symbol = self._symbol("foot")
        elif not node.children:
            symbol = self._symbol("empty")
        else:
            symbol, *others = (
                self._node_symbol(child, (*address, number), words)
                for number, child in enumerate(node.children, 1)
            )
            for other in others:
                symbol = self._symbol("pair", parts=(symbol, other))
        if node.takes_adjunction:
            return self._symbol("adjunction", node.label, (symbol,))
        return symbol

    def _symbol(
        self,
        kind: Kind,
        label: tuple[str, ...] = (),
        parts: tuple[Symbol, ...] = (),
        position: int = 0,
    ) -> Symbol:
        key = (kind, label, parts, position)
        if key not in self._symbols:
            self._symbols[key] = Symbol(kind, frozenset(label), parts, position)
            for part in dict.fromkeys(parts):
                part.parents.append(self._symbols[key])
        return self._symbols[key]

    def _add_leaves(self) -> None:
        for symbol in self._symbols.values():
            if symbol.kind == "word":
                self._add(Item(symbol, symbol.position - 1, symbol.position, None))
            elif symbol.kind == "empty":
                for start in range(self.length + 1):
                    self._add(Item(symbol, start, start, None))
            elif symbol.kind == "foot":
                for start in range(self.length + 1):
                    for end in range(start, self.length + 1):
                        self._add(Item(symbol, start, end, (start, end)))

    def _add(self, item: Item, *way: Item) -> None:
        self._budget.spend()
        if item not in self.ways:
            self.ways[item] = []
            self._agenda.append(item)
        self.ways[item].append(way)

    def _fill(self) -> None:
        """Each item meets those taken from the agenda before it, so each pair meets once."""
        add = self._add
        sites = [symbol for symbol in self._symbols.values() if symbol.kind == "substitution"]
        starting: dict[tuple[Symbol, int], list[Item]] = defaultdict(list)
        ending: dict[tuple[Symbol, int], list[Item]] = defaultdict(list)
        hosts: dict[Span, list[tuple[Symbol, Item]]] = defaultdict(list)
        auxiliaries: dict[Span, list[Item]] = defaultdict(list)
        while self._agenda:
            item = self._agenda.pop()
            symbol, start, end, gap = item
            if symbol.kind == "tree" and gap:
                auxiliaries[gap].append(item)
                for site, below in hosts[gap]:
                    if site.label & symbol.label:
                        add(Item(site, start, end, below.gap), below, item)
            elif symbol.kind == "tree":
                for site in sites:
                    if site.label & symbol.label:
                        add(Item(site, start, end, None), item)
            starting[symbol, start].append(item)
            for parent in symbol.parents:
                if parent.kind == "pair":
                    first, second = parent.parts
                    for right in starting.get((second, end), ()) if symbol is first else ():
                        add(Item(parent, start, right.end, gap or right.gap), item, right)
                    for left in ending.get((first, start), ()) if symbol is second else ():
                        add(Item(parent, left.start, end, left.gap or gap), left, item)
                    continue
                add(Item(parent, start, end, gap), item)
                if parent.kind == "adjunction":
                    hosts[start, end].append((parent, item))
                    for tree in auxiliaries[start, end]:
                        if parent.label & tree.symbol.label:
                            add(Item(parent, tree.start, tree.end, gap), item, tree)
            ending[symbol, end].append(item)
