"""A projection as the nodes of an elementary tree."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count

from rental.compile.categories import Categories
from rental.compile.graphs import Graph
from rental.compile.projection import Projection
from rental.compile.signs import COLUMNS, Signs
from rental.features.structures import FIRST, REST
from rental.ltag.trees import Node, NodeKind

PART = "Part"
"""The category of the later words in an entry of several."""


@dataclass
class _Draft:
    label: str
    kind: NodeKind
    column: int | None = None
    is_host: bool = False
    children: list["_Draft"] = field(default_factory=list)
    subscript: str = ""

    def walk(self) -> Iterator["_Draft"]:
        yield self
        for child in self.children:
            yield from child.walk()


class Shapes:
    """`labels` name the categories, and `anchors` the nodes that take each class's words."""

    def __init__(
        self,
        signs: Signs,
        categories: Categories,
        trees: Collection[Projection],
        hosts: Collection[Projection],
    ) -> None:
        self._signs, self._hosts = signs, hosts
        # A word's own node meets nothing unless it is a root or a host, so it needs no bar.
        meeting = {t.words for t in trees if not t.below or t.trunk()[0] in hosts}
        nodes = [n for t in trees for n in t.trunk() if n.below or n.words in meeting]
        leaves = [leaf for tree in trees for leaf in tree.all_leaves()]
        self.labels = categories.names([n.category for n in nodes] + [n.category for n in leaves])
        self.anchors = {
            each.words: self.labels[each.category] if each.words in meeting else each.category.name
            for each in (tree.trunk()[0] for tree in trees)
        }
        self._adjoining = {self.labels[tree.category] for tree in trees if tree.foot}

    def of(self, tree: Projection) -> tuple[Node, Mapping[int, str]]:
        """The root, and the name of the node for each column of the row."""
        root = self._draft(tree, tree)
        drafts = [each for each in root.walk() if each.column is not None or each.children]
        uses = Counter(each.label for each in root.walk())
        numbers = {label: count() for label in uses}
        for each in sorted(drafts, key=lambda draft: draft.kind is NodeKind.INNER):
            if uses[each.label] > 1 and each.kind is not NodeKind.ANCHOR:
                mark = "r" if each is root else "f" if each.kind is NodeKind.FOOT else ""
                each.subscript = mark or str(next(numbers[each.label]))
        names = {d.column: self._node(d).name for d in drafts if d.column is not None}
        return self._node(root), names

    def _draft(self, node: Projection, tree: Projection) -> _Draft:
        column, is_host = node.width - 2, node in self._hosts
        if not node.below or not node.selector:
            label = self.anchors[node.words]
            if node.words.length == 1:
                return _Draft(label, NodeKind.ANCHOR, column, is_host)
            parts = [
                _Draft(PART, NodeKind.ANCHOR, subscript=str(n)) for n in range(1, node.words.length)
            ]
            return _Draft(
                label, NodeKind.INNER, column, is_host, [_Draft(label, NodeKind.ANCHOR), *parts]
            )
        children = [
            _Draft(
                self.labels[leaf.category],
                NodeKind.FOOT if leaf == tree.foot else NodeKind.SUBSTITUTION,
                leaf.column,
            )
            for leaf in node.leaves
        ]
        children.insert(node.selector.daughter - 1, self._draft(node.below, tree))
        for place in sorted(self._traces(node), reverse=True):
            children.insert(place, _Draft("ε", NodeKind.EMPTY))
        return _Draft(self.labels[node.category], NodeKind.INNER, column, is_host, children)

    def _traces(self, node: Projection) -> Iterator[int]:
        """Where an argument would stand that the rule puts in a difference list instead."""
        assert node.selector
        graph: Graph = self._signs.graph(node.selector.schema.row)
        mother, *daughters = map(graph.arcs[0].get, COLUMNS[: node.selector.schema.arity + 1])
        head = daughters[node.selector.daughter - 1]
        if mother is None or head is None:
            return
        gaps = {item for each in graph.below(mother) for item in graph.difference_list(each) or ()}
        for path, each in list(graph.paths(head)) if gaps else ():
            if not {FIRST, REST} & set(path) and not graph.hierarchy.is_difference_list_feature(
                path[-1] if path else ""
            ):
                place = node.selector.daughter
                for item in graph.items(each)[0]:
                    if item in daughters:
                        place = daughters.index(item) + 1
                    elif item in gaps:
                        yield place

    def _node(self, draft: _Draft) -> Node:
        is_closed = draft.kind in (NodeKind.INNER, NodeKind.ANCHOR) and not draft.is_host
        children = tuple(map(self._node, draft.children))
        no_adjunction = is_closed and draft.label in self._adjoining
        return Node((draft.label,), draft.kind, draft.subscript, no_adjunction, children)


def spelled(root: Node) -> str:
    """A name for a tree: its root, then its leaves with the anchor in capitals."""
    leaves = [node for _, node in root.walk() if not node.children and node.label != (PART,)]
    kind = "beta" if any(node.kind is NodeKind.FOOT for node in leaves) else "alpha"
    parts = (
        "e"
        if node.kind is NodeKind.EMPTY
        else node.label[0].upper()
        if node.kind is NodeKind.ANCHOR
        else node.label[0].lower()
        for node in leaves
    )
    return "_".join([kind + root.label[0], *parts])
