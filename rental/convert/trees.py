"""The tree converter: each piece of a tree becomes a lexical entry template with SYM and ARG."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from hashlib import sha256
from typing import NamedTuple

from rental.convert.classes import WORD_KINDS
from rental.convert.division import Piece, Step, divide
from rental.convert.rules import AWAITS
from rental.convert.signs import Part, freeze, list_of, node_feature, shared_values, slot_feature
from rental.errors import GrammarSyntaxError, Place, Problem, RentalError
from rental.features.notation import format_structure
from rental.features.structures import FeatureStructure, string_type
from rental.features.values import Value, reachable, unify
from rental.limits import MAX_TREE_ENTRIES, TOO_MANY_ENTRIES
from rental.ltag.grammar import Slot
from rental.ltag.solving import Sides, TreeFeatures, solve
from rental.ltag.trees import Address, Node, NodeKind, Tree

WORDLESS = ""
"""The carrier of a piece that has no word."""

_PIECE_MARK = "~"
KIND_MARKS = {NodeKind.ANCHOR: "◇", NodeKind.SUBSTITUTION: "↓", NodeKind.FOOT: "*"}


class Exposure(NamedTuple):
    """What the lexicon's equations must reach in a tree: features of NODES, each with a side.

    With `to_co_anchors`, the forms of co-anchors reach them too. `empty_anchors` are the sets
    of anchors that entries leave without a word.
    """

    sides: frozenset[tuple[str, str]] = frozenset()
    to_co_anchors: bool = False
    empty_anchors: frozenset[frozenset[str]] = frozenset()


class Entry(NamedTuple):
    """A lexical entry template, the piece that it stands for and the kind of word that takes it."""

    name: str
    sign: FeatureStructure
    piece: Piece
    carrier: str


@dataclass(frozen=True, slots=True)
class ConvertedTree:
    """A division is a head's entry, then those of its pieces. A tree with an error has none.

    A head is always a word, so where lexicon entries leave the first head empty there are more.
    `sockets` hold the label and top of each breaking point, and of an initial tree's root.
    """

    tree: Tree
    exposure: Exposure
    divisions: tuple[tuple[Entry, ...], ...]
    problems: tuple[Problem, ...]
    sockets: dict[Address, Value]

    @property
    def entries(self) -> tuple[Entry, ...]:
        distinct = {(e.name, e.piece.top): e for division in self.divisions for e in division}
        return tuple(distinct.values())

    def head_without(self, empty: frozenset[str]) -> Entry | None:
        heads = (division[0] for division in self.divisions)
        return next((h for h in heads if self.tree.root.at(h.piece.bottom).name not in empty), None)


def head_name(tree_name: str) -> str:
    """A head's template has the name of its tree. Those of pieces start with a single ~."""
    return _PIECE_MARK + tree_name if tree_name.startswith(_PIECE_MARK) else tree_name


def anchor_carrier(slot: str) -> str:
    return slot_feature(Slot(slot, "").category)


def carrier_of(node: Node) -> str:
    if node.kind is NodeKind.WORD:
        return string_type(node.label[0])
    return anchor_carrier(node.name) if node.kind is NodeKind.ANCHOR else WORDLESS


def convert_tree(tree: Tree, exposure: Exposure) -> ConvertedTree:
    signs, problems = build_signs(tree, exposure)
    if signs is None:
        return ConvertedTree(tree, exposure, (), tuple(problems), {})
    entries = signs.entries()
    places: list[Address] = [] if tree.is_auxiliary else [()]
    for entry in entries:
        if tree.root.at(entry.piece.bottom).kind is NodeKind.SUBSTITUTION:
            places.append(entry.piece.bottom)
    sockets = {address: signs.socket(address) for address in places}
    converted = ConvertedTree(tree, exposure, (entries,), tuple(problems), sockets)
    for empty in sorted(exposure.empty_anchors, key=sorted):
        if set(tree.anchor_names) - empty and not converted.head_without(empty):
            other, _ = build_signs(tree, exposure, empty)
            assert other is not None
            converted = replace(converted, divisions=(*converted.divisions, other.entries()))
    return converted


