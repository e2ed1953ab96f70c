"""How each tree stands in XMG: its family, its one anchor and the names of its nodes."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from rental.formats.xmg.conventions import NAME
from rental.formats.xmg.remarks import Remarks
from rental.formats.xmg.writing.sharing import graph_of, side_features
from rental.ltag.grammar import EMPTY_WORD, Grammar
from rental.ltag.solving import TreeFeatures
from rental.ltag.templates import Constraint
from rental.ltag.trees import Address, Node, NodeKind, Tree


@dataclass(eq=False)
class Plan:
    """`nodes` has the first node of each name, and `names` what the XML calls it.

    `anchor` may be a fixed word, if the tree has no anchor and must still take part.
    """

    tree: Tree
    family: str
    graph: TreeFeatures
    clashes: list[Constraint]
    anchor: Address | None
    nodes: dict[str, Address]
    names: dict[str, str] = field(default_factory=dict)

    @property
    def anchor_node(self) -> Node | None:
        return None if self.anchor is None else self.tree.root.at(self.anchor)

    @property
    def co_anchors(self) -> list[Node]:
        anchors = self.tree.nodes_of_kind(NodeKind.ANCHOR)
        return [node for address, node in anchors if address != self.anchor]


def plan_trees(grammar: Grammar, remarks: Remarks) -> dict[str, Plan]:
    features, votes = side_features(grammar), _votes(grammar)
    is_lexicalized = any(tree.anchor_names for tree in grammar.trees.values())
    plans = {}
    for tree, family in _filed(grammar):
        solution = graph_of(tree, features)
        if solution is None or not _keeps_its_shape(tree.root):
            remarks.add("trees with errors were left out (see rental lint)", tree.name)
            continue
        if solution.clashes:
            message = "trees that contradict themselves stand in a <subgrammar>, which TuLiPA skips"
            remarks.add(message, tree.name)
        anchor = _anchor(tree, votes[tree.name])
        if anchor is None and is_lexicalized and grammar.use_anchorless_trees:
            anchor = next((at for at, _ in tree.nodes_of_kind(NodeKind.WORD)), None)
            if anchor is None:
                remarks.add("in XMG no word can select these trees, which have none", tree.name)
        elif anchor is None and not is_lexicalized and not grammar.use_anchorless_trees:
            remarks.add("XMG uses all trees where none has an anchor, and this grammar uses none")
        elif anchor is not None and len(tree.root.at(anchor).label) > 1:
            remarks.add("an anchor takes only the first of its categories in", tree.name)
        nodes: dict[str, Address] = {}
        for address, node in tree.root.walk():
            nodes.setdefault(node.name, address)
        plans[tree.name] = Plan(tree, family, *solution, anchor, nodes)
    for members in by_family(plans.values()).values():
        _name_nodes(members)
    return plans


def by_family(plans: Iterable[Plan]) -> dict[str, list[Plan]]:
    families = defaultdict(list)
    for plan in plans:
        families[plan.family].append(plan)
    return dict(families)


def _filed(grammar: Grammar) -> Iterator[tuple[Tree, str]]:
    """A lemma selects whole families, so a tree that is selected alone becomes one."""
    entries = grammar.lexicon + grammar.defaults
    taken = {name for entry in entries for name in entry.families} | grammar.families_by_name.keys()
    for family in grammar.families:
        for tree in family.trees:
            yield tree, tree.name if family.loose and tree.name not in taken else family.name


def _votes(grammar: Grammar) -> dict[str, Counter[tuple[str, bool]]]:
    """For each tree and slot, how many entries have their indexed word (True) or none in it."""
    patterns = Counter(
        (
            entry.trees,
            entry.families,
            tuple((s.node, s.word == entry.index, s.word == EMPTY_WORD) for s in entry.slots),
        )
        for entry in grammar.lexicon + grammar.defaults
    )
    examples = {(e.trees, e.families): e for e in grammar.lexicon + grammar.defaults}
    anchors = {name: sorted(tree.anchor_names) for name, tree in grammar.trees.items()}
    votes: dict[str, Counter[tuple[str, bool]]] = defaultdict(Counter)
    for (trees, families, slots), number in patterns.items():
        for tree in grammar.trees_named_by(examples[trees, families]):
            if anchors[tree.name] == sorted(name for name, _, _ in slots):
                for name, is_indexed, is_empty in slots:
                    votes[tree.name][name, is_indexed] += number * (is_indexed or is_empty)
    return votes


def _anchor(tree: Tree, votes: Counter[tuple[str, bool]]) -> Address | None:
    def rank(anchor: tuple[Address, Node]) -> tuple[int, int, bool]:
        name = anchor[1].name
        return votes[name, False], -votes[name, True], bool(anchor[1].subscript)

    anchors = tree.nodes_of_kind(NodeKind.ANCHOR)
    return min(anchors, key=rank)[0] if anchors else None


def _keeps_its_shape(root: Node) -> bool:
    """Whether reading it back gives the same tree, and does not mend a malformed one."""
    if not root.label and not root.children:
        return True
    nodes = [node for _, node in root.walk()]
    anchors = [node.name for node in nodes if node.kind is NodeKind.ANCHOR]
    return len(anchors) == len(set(anchors)) and all(
        node.label
        and all(node.label)
        and (node.kind is NodeKind.INNER) == bool(node.children)
        and (node.kind is not NodeKind.WORD or len(node.label) == 1)
        for node in nodes
    )


def _name_nodes(family: list[Plan]) -> None:
    """A lemma names a node for the whole family: an author's name stays if all trees agree."""
    given = defaultdict(set)
    for plan in family:
        for name, address in plan.nodes.items():
            given[name].add(dict(plan.tree.root.at(address).extras).get(NAME) or name)
    names = {name: min(own) if len(own) == 1 else name for name, own in given.items()}
    are_apart = all(len({names[name] for name in p.nodes}) == len(p.nodes) for p in family)
    for plan in family:
        plan.names = {name: names[name] if are_apart else name for name in plan.nodes}
