"""Lexical entries, from the plans of a tree's pieces."""

from rental.convert.classes import ARGUMENT_KINDS
from rental.convert.division import Piece
from rental.convert.signs import Part, atoms_type, list_of
from rental.features.values import Value
from rental.ltag.trees import Address, Node, NodeKind
from rental.standard.bundles import Bundles, NodeBundles
from rental.standard.heads import stages
from rental.standard.mapping import CLAUSE, PHRASE, WORD, Mapping, Projection
from rental.standard.projection import Plan, Selection, Unconvertible
from rental.standard.schemata import ARGUMENT, GAP, HOST, MAXIMA, ROLES, SYNSEM

Arcs = dict[str, Value]


def category(mapping: Mapping, labels: tuple[str, ...], bundles: Bundles) -> tuple[Arcs, int]:
    """Figure 1: what a finished sign must be to count as a node, with that node's bar level."""
    places = [mapping.place(label) for label in labels]
    kinds = {(level, _lacks_subject(projection, level)) for projection, level in places}
    if len(kinds) > 1:
        raise Unconvertible(f"the categories of {'|'.join(labels)} differ in bar level")
    ((level, lacks_subject),) = kinds
    _set_head(bundles, {projection.head for projection, _ in places})
    return {
        **bundles,
        "SUBJ": list_of([_missing_subject()] * lacks_subject),
        "COMPS": list_of([]),
    }, level


def _missing_subject() -> Part:
    """That of a finished verb phrase, which no schema can give it."""
    return Part(SYNSEM, {"SIDE": Part("none")})


def host_label(root: Node) -> tuple[str, ...]:
    """The categories at which a tree adjoins: those of both its root and its foot."""
    feet = [node for _, node in root.walk() if node.kind is NodeKind.FOOT]
    return tuple(each for each in root.label if all(each in foot.label for foot in feet))


def _lacks_subject(projection: Projection, level: int) -> bool:
    return level == PHRASE and len(projection.labels) > CLAUSE


def _set_head(bundles: Bundles, heads: set[str]) -> None:
    head = bundles["HEAD"].find()
    assert isinstance(head, Part)
    head.type = atoms_type(frozenset(heads))