def build_signs(
    tree: Tree, exposure: Exposure, empty: frozenset[str] = frozenset()
) -> tuple["TreeSigns | None", list[Problem]]:
    try:
        features, problems = solve(tree)
    except GrammarSyntaxError as error:
        place = Place("tree", tree.name, error.line)
        return None, [Problem("error", "unreadable-equations", error.cause, place)]
    if features is None:
        return None, problems
    for address, node in tree.root.walk():
        closed = node.kind in (NodeKind.INNER, NodeKind.ANCHOR, NodeKind.FOOT)
        if closed and not node.takes_adjunction and not unify(*features.at[address]):
            message = f"the top and bottom of {node.name} clash, and nothing can adjoin there"
            place = Place("tree", tree.name, node=node.name)
            return None, [*problems, Problem("error", "contradiction", message, place)]
    heads = 1 + min(len(exposure.empty_anchors), len(tree.anchor_names))
    is_large = heads * len(features.at) > MAX_TREE_ENTRIES
    if is_large and heads * sum(1 for _ in divide(tree.root).walk()) > MAX_TREE_ENTRIES:
        raise RentalError(f"tree {tree.name}: {TOO_MANY_ENTRIES}")
    return TreeSigns(tree, features, exposure, empty), problems


class TreeSigns:
    """The signs of a tree's pieces, by their tops. They still share one feature graph."""

    def __init__(
        self, tree: Tree, features: TreeFeatures, exposure: Exposure, empty: frozenset[str]
    ) -> None:
        self._nodes = dict(tree.root.walk())
        self._sides = features.at
        self._exposure = exposure
        self.head = divide(tree.root, (), empty)
        self._labels = {at: Value(frozenset(node.label)) for at, node in self._nodes.items()}
        anchors = {node.name: at for at, node in tree.nodes_of_kind(NodeKind.ANCHOR)}
        self._words = {at: Part("lexeme") for at in anchors.values() if at != self.head.bottom}
        self._lexical = self._exposed_nodes(features, anchors)
        self._feet = [address for address, _ in tree.nodes_of_kind(NodeKind.FOOT)]
        # An auxiliary root takes over the identifier of its host, and the host's ARG is its tail.
        root_id = Part() if self._feet else Part("none")
        root = Part("node", {"CAT": self._labels[()], "TOP": self._sides[()].top, "ID": root_id})
        self._towards_foot: dict[str, Value] = {"ROOT": root, "TAIL": Part()}
        self.of: dict[Address, Part] = {}
        other_head = f"{_PIECE_MARK}{slot_feature(self._nodes[self.head.bottom].name)} {tree.name}"
        self._names = {self.head.top: other_head if empty else head_name(tree.name)}
        sign = self._sign(self.head, root_id, self._towards_foot["TAIL"] if self._feet else None)
        if self._lexical.arcs:
            sign.arcs["NODES"] = self._lexical

    def entries(self) -> tuple[Entry, ...]:
        return tuple(
            Entry(self._names[p.top], freeze(self.of[p.top]), p, carrier_of(self._nodes[p.bottom]))
            for p in self.head.walk()
        )

    def socket(self, address: Address) -> Value:
        """What substitution unifies at a node."""
        return Value(arcs={"label": self._labels[address], "top": self._sides[address].top})

    def _exposed_nodes(self, features: TreeFeatures, anchors: dict[str, Address]) -> Part:
        reached: dict[str, Sides] = {
            **{node_feature(name): sides for name, sides in features.named.items() if name},
            **{slot_feature(name): features.at[address] for name, address in anchors.items()},
        }
        nodes: dict[str, Value] = {}
        for feature, side in sorted(self._exposure.sides, key=lambda s: (s[0], s[1] == "BOT")):
            if feature in reached:
                value = reached[feature].top if side == "TOP" else reached[feature].bottom
                nodes.setdefault(feature, Part("node")).arcs[side] = value
        for name, address in anchors.items():
            if address in self._words:
                node = nodes.setdefault(slot_feature(name), Part("node"))
                node.arcs["WORD"] = self._words[address]
        return Part("*nodes*", nodes)

    def _sign(self, piece: Piece, identifier: Part, tail: Value | None = None) -> Part:
        symbols = [self._symbol(piece.node_after(n)) for n in range(len(piece.steps) + 1)]
        for symbol, step in zip(symbols[1:], piece.steps, strict=True):
            if not step.complete:
                symbol.arcs = {"CAT": Value(self._labels[step.mother].atoms), **symbol.arcs}
        symbols[-1].arcs["ID"] = identifier
        branchings = list(map(self._branching, symbols[1:], piece.steps))
        sign = Part("sign", {"SYM": symbols[0], "ARG": list_of(branchings, tail)})
        if piece.bottom in self._words:
            symbols[0].arcs["WORD"] = self._words[piece.bottom]
            if self._exposure.to_co_anchors:
                sign.arcs["NODES"] = self._lexical
        self.of[piece.top] = sign
        return sign

    def _symbol(self, address: Address | None) -> Part:
        if address is None:
            return Part("node", {"NA": Part("+")})
        arcs = {"CAT": self._labels[address]}
        if not self._nodes[address].takes_adjunction:
            arcs["NA"] = Part("+")
        arcs["TOP"], arcs["BOT"] = self._sides[address]
        return Part("node", arcs)

    def _branching(self, mother: Part, step: Step) -> Value:
        arcs: dict[str, Value] = {"SYM": mother}
        if step.leaf is None:
            return Part("branching", {**arcs, "DIR": Part("none")})
        kind, (top, bottom) = self._nodes[step.leaf].kind, self._sides[step.leaf]
        leaf = {} if kind is NodeKind.WORD else {"CAT": self._labels[step.leaf], "TOP": top}
        arcs |= {"LEAF": Part("node", leaf), "DIR": Part(step.direction)}
        if kind is NodeKind.FOOT:
            leaf["BOT"] = bottom
            return Part("branching", {**arcs, "FOOT?": Part("+"), **self._towards_foot})
        leaf["ID"] = Part("none") if step.piece is None else self._cut_off(step.piece)
        return Part("branching", {**arcs, "FOOT?": Part("-")})

    def _cut_off(self, piece: Piece) -> Part:
        """Builds the piece's sign. Its identifier comes from its content, so trees share it."""
        shape = _shape(self._nodes[piece.top])
        key = Part("string")
        identifier = Part("identifier", {"NAME": Part(string_type(shape)), "KEY": key})
        holds_foot = any(foot[: len(piece.top)] == piece.top for foot in self._feet)
        identifier.arcs["LINKS"] = list_of(self._links(piece.top, holds_foot))
        if holds_foot:
            identifier.arcs |= self._towards_foot
        own, carrier = (
            Part("identifier", dict(identifier.arcs)),
            carrier_of(self._nodes[piece.bottom]),
        )
        if holds_foot and self._nodes[self.head.bottom].kind in WORD_KINDS:
            own.arcs[AWAITS] = Part("+")
        sign = freeze(self._sign(piece, own))
        content = f"{carrier} {format_structure(sign)}"
        digest = sha256(content.encode(errors="surrogatepass")).hexdigest()[:12]
        key.type = string_type(digest)
        self._names[piece.top] = f"{_PIECE_MARK}{shape.lstrip(_PIECE_MARK)} {digest}"
        return identifier

    def _links(self, top: Address, holds_foot: bool) -> list[Value]:
        """The values that cross a cut and that the rules would not carry over it."""
        inside: list[Value] = []
        outside: list[Value] = [self._lexical]
        for address in self._nodes:
            (inside if address[: len(top)] == top else outside).extend(self._values_at(address))
        carried = [] if self._nodes[top].kind is NodeKind.WORD else [self._sides[top].top]
        seen = set(reachable([*carried, self._sides[()].top] if holds_foot else carried))
        return shared_values(inside, set(reachable(outside)), seen)

    def _values_at(self, address: Address) -> Iterator[Value]:
        kind = self._nodes[address].kind
        if kind is NodeKind.SUBSTITUTION:
            yield self._sides[address].top
        elif kind not in (NodeKind.WORD, NodeKind.EMPTY):
            yield from self._sides[address]
        if address in self._words:
            yield self._words[address]
            if self._exposure.to_co_anchors:
                yield self._lexical


def _shape(node: Node) -> str:
    label = "|".join(node.label) + KIND_MARKS.get(node.kind, "")
    return f"{label}({' '.join(map(_shape, node.children))})" if node.children else label
