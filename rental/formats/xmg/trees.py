"""From the `<entry>`s of a grammar file to trees."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from rental.features.equations import Path, Side
from rental.formats.xmg.conventions import (
    MEANING,
    SIDES,
    TRACE,
    free_name,
    link_feature,
    variable_of,
)
from rental.formats.xmg.markup import Element, compact
from rental.formats.xmg.naming import Draft, give_subscripts
from rental.formats.xmg.nodes import EntryNodes, Setting, Variant
from rental.formats.xmg.structures import Description, equations_text
from rental.ltag.trees import INTERFACE, SEMANTICS, NodeKind, Tree
from rental.progress import Progress

_SYNTAX = ("family", "trace", "tree", "interface")
_NO_BOTTOM = (NodeKind.SUBSTITUTION, NodeKind.WORD, NodeKind.EMPTY)


class ReadTree(NamedTuple):
    """A tree and its nodes as a lexicon sees them: `named` is by their names in the XML."""

    tree: Tree
    family: str
    anchors: list[Draft]
    co_anchors: list[Draft]
    named: Mapping[str, list[Draft]]
    place: tuple[str, int]


def read_trees(entries: Sequence[Element], setting: Setting, progress: Progress) -> list[ReadTree]:
    names = [_name_of(entry, number) for number, entry in enumerate(entries)]
    nodes = [EntryNodes(*pair) for pair in zip(entries, names, strict=True)]
    setting = replace(setting, categories=frozenset(c for each in nodes for c in each.categories()))
    written, given = set(names), set()
    trees = []
    for done, (entry, name, own) in enumerate(zip(entries, names, nodes, strict=True)):
        progress("Reading trees", done, len(entries))
        if len(entry.all("tree")) > 1:
            raise entry.all("tree")[1].error("an entry has one tree; synchronous TAG is not read")
        family = entry.first("family").text or name
        variants = own.variants(family, setting)
        if len(variants) > 1:
            message = "a tree was made for each value of an open category or word in"
            setting.remarks.add(message, name)
        for variant in variants:
            atoms = [min(each) for each in variant.values()] if len(variants) > 1 else []
            unique = "~".join([name, *atoms])
            if unique in given or (atoms and unique in written):
                unique = free_name(unique, written)
                setting.remarks.add("trees whose name was taken were renamed", unique)
            given.add(unique)
            written.add(unique)
            trees.append(_tree(entry, unique, family, own, variant, setting))
    return trees


def _name_of(entry: Element, number: int) -> str:
    family = entry.first("family").text or "tree"
    return entry.get("name") or entry.first("tree").get("id") or f"{family}_{number}"


def _tree(
    entry: Element, name: str, family: str, own: EntryNodes, variant: Variant, setting: Setting
) -> ReadTree:
    root = own.root(variant, setting)
    nodes = root.preorder()
    give_subscripts(nodes)
    bound = {key: atoms for key, atoms in variant.items() if isinstance(key, str)}
    description = Description(own.choices | bound)
    named = defaultdict(list)
    for node in nodes:
        named[node.given_name].append(node)
        for value, path in _values(node):
            description.add(value, path)
    description.add(entry.first("interface").first("fs"), Path(INTERFACE, "t", ()))
    meaning = _meaning(entry, description.frames)
    for variable in dict.fromkeys(variable_of(each) for part in meaning for each in part.walk()):
        description.link(Path(SEMANTICS, "t", (link_feature(variable),)), variable)
    classes = " ".join(each.text for each in entry.first("trace").all("class"))
    extras = [(TRACE, classes)] if classes else []
    extras += ((MEANING, compact(part)) for part in meaning)
    tree = Tree(name, root.node(), equations_text(description.constraints()), "", tuple(extras))
    anchors = [node for node in nodes if node.is_main_anchor]
    co_anchors = [node for node in nodes if node.is_co_anchor]
    return ReadTree(tree, family, anchors, co_anchors, dict(named), (entry.file or "", entry.line))


def _values(node: Draft) -> Iterator[tuple[Element, Path]]:
    """A feature outside top and bot holds for both; of a leaf, only the top counts."""
    sides: tuple[Side, Side] = ("t", "b")
    for side in sides:
        for feature, value in node.features:
            if feature == SIDES[side]:
                yield value, Path(node.name, side, ())
            elif feature not in SIDES.values() and (side == "t" or node.kind not in _NO_BOTTOM):
                yield value, Path(node.name, side, (feature,))


def _meaning(entry: Element, frames: list[Element]) -> list[Element]:
    """All that is no syntax. Frames that were spelled out on a node join the others."""
    parts = [each for each in entry.children if each.tag not in _SYNTAX]
    if frames:
        frame = entry.first("frame")
        parts = [Element("frame", frame.attributes, frame.children + frames)] + [
            each for each in parts if each is not frame
        ]
    return [each for each in parts if each.children or each.text]
