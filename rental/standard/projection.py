"""Which schema builds each branching of a tree (sections 2.1, 2.2 and 3.2).

As the principles pass features up a trunk, the bundles of its nodes are merged on the way. Where
they cannot be, or the category changes, the trunk is cut and a silent head takes the lower part.
"""

from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from rental.convert.division import Piece, Step, is_pruned
from rental.features.values import Value
from rental.ltag.trees import Address, Node, NodeKind
from rental.standard.bundles import (
    BUNDLES,
    Bundle,
    Bundles,
    NodeBundles,
    are_compatible,
    blank_bundles,
    changed,
    clashing,
    merge,
    merge_values,
)
from rental.standard.mapping import CLAUSE, PHRASE, WORD, Mapping, Projection
from rental.standard.schemata import Role


class Unconvertible(Exception):
    """No entry can expand to the tree. The text says why."""


class Selection(NamedTuple):
    """A step that takes something. `governor` is what that asks of the sign that takes it."""

    step: Step
    role: Role
    governor: Bundles | None = None
    marking: Value | None = None
    modified: Value | None = None


@dataclass
class Plan:
    """One entry. `own` are the features of its word, and `node` is where its trunk has got to."""

    bottom: Address
    start: Address | None
    node: Address | None = None
    projection: Projection | None = None
    own: Bundles = field(default_factory=blank_bundles)
    steps: list[Step] = field(default_factory=list)
    selections: list[Selection] = field(default_factory=list)

    def piece(self, top: Address) -> Piece:
        return Piece(top, self.bottom, self.start, tuple(self.steps))


