"""A mapping for a grammar that has none, from what its trunks and its modifiers do."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

from rental.convert.converter import Converter
from rental.convert.division import is_pruned
from rental.ltag.solving import TreeFeatures
from rental.ltag.trees import Address, NodeKind, Tree
from rental.standard.bundles import changed
from rental.standard.context import Mentions, context_of
from rental.standard.heads import divide_by_heads
from rental.standard.mapping import Group, Mapping, Projection
from rental.standard.projection import Unconvertible
from rental.standard.trees import silent_heads, solved

_AGREEMENT = re.compile(r"agr|num(ber)?|pers(on)?|gen(der)?|idx|index", re.IGNORECASE)
_HEAD_TYPES = {
    **{"v": "verb", "n": "noun", "a": "adj", "p": "prep", "d": "det", "c": "comp"},
    "ad": "adv",
}

Solved = list[tuple[Tree, TreeFeatures]]


def propose(exact: Converter) -> Mapping:
    trees = list(_solved(exact))
    mapping = Mapping(_projections([tree for tree, _ in trees], exact.grammar.axiom))
    features = context_of(exact, mapping).features
    mapping = replace(mapping, groups=_groups(trees, mapping, features))
    return _with_exceptions(exact, [tree for tree, _ in trees], mapping)


def _solved(exact: Converter) -> Iterator[tuple[Tree, TreeFeatures]]:
    for tree in exact.grammar.trees.values():
        try:
            yield tree, solved(tree)
        except Unconvertible:
            continue


def _trunks(tree: Tree) -> Iterator[list[str]]:
    """The categories from each anchor up, but for a root that only repeats its host's."""
    above_foot = any(child.kind is NodeKind.FOOT for child in tree.root.children)
    for address, _ in tree.nodes_of_kind(NodeKind.ANCHOR):
        depths = range(len(address), above_foot - 1, -1)
        labels = [tree.root.at(address[:depth]).label for depth in depths]
        yield list(dict.fromkeys(label[0] for label in labels if len(label) == 1))


def _projections(trees: list[Tree], axiom: str) -> tuple[Projection, ...]:
    """X projects XP. Any other phrase goes to the word that most often stands below it."""
    trunks = [trunk for tree in trees for trunk in _trunks(tree) if trunk]
    chains = {word: [word] for word in sorted({trunk[0] for trunk in trunks})}
    nodes = (node for tree in trees for _, node in tree.root.walk())
    kinds = (NodeKind.WORD, NodeKind.EMPTY)
    labels = {label for node in nodes if node.kind not in kinds for label in node.label}
    placed = set(chains)
    for label in sorted(labels):
        if label[:-1] in chains and label[-1] in "Pp" and len(chains[label[:-1]]) == 1:
            chains[label[:-1]].append(label)
            # A phrase may be an anchor too, as a name is an NP.
            if len(chains.get(label, ())) == 1:
                del chains[label]
            placed.add(label)
    steps = Counter(pair for trunk in trunks for pair in pairwise(trunk))
    while True:
        # A word may take any phrase, and a phrase only the axiom as its clause.
        ends = {chain[-1]: chain for chain in chains.values()}
        open_steps = [
            (count, lower, upper)
            for (lower, upper), count in steps.items()
            if upper not in placed and 0 < len(ends.get(lower, ())) <= 1 + (upper == axiom)
        ]
        if not open_steps:
            break
        _, lower, upper = max(open_steps)
        if upper == axiom and len(ends[lower]) == 1 and f"{lower}P" not in labels:
            # A flat clause has a subject too, so it needs the level between.
            ends[lower].append(f"{lower}P")
        ends[lower].append(upper)
        placed.add(upper)
    projections: list[Projection] = []
    for word, chain in sorted(chains.items(), key=lambda item: -len(item[1])):
        head = _HEAD_TYPES.get(word.lower(), word.lower())
        while any(head == each.head for each in projections):
            head += "′"
        projections.append(Projection(head, tuple(chain)))
    return tuple(projections)


def _groups(trees: Solved, mapping: Mapping, features: frozenset[str]) -> dict[str, Group]:
    """Section 2.2: HEAD has what passes up a trunk, and MARKING what a modifier sets anew."""
    set_anew, kept, valued, traces = Counter[str](), Counter[str](), set[str](), set[str]()
    modifiers = 0
    for tree, graph in trees:
        if (foot := _modified_foot(tree, mapping)) is not None:
            modifiers += 1
            root = graph.at[()].bottom
            own = changed(root, graph.at[foot].bottom)
            # A feature that it asks of its host and does not hand on is set free.
            set_anew.update([*own, *graph.at[foot].bottom.find().arcs.keys() - root.find().arcs])
            kept.update(root.find().arcs.keys() - own)
        for address, node in tree.root.walk():
            for name, value in (arc for s in graph.at[address] for arc in s.find().arcs.items()):
                if value.find().atoms or value.find().arcs:
                    valued.add(name)
                if is_pruned(node) and re.search("trace|slash|gap", name, re.IGNORECASE):
                    traces.add(name)

    def group(feature: str) -> Group:
        if feature in traces - valued:
            return "SLASH"
        if modifiers > 3 and set_anew[feature] * 2 > modifiers:
            return "MODIFIED"
        if _AGREEMENT.fullmatch(feature):
            return "INDEX"
        return "MARKING" if set_anew[feature] * 10 > kept[feature] else "HEAD"

    return {feature: group(feature) for feature in sorted(features)}


def _modified_foot(tree: Tree, mapping: Mapping) -> Address | None:
    """The foot of a tree whose word is of another projection than its host."""
    for number, child in enumerate(tree.root.children, 1):
        if child.kind is NodeKind.FOOT:
            word = tree.root.at(divide_by_heads(tree.root, mapping).bottom)
            is_own = mapping.place(word.label[0])[0] == mapping.place(child.label[0])[0]
            return (
                None if is_own and len(mapping.place(child.label[0])[0].labels) > 2 else (number,)
            )
    return None


def _with_exceptions(exact: Converter, trees: list[Tree], mapping: Mapping) -> Mapping:
    """Allows what the trees need where a mother is no projection of its head daughter."""
    anchors = [node for tree in trees for _, node in tree.nodes_of_kind(NodeKind.ANCHOR)]
    hosts = {label for tree in trees if tree.is_auxiliary for label in tree.root.label}
    alone = {each.labels[0] for each in mapping.projections if len(each.labels) == 1}
    weak = frozenset(node.label[0] for node in anchors) & alone - hosts
    labels = exact.categories
    everywhere = frozenset((mother, daughter) for mother in labels for daughter in labels)
    context = context_of(exact, replace(mapping, weak=weak, silent=everywhere))
    mentions = Mentions(exact)
    needed = set[tuple[str, str]]()
    for tree in trees:
        for empty in {frozenset[str](), *exact.exposure(tree).empty_anchors}:
            with suppress(Unconvertible):
                needed |= silent_heads(tree, mentions.of(tree), context, empty)
    return replace(mapping, weak=weak, silent=frozenset(needed))
