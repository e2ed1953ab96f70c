"""The paper's conditions on a piece: its entry expands to it (1), and to nothing else (2).

The expansion is read by Figure 1 alone and compared with the tree, not with the plan.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from rental.convert.classes import ARGUMENT_KINDS
from rental.convert.division import Piece, Step, is_pruned
from rental.convert.signs import atoms_type
from rental.convert.trees import Entry
from rental.features.structures import CONS, NULL
from rental.ltag.solving import TreeFeatures
from rental.ltag.trees import Address, Node, NodeKind, Tree
from rental.standard.bundles import are_compatible
from rental.standard.entries import host_label
from rental.standard.expansion import Expander, Expansion, Graph, without
from rental.standard.heads import stages
from rental.standard.mapping import CLAUSE, PHRASE, WORD, Mapping
from rental.standard.schemata import GAP, HOST, MAXIMA
from rental.standard.values import ValueCheck


class Failure(NamedTuple):
    """Why a tree is left out of the standard grammar."""

    condition: Literal[1, 2]
    reason: str


class Checker:
    """Checks the entries of one tree. `features` is a graph that did not go into them."""

    def __init__(
        self, tree: Tree, features: TreeFeatures, mapping: Mapping, expander: Expander
    ) -> None:
        self._root, self._mapping, self._expander = tree.root, mapping, expander
        self._features = features
        sites = (address for address, node in tree.root.walk() if node.takes_adjunction)
        self._needs_adjunction = not are_compatible([self._features.at[at] for at in sites])

    def check(self, entry: Entry) -> Failure | None:
        # What a node must become by adjunction cannot hold in a piece by itself.
        sign = without(entry.sign, {"NODES", "GOV"} if self._needs_adjunction else {"NODES"})
        expansions = self._expander.expansions(sign)
        subject = f"the entry for {self._root.at(entry.piece.top).name}"
        if not expansions:
            return Failure(1, f"{subject} does not expand: the principles make its values clash")
        faults = [next(self._faults(entry.piece, each), None) for each in expansions]
        if None not in faults:
            return Failure(1, f"{subject} {faults[0]}")
        if len(faults) > 1:
            other = next(filter(None, faults), "expands in two ways")
            return Failure(2, f"{subject} also {other}")
        extra = next(self._extra_nodes(entry.piece, expansions[0]), None)
        return Failure(2, f"{subject} {extra}") if extra else None

    def _faults(self, piece: Piece, expansion: Expansion) -> Iterator[str]:
        graph, steps = expansion.graph, [step for step in piece.steps if step.direction != "none"]
        if len(steps) != len(expansion.leaves):
            yield f"takes {len(expansion.leaves)} daughters, not {len(steps)}"
        yield from self._misplaced(piece)
        for step, schema, leaf in zip(steps, expansion.schemata, expansion.leaves, strict=True):
            if fault := self._leaf_fault(step, graph, leaf):
                yield fault
            if step.direction != ("left" if schema.selector else "right"):
                yield f"takes a daughter of {self._root.at(step.mother).name} on the wrong side"
        for nodes, synsem in zip(stages(piece), expansion.trunk, strict=True):
            for node in map(self._node, nodes):
                if not self._is(graph, synsem, node):
                    yield f"does not build {node.name}"
                elif node.takes_adjunction and not self._is_open(graph, synsem, node):
                    yield f"lets nothing adjoin at {node.name}"
        is_auxiliary = any(node.kind is NodeKind.FOOT for _, node in self._root.walk())
        ending = graph.type_at(expansion.trunk[-1], "MAX")
        if (piece.top or not is_auxiliary) and ending != self._ending(piece.top, bool(piece.top)):
            yield f"does not end at {self._root.at(piece.top).name}"
        values = ValueCheck(
            self._root, self._features, self._mapping, graph, self._expander.general
        )
        yield from values.losses(piece, expansion, not self._needs_adjunction)

    def _node(self, address: Address) -> Node:
        node = self._root.at(address)
        return node if address else replace(node, label=host_label(node))

    def _misplaced(self, piece: Piece) -> Iterator[str]:
        """Whether the steps, taken in their order, give the piece's words and leaves."""
        found: list[Address] = [] if self._is_taken(piece) else [piece.bottom]
        for step in piece.steps:
            if step.leaf is not None and not self._is_gap(step):
                found = [step.leaf, *found] if step.direction == "left" else [*found, step.leaf]
        wanted = {
            (*address, number)
            for address in (piece.bottom[:n] for n in range(len(piece.top), len(piece.bottom)))
            for number, child in enumerate(self._root.at(address).children, 1)
            if not is_pruned(child) and (*address, number) != piece.bottom[: len(address) + 1]
        }
        if found != sorted({*wanted, piece.bottom}):
            yield "does not take the piece's leaves in their order"

    def _is_taken(self, piece: Piece) -> bool:
        return any(step.leaf == piece.bottom for step in piece.steps)

    def _is_gap(self, step: Step) -> bool:
        kind = None if step.leaf is None else self._root.at(step.leaf).kind
        return step.piece is None and kind not in ARGUMENT_KINDS

    def _leaf_fault(self, step: Step, graph: Graph, leaf: int | None) -> str | None:
        ending = graph.type_at(leaf, "MAX")
        if self._is_gap(step):
            return None if ending == GAP else "takes a daughter that the tree lacks"
        node = self._root.at(step.leaf or ())
        if node.kind is NodeKind.FOOT:
            host = self._node(())
            is_host = graph.type_at(leaf) == HOST and self._is(graph, leaf, host)
            level = "PHRASAL" if self._mapping.place(host.label[0])[1] else "LEX"
            fits = is_host and graph.type_at(leaf, "XP", level) == "+"
        else:
            fits = ending == self._ending(step.leaf or (), step.piece is not None)
            fits = fits and (node.kind is NodeKind.WORD or self._is(graph, leaf, node))
        return None if fits else f"does not take {node.name}"

    def _ending(self, address: Address, is_cut_off: bool) -> str:
        level = self._mapping.place(self._root.at(address).label[0])[1]
        return "identifier" if is_cut_off else MAXIMA[level]

    def _is(self, graph: Graph, synsem: int | None, node: Node) -> bool:
        """Figure 1. A word may lack anything, so only its HEAD tells."""
        places = [self._mapping.place(label) for label in node.label]
        heads = atoms_type(frozenset(projection.head for projection, _ in places))
        complements, subjects = (graph.type_at(synsem, role) for role in ("COMPS", "SUBJ"))
        return graph.type_at(synsem, "HEAD") == heads and all(
            (level == WORD or complements == NULL)
            and (level != CLAUSE or subjects == NULL)
            and (level != PHRASE or len(projection.labels) <= CLAUSE or subjects == CONS)
            for projection, level in places
        )

    def _is_open(self, graph: Graph, synsem: int | None, node: Node) -> bool:
        level = self._mapping.place(node.label[0])[1]
        return graph.type_at(synsem, "XP", "PHRASAL" if level else "LEX") != "-"

    def _extra_nodes(self, piece: Piece, expansion: Expansion) -> Iterator[str]:
        """Places at which a tree could adjoin to the expansion, but not to the piece."""
        graph = expansion.graph
        for nodes, synsem in zip(stages(piece), expansion.trunk, strict=True):
            own = [node for node in map(self._node, nodes) if node.takes_adjunction]
            levels = {bool(self._mapping.place(node.label[0])[1]) for node in own}
            if len(levels) < len(own):
                yield f"does not tell {own[0].name} from {own[-1].name}"
            if False not in levels and graph.type_at(synsem, "XP", "LEX") != "-":
                yield "can be modified as a word where the tree has none"
            is_phrase = graph.type_at(synsem, "COMPS") == NULL
            if is_phrase and True not in levels and graph.type_at(synsem, "XP", "PHRASAL") != "-":
                yield "can be modified as a phrase where the tree has none"
