"""What was edited in the trees of a grammar."""

from collections import defaultdict
from collections.abc import Iterator

from rental.compare.equations import equation_set, remarks
from rental.compare.renames import partners
from rental.compare.shapes import Aspect, Renames, TreeDiff, TreeSide
from rental.features.equations import Equation, Path
from rental.ltag.grammar import Grammar
from rental.ltag.trees import Address, Node, Tree, format_address
from rental.views.shapes import Change
from rental.views.trees import draw_tree

_Marks = dict[Address, Change]


def tree_diffs(old: Grammar, new: Grammar, renames: Renames) -> Iterator[TreeDiff]:
    old_families, new_families = (
        {tree.name: family.name for family in grammar.families for tree in family.trees}
        for grammar in (old, new)
    )
    for was, name in partners(old.trees, new.trees, renames.trees):
        if was is None or name is None:
            before = None if was is None else _side(old.trees[was], old_families[was], {}, "")
            after = None if name is None else _side(new.trees[name], new_families[name], {}, "")
            yield TreeDiff("added" if after else "removed", before, after, [])
            continue
        one, other = old.trees[was], new.trees[name]
        moved = renames.families.get(old_families[was], old_families[was]) != new_families[name]
        if one == other and not moved:
            continue
        old_marks, new_marks = _node_marks(one.root, other.root)
        differs: dict[Aspect, bool] = {
            "name": was != name,
            "family": moved,
            "shape": bool(old_marks or new_marks),
            "equations": equation_set(one.equations).keys() != equation_set(other.equations).keys(),
            "comment": (one.comment, remarks(one.equations))
            != (other.comment, remarks(other.equations)),
        }
        if aspects := [aspect for aspect in differs if differs[aspect]]:
            before = _side(one, old_families[was], old_marks, other.equations)
            after = _side(other, new_families[name], new_marks, one.equations)
            yield TreeDiff("changed", before, after, aspects)


def _side(tree: Tree, family: str, marks: _Marks, other_equations: str) -> TreeSide:
    theirs = equation_set(other_equations)
    own = [each for meaning, each in equation_set(tree.equations).items() if meaning not in theirs]
    sides = [side for e in own if isinstance(e, Equation) for side in (e.left, e.right)]
    named = {side.node for side in sides if isinstance(side, Path)}
    touched: _Marks = {at: "changed" for at, node in tree.root.walk() if node.name in named}
    shown = {format_address(at): mark for at, mark in (touched | marks).items()}
    return TreeSide(tree.name, family, draw_tree(tree), shown, [*map(str, own)], tree.comment)


def _node_marks(old: Node, new: Node) -> tuple[_Marks, _Marks]:
    """Nodes are paired by name, and those left over by their place under a paired mother."""
    olds, news = dict(old.walk()), dict(new.walk())
    free: dict[str, list[Address]] = defaultdict(list)
    for at, node in olds.items():
        free[node.name].append(at)
    was = {at: at for at, node in news.items() if at in free[node.name]}
    for at, node in news.items():
        others = (other for other in free[node.name] if other not in was.values())
        if at not in was and (other := next(others, None)) is not None:
            was[at] = other
    for at in news:
        if at not in was and (not at or at[:-1] in was):
            other = (*was[at[:-1]], at[-1]) if at else ()
            if other in olds and other not in was.values():
                was[at] = other
    old_marks: _Marks = {at: "removed" for at in olds if at not in was.values()}
    new_marks: _Marks = {at: "added" for at in news if at not in was}
    old_places = _places({other: other for other in was.values()})
    new_places = _places(was)
    for at, other in was.items():
        if _own(news[at]) != _own(olds[other]) or new_places[at] != old_places[other]:
            old_marks[other] = new_marks[at] = "changed"
    return old_marks, new_marks


def _own(node: Node) -> object:
    return frozenset(node.label), node.subscript, node.kind, node.no_adjunction


def _places(identities: dict[Address, Address]) -> dict[Address, tuple[Address | None, int]]:
    """Each paired node's nearest paired ancestor, and its rank among the nodes that share it."""
    ranks: dict[Address | None, int] = defaultdict(int)
    places = {}
    for at in sorted(identities):
        above = (at[:depth] for depth in reversed(range(len(at))))
        mother = next((identities[each] for each in above if each in identities), None)
        ranks[mother] += 1
        places[at] = (mother, ranks[mother])
    return places
