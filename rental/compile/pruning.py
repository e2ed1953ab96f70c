"""Which projections become trees: those that can take part in a sentence.

A trunk ends wherever a substitution node or a root asks for it. This stands in for the paper's
termination criteria and additional phases, and gives each HPSG derivation one division into trees.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from rental.compile.categories import Category
from rental.compile.classes import LexicalClass
from rental.compile.projection import Projection
from rental.compile.signs import Signs, at

Site = tuple[Category, int]


class Trees(NamedTuple):
    """`hosts` are the trunks' nodes at which something adjoins, and `starts` the roots in use.

    Roots `overlap` if one tree can meet two, as it may even where they exclude each other.
    """

    projections: list[Projection]
    hosts: set[Projection]
    starts: list[Site]
    overlap: bool


def useful_trees(
    signs: Signs, found: Sequence[Projection], roots: Sequence[int], common: Mapping[Category, int]
) -> Trees:
    column = cache(signs.column)
    fits = cache(lambda one, other: signs.unified(one, other) is not None)

    @cache
    def has_word(words: LexicalClass, anchor: int) -> bool:
        return any(fits(word.sign, anchor) for word in words.words)

    def needs(tree: Projection) -> set[Site]:
        leaves = (leaf for leaf in tree.all_leaves() if leaf != tree.foot)
        return {(leaf.category, column(tree.row, leaf.column)) for leaf in leaves}

    def offer(tree: Projection) -> int:
        return column(tree.row, tree.foot.column) if tree.foot else column(tree.raised, 1)

    initial: dict[Category, dict[int, list[Projection]]] = defaultdict(lambda: defaultdict(list))
    auxiliary: dict[Category, dict[int, list[Projection]]] = defaultdict(lambda: defaultdict(list))

    def fitting(
        table: Mapping[Category, Mapping[int, list[Projection]]], site: Site
    ) -> list[Projection]:
        offers = table[site[0]].items()
        return [tree for sign, trees in offers if fits(sign, site[1]) for tree in trees]

    waiting = {tree: needs(tree) for tree in found if has_word(tree.words, column(tree.row, 0))}
    while True:
        filled = {site for site in set[Site]().union(*waiting.values()) if fitting(initial, site)}
        ready = [tree for tree, sites in waiting.items() if sites <= filled]
        if not ready:
            break
        for tree in ready:
            del waiting[tree]
            (auxiliary if tree.foot else initial)[tree.category][offer(tree)].append(tree)

    specialized = ((c, signs.unified(root, sign)) for root in roots for c, sign in common.items())
    starts = [
        (c, sign) for c, sign in specialized if sign is not None and fitting(initial, (c, sign))
    ]
    starts = list(dict.fromkeys(starts))
    used: set[Projection] = set()
    hosts: set[Projection] = set()
    asked: set[tuple[bool, Site]] = set()
    pending = [(False, site) for site in starts]
    for adjoins, site in pending:
        if (adjoins, site) in asked:
            continue
        asked.add((adjoins, site))
        for tree in set(fitting(auxiliary if adjoins else initial, site)) - used:
            used.add(tree)
            pending += ((False, each) for each in needs(tree))
            for node in tree.trunk():
                if fitting(auxiliary, top := (node.category, column(node.raised, 1))):
                    hosts.add(node)
                    pending.append((True, top))
    starting = [tree for site in starts for tree in fitting(initial, site)]
    overlap = len(set(starting)) < len(starting)
    return Trees([tree for tree in found if tree in used], hosts, starts, overlap)


def closed_row(signs: Signs, tree: Projection, hosts: Iterable[Projection]) -> int | None:
    """A tree's row, with top and bottom unified wherever nothing adjoins."""
    closed = [node.width for node in tree.trunk() if node not in hosts]
    meetings = [(at(0, width - 2), at(0, width - 1)) for width in closed]
    return signs.combine([tree.row], meetings, (0, ()))
