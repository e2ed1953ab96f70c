"""The equations that make one derivation fail, and the fewest whose removal mends it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from rental.features.equations import Path
from rental.features.values import Value, unify
from rental.ltag.explain.facts import Fact, Facts, Written
from rental.ltag.explain.lenient import merge
from rental.ltag.explain.smallest import Built
from rental.ltag.reference.budget import Budget
from rental.ltag.solving import Sides, TreeFeatures
from rental.ltag.trees import NodeKind


class End(NamedTuple):
    """A path from a top or bottom. Those that the derivation unifies are one `structure`."""

    structure: Value
    features: tuple[str, ...]


@dataclass(frozen=True, eq=False, slots=True)
class Applied:
    """A fact in a derivation. It links two `ends`, or gives one its `atoms`.

    A start equation has no `use`.
    """

    fact: Fact
    use: Built | None
    ends: tuple[End, ...]
    atoms: frozenset[str] | None

    @property
    def position(self) -> int:
        """That of the word whose form gave the fact, else of the tree's first word, else 0."""
        words = dict(self.use.words) if self.use else {}
        return words[self.fact.at] if self.fact.by_form else min(words.values(), default=0)


class Conflict(NamedTuple):
    """Facts that cannot all hold, though any fewer can.

    `values` give what clashes: atoms, but for the one that makes a `structure`.
    """

    values: list[Applied]
    structure: Applied | None
    links: list[Applied]
    remove: Applied

    @property
    def with_start(self) -> bool:
        return any(each.use is None for each in self.values + self.links)

    @property
    def within_one_tree(self) -> bool:
        return len({each.use for each in self.values}) == 1


def conflicts(
    built: Built, facts: Facts, budget: Budget, removable: Collection[Written] | None = None
) -> list[Conflict]:
    """A conflict for each equation of a minimal set without which the derivation stands."""
    applied = list(_apply(built, facts))
    removed: list[Applied] = []

    def cost(option: Applied) -> tuple[int, bool, bool]:
        """A value goes before a link, and a tree's own equation before a template's."""
        is_shared = option.fact.written.place.kind != "tree"
        return _failures(_without(applied, [*removed, option])), option.atoms is None, is_shared

    while core := _core(_without(applied, removed)):
        budget.spend(0)
        removed.append(min(core if removable is None else _among(core, removable), key=cost))
    for each in list(removed):
        if not _failures(_without(applied, removed, but=each)):
            removed.remove(each)
    found = (_conflict(_core(_without(applied, removed, but=each)), each) for each in removed)
    return sorted(found, key=lambda each: (each.with_start, each.values[0].position))


def _among(core: list[Applied], removable: Collection[Written]) -> Iterator[Applied]:
    for each in core:
        for written in each.fact.needs:
            if written in removable:
                yield replace(each, fact=each.fact._replace(written=written))


def _apply(root: Built, facts: Facts) -> Iterator[Applied]:
    graphs = {use: TreeFeatures(use.tree.root) for use in root.walk()}
    for use, graph in graphs.items():
        attached = dict(use.attachments)
        for address, node in use.tree.root.walk():
            top, bottom = graph.at[address]
            if child := attached.get(address):
                unify(top, graphs[child].at[()].top)
                for foot, _ in child.tree.nodes_of_kind(NodeKind.FOOT):
                    unify(bottom, graphs[child].at[foot].bottom)
            elif node.kind in (NodeKind.INNER, NodeKind.ANCHOR, NodeKind.FOOT):
                unify(top, bottom)
    for use, graph in graphs.items():
        for fact in facts.of_use(use.tree, use.choice):
            graph.named[None] = graph.at[fact.at]
            yield _applied(fact, use, graph)
    start = TreeFeatures()
    start.named[None] = Sides(graphs[root].at[()].top, Value())
    yield from (_applied(fact, None, start) for fact in facts.of_start())


def _applied(fact: Fact, use: Built | None, graph: TreeFeatures) -> Applied:
    def end(path: Path) -> End:
        structure = graph.value(Path(path.node, path.side, ()))
        assert structure is not None
        return End(structure, path.features)

    left, right = fact.constraint.left, fact.constraint.right
    if isinstance(right, Path):
        return Applied(fact, use, (end(left), end(right)), None)
    return Applied(fact, use, (end(left),), right)


class _Solution:
    def __init__(self) -> None:
        self._structures: dict[Value, Value] = defaultdict(Value)

    def at(self, end: End) -> Value | None:
        return self._structures[end.structure].at(end.features)

    def add(self, fact: Applied, with_atoms: bool = True) -> bool:
        """Impose a fact, and say whether that went without a clash."""
        one = self.at(fact.ends[0])
        if fact.atoms is None:
            other = self.at(fact.ends[1])
        else:
            other = Value(fact.atoms if with_atoms else None)
        return one is not None and other is not None and not merge(one, other)


def _failures(facts: Iterable[Applied]) -> int:
    solution = _Solution()
    return sum(not solution.add(fact) for fact in facts)


def _without(
    applied: list[Applied], removed: list[Applied], but: Applied | None = None
) -> list[Applied]:
    """What is left when equations are removed, each from one use of a tree."""
    for gone in removed:
        if gone is not but:
            written = gone.fact.written
            applied = [f for f in applied if f.use is not gone.use or written not in f.fact.needs]
    return applied


def _core(candidates: list[Applied]) -> list[Applied]:
    """A minimal inconsistent subset, if there is one. A fact at which the rest fail is in it."""
    core: list[Applied] = []
    while True:
        solution = _Solution()
        if not all(map(solution.add, core)):
            return core
        last = next((n for n, fact in enumerate(candidates) if not solution.add(fact)), None)
        if last is None:
            return []
        core.append(candidates[last])
        candidates = candidates[:last]


def _conflict(core: list[Applied], remove: Applied) -> Conflict:
    shape = _Solution()
    for fact in core:
        shape.add(fact, with_atoms=False)
    values = [fact for fact in reversed(core) if fact.atoms is not None]
    values.sort(key=lambda fact: (fact.use is None, fact.position))
    structure = None
    for atom in values:
        value = shape.at(atom.ends[0])
        if value is not None and value.arcs:
            structure = next(fact for fact in core if _goes_through(fact, value, shape))
            values = [atom] if structure is atom else [atom, structure]
            break
    links = _chained(values[0], [fact for fact in core if fact not in values])
    return Conflict(values, structure, links, remove)


def _goes_through(fact: Applied, value: Value, shape: _Solution) -> bool:
    return any(
        shape.at(End(structure, features[:length])) is value
        for structure, features in fact.ends
        for length in range(len(features))
    )


def _chained(first: Applied, links: list[Applied]) -> list[Applied]:
    """The links in the order in which the first value passes through them."""
    reached = {end.structure for end in first.ends}
    chain = []
    while links:
        near = (link for link in links if any(end.structure in reached for end in link.ends))
        chain.append(next(near, links[0]))
        links.remove(chain[-1])
        reached.update(end.structure for end in chain[-1].ends)
    return chain
