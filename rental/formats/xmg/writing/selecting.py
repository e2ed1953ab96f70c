"""How a lemma's `<anchor>` selects just an entry's trees and imposes its templates.

XMG selects whole families, and its equations stand each on one node that every tree has. What
goes beyond that passes through the trees' interfaces and the lemma's filter.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rental.errors import RentalError
from rental.features.equations import Path
from rental.features.values import Value, reachable
from rental.formats.xmg.conventions import (
    FAMILY,
    OLD_ANCHOR_NAME,
    SIDES,
    free_name,
    plain_name,
)
from rental.formats.xmg.markup import Element
from rental.formats.xmg.remarks import Remarks
from rental.formats.xmg.writing.graphs import GraphWriter
from rental.formats.xmg.writing.plans import Plan, by_family
from rental.ltag.grammar import EMPTY_WORD, Grammar, LexiconEntry
from rental.ltag.selection import fits
from rental.ltag.solving import TreeFeatures
from rental.ltag.templates import Constraint, Templates
from rental.ltag.trees import INTERFACE

_NO_TREE = frozenset(["(none)"])


class Role(NamedTuple):
    """A slot, with its node's name and category in the XML."""

    slot: str
    name: str
    category: str


class Target(NamedTuple):
    """All of an `<anchor>` but its words."""

    family: str
    anchor: Role
    co_anchors: tuple[Role, ...]
    filter: Element
    equations: tuple[Element, ...]


class Selecting:
    """Adds to the plans' interfaces what the targets need, so trees are written after them."""

    def __init__(self, grammar: Grammar, plans: Mapping[str, Plan], remarks: Remarks) -> None:
        self._grammar, self._plans, self._remarks = grammar, plans, remarks
        self._families = by_family(plans.values())
        self._templates = Templates(grammar.templates)
        self._targets: dict[object, list[Target]] = {}
        graphs = (plan.graph.named.get(INTERFACE) for plan in plans.values())
        self._taken = {name for sides in graphs if sides for name in sides.top.find().arcs}
        self._anchors = {name: plan.tree.anchor_names for name, plan in plans.items()}

    def targets(self, entry: LexiconEntry) -> list[Target]:
        slots = tuple((s.node, s.word == entry.index, s.word == EMPTY_WORD) for s in entry.slots)
        family = dict(entry.extras).get(FAMILY)
        key = (entry.trees, entry.families, entry.templates, slots, family)
        if key not in self._targets:
            self._targets[key] = list(self._find(entry, family))
        return self._targets[key]

    def of_fixed_word(self, plan: Plan, word: str) -> Target:
        return self._target(plan.family, [plan], Role("", "", word), (), [])

    def _find(self, entry: LexiconEntry, kept_family: str | None) -> Iterator[Target]:
        words = dict(entry.slots)
        head = next((slot.node for slot in entry.slots if slot.word == entry.index), None)
        constraints = self._constraints(entry, head)
        if head is None or constraints is None or entry.index == EMPTY_WORD:
            self._remarks.add(
                "entries with errors were left out (see rental lint)", entry.index or '""'
            )
            return
        named = (self._plans.get(tree.name) for tree in self._grammar.trees_named_by(entry))
        fitting = [plan for plan in named if plan and fits(entry, self._anchors[plan.tree.name])]
        groups: dict[tuple[str, Role, tuple[Role, ...]], list[Plan]] = {}
        for plan in fitting:
            nodes = (node for node in (plan.anchor_node, *plan.co_anchors) if node)
            anchor, *others = (Role(n.name, plan.names[n.name], n.label[0]) for n in nodes)
            if words[anchor.slot] == EMPTY_WORD:
                message = "XMG's anchor cannot be empty, so some trees are lost to the entries"
                self._remarks.add(message, entry.index)
            else:
                groups.setdefault((plan.family, anchor, tuple(sorted(others))), []).append(plan)
        for (family, anchor, co_anchors), plans in groups.items():
            yield self._target(family, plans, anchor, co_anchors, constraints)
        # An entry that selects nothing of a family still says what its author meant.
        idle = [*entry.families, *([kept_family] if kept_family and not fitting else [])]
        for family in idle:
            known = self._grammar.families_by_name.get(family)
            if not (known and {plan.tree.name for plan in fitting} & {t.name for t in known.trees}):
                roles = (self._idle_role(family, s.node) for s in entry.slots if s.node != head)
                yield self._target(family, [], Role(head, head, head), tuple(roles), constraints)

    def _idle_role(self, family: str, slot: str) -> Role:
        category, _, subscript = slot.partition("_")
        names = (plan.names.get(slot) for plan in self._families.get(family, ()))
        return Role(slot, next(filter(None, names), subscript or slot), category)

    def _constraints(self, entry: LexiconEntry, head: str | None) -> list[Constraint] | None:
        try:
            found = [
                c.on(head, "b") for name in entry.templates for c in self._templates.expand(name)
            ]
        except RentalError:
            return None
        return found if TreeFeatures().add_all(found) else None

    def _target(
        self,
        family: str,
        plans: list[Plan],
        anchor: Role,
        co_anchors: tuple[Role, ...],
        constraints: list[Constraint],
    ) -> Target:
        graph = TreeFeatures()
        graph.add_all(constraints)
        sides = {
            path: value.find()
            for name, pair in graph.named.items()
            for path, value in zip((Path(name, "t", ()), Path(name, "b", ())), pair, strict=True)
        }
        uses = Counter(value for root in sides.values() for value in reachable([root]))
        members = self._families.get(family, [])
        names = {name: own for plan in members for name, own in plan.names.items()}
        screen, equations, needed = Value(), [], set()
        for path, value in sides.items():
            node = path.node or ""
            is_alone = value.atoms is None and all(uses[each] == 1 for each in reachable([value]))
            if is_alone and not value.arcs:
                continue
            if (node, path.side) == (INTERFACE, "t"):
                screen.arcs |= value.arcs
            elif is_alone and all(node in plan.nodes for plan in plans):
                needed.add(names.get(node, node))
                place = {"type": SIDES[path.side], "node_id": names.get(node, node)}
                equations.append(Element("equation", place, [_structure(value)]))
            else:
                name = free_name(plain_name(f"{node}.{SIDES[path.side]}"), self._taken)
                screen.arcs[name] = value
                for plan in (plan for plan in plans if node in plan.graph.named):
                    plan.graph.add(Constraint(Path(INTERFACE, "t", (name,)), path))
        reached = [plan for plan in members if _is_reached(plan, anchor, co_anchors, needed)]
        if set(reached) - set(plans):
            name = free_name("tree", self._taken)
            screen.arcs[name] = Value(frozenset(plan.tree.name for plan in plans) or _NO_TREE)
            for plan in reached:
                plan.graph.add(
                    Constraint(Path(INTERFACE, "t", (name,)), frozenset([plan.tree.name]))
                )
        screened = Element("filter", {}, [_structure(screen)])
        return Target(family, anchor, co_anchors, screened, tuple(equations))


def _structure(value: Value) -> Element:
    return GraphWriter([value]).element(value)


def _is_reached(plan: Plan, anchor: Role, co_anchors: tuple[Role, ...], needed: set[str]) -> bool:
    """Whether XMG would select the tree, were there no filter."""
    node = plan.anchor_node
    return (
        node is not None
        and anchor.category in node.label
        and {plan.names[each.name] for each in plan.co_anchors} == {r.name for r in co_anchors}
        and needed <= {*plan.names.values(), OLD_ANCHOR_NAME}
    )