class Planner:
    """`lexical` are the features that the lexicon can give a word, and `fillers` the nodes that
    share a slash feature with an empty node."""

    def __init__(
        self,
        root: Node,
        bundles: dict[Address, NodeBundles],
        mapping: Mapping,
        lexical: dict[str, list[str]],
        fillers: set[Address],
    ) -> None:
        self._root, self._bundles, self._mapping = root, bundles, mapping
        self._lexical, self._fillers = lexical, fillers
        self.plans: dict[Address, Plan] = {}
        self.silent: set[tuple[str, str]] = set()
        """The mapping's silent heads that the plans use."""
        self._close(())

    def plan(self, piece: Piece) -> Piece:
        """The piece as the schemata build it. `plans` gains it and those below, by their tops."""
        plan = Plan(piece.bottom, piece.start, piece.start)
        if piece.start is not None:
            plan.projection, plan.own = (
                self._place(piece.start)[0],
                self._bundles[piece.start].bottom,
            )
        for mother, steps in groupby(piece.steps, key=lambda step: step.mother):
            taken = [s._replace(piece=s.piece and self.plan(s.piece)) for s in steps if s.leaf]
            if role := self._foot_role(mother, taken):
                self._modify(plan, taken, role)
            else:
                plan = self._project(plan, mother, taken)
            plan.node = mother
        self.plans[piece.top] = plan
        return plan.piece(piece.top)

    def _place(self, address: Address) -> tuple[Projection, int]:
        node = self._root.at(address)
        if len(node.label) > 1:
            raise Unconvertible(f"{node.name} is on a trunk and has several categories")
        return self._mapping.place(node.label[0])

    def _can_close(self, address: Address) -> bool:
        top, bottom = self._bundles[address]
        return are_compatible([(top[name], bottom[name]) for name in BUNDLES])

    def _close(self, address: Address) -> None:
        """Makes top and bottom one, where no selected daughter can hold the top."""
        if not merge(*self._bundles[address]):
            name, clash = self._root.at(address).name, clashing(*self._bundles[address])
            raise Unconvertible(f"no sign can demand the adjunction at {name} that changes {clash}")

    def _is_foot(self, step: Step) -> bool:
        return step.leaf is not None and self._root.at(step.leaf).kind is NodeKind.FOOT

    def _foot_role(self, mother: Address, steps: list[Step]) -> Role | None:
        """Section 2.2. None makes the foot a complement, as it must be unless it is outermost."""
        outermost = {step.direction: step for step in steps}.values()
        foot = next((step.leaf for step in outermost if self._is_foot(step)), None)
        if mother or foot is None:
            return None
        root, host = self._bundles[()].bottom, self._bundles[foot].bottom
        if any(changed(root[name], host[name]) for name in ("HEAD", "INDEX")):
            return None
        if _uses_up(root, host["HEAD"]):
            return None
        return "SPEC" if changed(root["MARKING"], host["MARKING"]) else "MOD"

    def _modify(self, plan: Plan, steps: list[Step], role: Role) -> None:
        foot = next(filter(self._is_foot, steps))
        root = self._bundles[()].bottom
        merge(root, self._bundles[foot.leaf or ()].bottom, _passed_on(role))
        level = WORD if plan.node is None else self._place(plan.node)[1]
        sisters = [step._replace(complete=False) for step in steps if step is not foot]
        if level == PHRASE and not sisters and _has_clause(plan.projection):
            sisters = [Step((), False, None, "left")]
        sister_role: Role = ("COMPS", "SUBJ", "SLASH")[level]
        governor, marking = self._governor(plan), None
        if role == "SPEC":
            if plan.node is None or (level == WORD and plan.node == plan.start):
                self._mark(plan)
                governor = governor and {k: v for k, v in governor.items() if k != "MARKING"}
            elif not merge(top := self._bundles[plan.node].top, root, ["MARKING"]):
                name, clash = self._root.at(plan.node).name, clashing(top, root, ["MARKING"])
                raise Unconvertible(f"the marker {name} and the phrase it marks differ in {clash}")
        if sister_role == "SLASH":
            marking = root["MARKING"] if role == "SPEC" else None
        self._take(plan, sisters, sister_role, governor, marking)
        self._take(plan, [foot._replace(complete=True)], role, None if sisters else governor)
        plan.selections[-1] = plan.selections[-1]._replace(modified=root["MODIFIED"])

    def _project(self, plan: Plan, mother: Address, steps: list[Step]) -> Plan:
        daughter, projection = plan.node, self._place(mother)[0]
        if daughter is not None:
            obstacle = self._extend(plan, daughter, mother, steps)
            if obstacle is None:
                return plan
            below, above = self._root.at(daughter), self._root.at(mother)
            pair = above.label[0], below.label[0]
            is_weak = daughter == plan.start and below.label[0] in self._mapping.weak
            if is_weak and self._can_close(daughter):
                self._close(daughter)
                plan.start = None
            elif pair in self._mapping.silent or self._gap(mother):
                self.silent.update(() if self._gap(mother) else [pair])
                self.plans[daughter] = plan
                steps = [Step(mother, not steps, daughter, "right", plan.piece(daughter)), *steps]
                plan = Plan(daughter, None)
            else:
                raise Unconvertible(f"{obstacle}, and the mapping lacks: silent {' '.join(pair)}")
        plan.projection, plan.own = projection, self._bundles[mother].bottom
        self._take(plan, steps or self._unary(mother, False), "COMPS")
        return plan

    def _extend(
        self, plan: Plan, daughter: Address, mother: Address, steps: list[Step]
    ) -> str | None:
        """Lets the daughter head the mother, or says why it cannot."""
        below, above = self._root.at(daughter).name, self._root.at(mother).name
        (own, start), (projection, end) = self._place(daughter), self._place(mother)
        if own != projection or end < start:
            is_unlisted = projection not in self._mapping.projections
            why = f" (no projection has {projection.labels[0]})" * is_unlisted
            return f"{above} does not project from {below}{why}"
        role = self._role(projection, start, end, steps)
        if role is None:
            return f"no schema builds {above} from {below}, at the same bar level"
        if start == WORD and daughter == plan.start and not self._can_close(daughter):
            return f"{below} demands adjunction, which no word's own entry can say"
        bottom = self._bundles[mother].bottom
        is_silent = not steps and (start != WORD or end == WORD)
        if start == WORD and (daughter == plan.start or not (steps or is_silent)):
            self._close(daughter)
            governor = None
        else:
            governor = self._governor(plan)
        if start == WORD and daughter == plan.start:
            for name in BUNDLES:
                self._lift(plan, mother, name, self._set_above(daughter, mother, name))
        elif clash := self._pass_up(daughter, bottom, _passed_on(role)):
            return f"{above} differs from its head {below} in {clash}"
        steps = steps or self._unary(mother, is_silent)
        if (start, end) == (WORD, CLAUSE) and steps[-1].direction == "left":
            # In a flat clause the first daughter is the subject.
            self._take(plan, steps[:-1], role, governor)
            steps, role, governor = steps[-1:], "SUBJ", None if steps[:-1] else governor
        self._take(plan, steps, role, governor, bottom["MARKING"] if role == "SLASH" else None)
        return None

    def _pass_up(self, daughter: Address, mother: Bundles, names: tuple[str, ...]) -> str | None:
        """Merges the daughter's top with the mother, or names the features that clash. They must
        also fit the daughter's bottom, unless something has to adjoin there in any case."""
        top, bottom = self._bundles[daughter]
        closed = [(top[name], bottom[name]) for name in BUNDLES]
        passed = [(top[name], mother[name]) for name in names]
        if not are_compatible(passed):
            return clashing(top, mother, names)
        if self._can_close(daughter) and not are_compatible(closed + passed):
            return clashing(bottom, mother, names)
        merge_values(passed)
        return None

    def _role(self, projection: Projection, start: int, end: int, steps: list[Step]) -> Role | None:
        if start == WORD:
            return "COMPS"
        if start < end:
            return "SUBJ"
        if end < len(projection.labels) - 1:
            return None
        if any(step.leaf in self._fillers for step in steps):
            return "SLASH"
        if end == CLAUSE:
            return "SLASH" if all(step.direction == "left" for step in steps) else None
        return "SUBJ"

    def _lift(self, plan: Plan, mother: Address, name: str, replaced: set[str]) -> None:
        """Gives the word's entry a bundle of its mother. The word's own values stay in it but
        for those `replaced`, as by a lexical rule."""
        lower, upper = plan.own[name].find(), self._bundles[mother].bottom[name]
        known = {*lower.arcs, *self._lexical[name]}
        if known & replaced:
            lower = Bundle(arcs={f: lower.arcs.setdefault(f, Value()) for f in known - replaced})
        if not merge_values([(lower, upper)]):
            word, phrase = (self._root.at(address).name for address in (plan.bottom, mother))
            raise Unconvertible(f"{word} cannot pass its {name} on to {phrase}")
        plan.own = {**plan.own, name: upper}

    def _mark(self, plan: Plan) -> None:
        """A word that is a marker has the MARKING of the phrase that it marks, and no other."""
        if plan.start is not None:
            merge(*self._bundles[plan.start], ["MARKING"])
        plan.own = {**plan.own, "MARKING": self._bundles[()].bottom["MARKING"]}

    def _set_above(self, word: Address, mother: Address, name: str) -> set[str]:
        """The features whose first mention above a word does not come from it."""
        lower = self._bundles[word].bottom[name]
        found, seen = set[str](), set[str]()
        for depth in range(len(mother), -1, -1):
            node, upper = self._root.at(mother[:depth]), self._bundles[mother[:depth]].bottom[name]
            is_own = self._mapping.place(node.label[0])[0] == self._place(word)[0]
            if depth < len(mother) and not is_own:
                break
            found |= set(changed(upper, lower)) - seen
            seen |= upper.find().arcs.keys()
        return found

    def _governor(self, plan: Plan) -> Bundles | None:
        """The top of the node reached, which holds only after what adjoins there."""
        if plan.node is None or not self._root.at(plan.node).takes_adjunction:
            return None
        return self._bundles[plan.node].top

    def _gap(self, mother: Address) -> Address | None:
        children = enumerate(self._root.at(mother).children, 1)
        return next(((*mother, number) for number, child in children if is_pruned(child)), None)

    def _unary(self, mother: Address, is_silent: bool) -> list[Step]:
        return [Step(mother, True, self._gap(mother), "left") if is_silent else Step(mother, True)]

    def _take(
        self,
        plan: Plan,
        steps: list[Step],
        role: Role,
        governor: Bundles | None = None,
        marking: Value | None = None,
    ) -> None:
        plan.steps += steps
        for number, step in enumerate(steps):
            if step.direction != "none":
                plan.selections.append(Selection(step, role, None if number else governor, marking))


def _passed_on(role: Role) -> tuple[str, ...]:
    """The bundles that a mother has from her head daughter."""
    assigned = {"MOD": ["MODIFIED"], "SPEC": ["MARKING", "MODIFIED"], "SLASH": ["MARKING"]}
    return tuple(name for name in BUNDLES if name not in assigned.get(role, ()))


def _uses_up(root: Bundles, head: Value) -> bool:
    """Whether the root has a value of the foot's HEAD under another name only. To free a
    feature so is to change it."""
    values = {value.find() for bundle in root.values() for value in bundle.find().arcs.values()}
    kept = root["HEAD"].find().arcs
    return any(name not in kept and own.find() in values for name, own in head.find().arcs.items())


def _has_clause(projection: Projection | None) -> bool:
    return projection is not None and len(projection.labels) > CLAUSE
