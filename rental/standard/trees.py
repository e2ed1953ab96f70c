"""One tree's entries: its features are sorted, its branchings planned and its signs built."""

from collections.abc import Iterable
from typing import NamedTuple

from rental.convert.division import Piece, is_pruned
from rental.convert.signs import Part, node_feature, slot_feature
from rental.convert.trees import Entry, Exposure, head_name
from rental.errors import GrammarSyntaxError
from rental.features.equations import Path
from rental.features.values import Value, unify
from rental.ltag.solving import Sides, TreeFeatures, solve
from rental.ltag.trees import Address, NodeKind, Tree
from rental.standard.bundles import BUNDLES, Bundles, NodeBundles, sort_nodes, spelled
from rental.standard.context import Context
from rental.standard.entries import Signs
from rental.standard.heads import divide_by_heads
from rental.standard.identifiers import head_of, is_silent, named_entries
from rental.standard.mapping import Mapping
from rental.standard.projection import Planner, Unconvertible
from rental.standard.schemata import SYNSEM

OWN_WORD = slot_feature("")
"""The feature of NODES for the anchor that a word fills."""


class Division(NamedTuple):
    """The piece at the root with those below it, and their entries with the head's first."""

    whole: Piece
    entries: tuple[Entry, ...]


def solved(tree: Tree, mentions: Iterable[Path] = ()) -> TreeFeatures:
    """A fresh feature graph, in which top and bottom are one where nothing can adjoin.

    It also has the paths that the lexicon `mentions`, since a word may change a value there.
    """
    try:
        features, problems = solve(tree)
    except GrammarSyntaxError as error:
        raise Unconvertible(f"the tree has an error: {error.cause}") from None
    if features is None:
        errors = (problem for problem in problems if problem.severity == "error")
        raise Unconvertible(f"the tree has an error: {next(errors).message}")
    for address, node in tree.root.walk():
        closed = node.kind in (NodeKind.INNER, NodeKind.ANCHOR, NodeKind.FOOT)
        if closed and not node.takes_adjunction and not unify(*features.at[address]):
            raise Unconvertible(f"the tree has an error: the top and bottom of {node.name} clash")
    for path in mentions:
        if path.node in features.named:
            features.value(path)
    return features


def translate_tree(
    tree: Tree,
    exposure: Exposure,
    mentions: Iterable[Path],
    context: Context,
    empty: frozenset[str] = frozenset(),
) -> Division:
    """The head is none of the anchors in `empty`. Raises `Unconvertible`."""
    whole, planner, bundles, named = _planned(tree, mentions, context, empty)
    signs = Signs(tree.root, whole, planner.plans, bundles, context.mapping)
    _expose(tree, whole, signs, named, bundles, exposure)
    name = head_name(tree.name)
    if empty:
        name = f"~{slot_feature(tree.root.at(head_of(whole).bottom).name)} {tree.name}"
    return Division(whole, named_entries(name, tree.root, whole, signs, bundles))


def silent_heads(
    tree: Tree, mentions: Iterable[Path], context: Context, empty: frozenset[str]
) -> set[tuple[str, str]]:
    """The `silent` lines of the mapping that a tree needs. Raises `Unconvertible`."""
    return _planned(tree, mentions, context, empty)[1].silent


def _planned(
    tree: Tree, mentions: Iterable[Path], context: Context, empty: frozenset[str]
) -> tuple[Piece, Planner, dict[Address, NodeBundles], dict[str, NodeBundles]]:
    """With the bundles of the nodes by address, and by their features of NODES."""
    mapping, features = context.mapping, solved(tree, mentions)
    fillers = _fillers(tree, features, mapping)
    variables = {n: s for n, s in features.named.items() if n and s not in features.at.values()}
    sides = [*features.at.values(), *variables.values()]
    sorted_nodes = sort_nodes(sides, mapping, context.features)
    bundles = dict(zip(features.at, sorted_nodes, strict=False))
    lexical = {
        name: [spelled(feature) for feature in context.lexical if mapping.group(feature) == name]
        for name in BUNDLES
    }
    planner = Planner(tree.root, bundles, mapping, lexical, fillers)
    whole = planner.plan(divide_by_heads(tree.root, mapping, empty))
    by_sides: dict[Sides, NodeBundles] = dict(zip(sides, sorted_nodes, strict=True))
    named = {node_feature(name): by_sides[each] for name, each in features.named.items() if name}
    return whole, planner, bundles, named


def _fillers(tree: Tree, features: TreeFeatures, mapping: Mapping) -> set[Address]:
    """Slash features are left out of signs, for the SLASH list does their work."""
    traces: dict[Address, set[Value]] = {}
    for address, node in tree.root.walk():
        for name, value in (
            arc for side in features.at[address] for arc in side.find().arcs.items()
        ):
            if mapping.group(name) == "SLASH":
                if value.find().atoms or value.find().arcs:
                    raise Unconvertible(f"{node.name} gives a value to the slash feature {name}")
                traces.setdefault(address, set()).add(value.find())
    gaps = {value for at, own in traces.items() if is_pruned(tree.root.at(at)) for value in own}
    return {address for address, own in traces.items() if own & gaps}


def _expose(
    tree: Tree,
    whole: Piece,
    signs: Signs,
    named: dict[str, NodeBundles],
    bundles: dict[Address, NodeBundles],
    exposure: Exposure,
) -> None:
    """Puts under NODES what the equations of lexicon entries and word forms must reach."""
    anchors = {at: slot_feature(node.name) for at, node in tree.nodes_of_kind(NodeKind.ANCHOR)}
    reached = named | {feature: bundles[address] for address, feature in anchors.items()}
    nodes: dict[str, Value] = {}
    for feature, side in sorted(exposure.sides):
        if feature in reached:
            own = reached[feature].top if side == "TOP" else reached[feature].bottom
            nodes.setdefault(feature, Part("node")).arcs[side] = _synsem(own)
    head = head_of(whole)
    pieces = [each for each in whole.walk() if each.bottom in anchors and not is_silent(each)]
    words = {piece.bottom: Part("lexeme") for piece in pieces if piece is not head}
    for address, word in words.items():
        nodes.setdefault(anchors[address], Part("node")).arcs["WORD"] = word
    for piece in pieces:
        anchor = Part("node", {"BOT": _synsem(bundles[piece.bottom].bottom)})
        if piece is not head:
            anchor.arcs["WORD"] = words[piece.bottom]
        others = nodes if piece is head or exposure.to_co_anchors else {}
        signs.of[piece.top].arcs["NODES"] = Part("*nodes*", {**others, OWN_WORD: anchor})


def _synsem(bundles: Bundles) -> Value:
    return Part(SYNSEM, dict(bundles))