class Signs:
    """The signs of one tree by the tops of their pieces. They still share one feature graph.

    A cut-off piece has one identifier as its own MAX, and another where it is selected.
    """

    def __init__(
        self,
        root: Node,
        whole: Piece,
        plans: dict[Address, Plan],
        bundles: dict[Address, NodeBundles],
        mapping: Mapping,
    ) -> None:
        self._root, self._bundles, self._mapping = root, bundles, mapping
        self.identifiers = {p.top: (Part("identifier"), Part("identifier")) for p in whole.walk()}
        del self.identifiers[()]
        self._is_raising = any(
            each.role not in ("MOD", "SPEC") and self._kind(each.step.leaf) is NodeKind.FOOT
            for plan in plans.values()
            for each in plan.selections
        )
        self._host: Arcs = {name: Part() for name in (*ROLES, "MAX", "PHRASAL")}
        projection, level = mapping.place(host_label(root)[0])
        is_auxiliary = any(node.kind is NodeKind.FOOT for _, node in root.walk())
        self._adjoins_to_words = is_auxiliary and level == WORD
        if is_auxiliary:
            if level > WORD:
                self._host["COMPS"] = list_of([])
            if level == CLAUSE:
                self._host["SUBJ"] = list_of([])
            elif _lacks_subject(projection, level):
                self._host["SUBJ"] = list_of([Part(SYNSEM)], Part())
        self.of = {piece.top: self._sign(piece, plans[piece.top]) for piece in whole.walk()}

    def _kind(self, address: Address | None) -> NodeKind | None:
        return None if address is None else self._root.at(address).kind

    def _sign(self, piece: Piece, plan: Plan) -> Part:
        reached = stages(piece)
        lists: dict[str, list[Value]] = {role: [] for role in ROLES}
        bars = [self._bar_levels(nodes, plan.selections[n:]) for n, nodes in enumerate(reached)]
        if piece.top == () and self._adjoins_to_words:
            bars[-1]["PHRASAL"] = self._host["PHRASAL"]
        for selection, assigned in zip(plan.selections, bars[1:], strict=True):
            lists[selection.role].append(self._element(selection, assigned))
        if plan.projection:
            _set_head(plan.own, {plan.projection.head})
        ends: Arcs = {}
        if piece.top == () and self._is_raising:
            ends = self._host
        elif not lists["MOD"] and not lists["SPEC"]:
            ends = self._ends(piece)
        synsem: Arcs = {**plan.own}
        synsem |= {role: list_of(lists[role], ends.get(role)) for role in ROLES}
        synsem["XP"] = Part("*xp*", bars[0])
        synsem["MAX"] = ends.get("MAX", Part())
        return Part("sign", {"SYNSEM": Part(SYNSEM, synsem)})

    def _ends(self, piece: Piece) -> Arcs:
        node, ends = self._root.at(piece.top), Arcs()
        projection, level = self._mapping.place(node.label[0])
        if node.kind is not NodeKind.WORD and _lacks_subject(projection, level):
            ends["SUBJ"] = list_of([_missing_subject()])
        ends["MAX"] = self.identifiers[piece.top][0] if piece.top else Part(MAXIMA[level])
        return ends

    def _bar_levels(self, nodes: list[Address], pending: list[Selection]) -> Arcs:
        """Section 3.1: the levels at which a sign cannot be modified, beyond what COMPS says."""
        open_nodes = [self._root.at(at) for at in nodes if self._root.at(at).takes_adjunction]
        levels = {self._mapping.place(node.label[0])[1] for node in open_nodes}
        closed: Arcs = {} if WORD in levels else {"LEX": Part("-")}
        if levels <= {WORD} and not (pending and pending[0].role == "COMPS"):
            closed["PHRASAL"] = Part("-")
        return closed

    def _element(self, selection: Selection, assigned: Arcs) -> Value:
        step, kind = selection.step, self._kind(selection.step.leaf)
        if kind is NodeKind.FOOT:
            element = self._foot(step.leaf or (), selection.role in ("MOD", "SPEC"))
        else:
            element = Part(ARGUMENT, self._argument(selection))
            if "LEX" in assigned:
                element.arcs.pop("COMPS", None)
                assigned = {name: value for name, value in assigned.items() if name != "LEX"}
            else:
                element.type = SYNSEM
                element.arcs |= {role: list_of([]) for role in ROLES if role != "SUBJ"}
        element.arcs["SIDE"] = Part(step.direction)
        if selection.governor:
            element.arcs["GOV"] = Part(SYNSEM, dict(selection.governor))
        if assigned:
            element.arcs["ASSIGN-XP"] = Part("*xp*", assigned)
        if selection.marking:
            element.arcs["ASSIGN-MARKING"] = selection.marking
        if selection.modified:
            element.arcs["ASSIGN-MODIFIED"] = selection.modified
        return element

    def _argument(self, selection: Selection) -> Arcs:
        leaf, piece = selection.step.leaf, selection.step.piece
        if leaf is None or (piece is None and self._kind(leaf) not in ARGUMENT_KINDS):
            return {"SUBJ": list_of([]), "MAX": Part(GAP)}
        if self._kind(leaf) is NodeKind.WORD:
            return {"SUBJ": list_of([]), "MAX": self.identifiers[leaf][1]}
        arcs, level = category(self._mapping, self._root.at(leaf).label, self._bundles[leaf].top)
        return {**arcs, "MAX": self.identifiers[leaf][1] if piece else Part(MAXIMA[level])}

    def _foot(self, address: Address, is_head: bool) -> Part:
        """A foot that is a complement hands all that it still selects on to the root."""
        arcs, level = category(self._mapping, host_label(self._root), self._bundles[address].bottom)
        shared = ("COMPS", "SUBJ") if is_head else (*ROLES, "MAX")
        arcs |= {name: self._host[name] for name in shared}
        bars = (
            {"PHRASAL": Part("+")}
            if level
            else {"LEX": Part("+"), "PHRASAL": self._host["PHRASAL"]}
        )
        return Part(HOST, {**arcs, "XP": Part("*xp*", dict(bars))})
