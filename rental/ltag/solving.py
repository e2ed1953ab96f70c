"""Whether a tree is well formed, and the top and bottom structures that its equations give."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rental.errors import Place, Problem
from rental.features.equations import Path, format_atoms, parse_equations
from rental.features.values import Value, is_cyclic, unify
from rental.ltag.templates import Constraint
from rental.ltag.trees import INTERFACE, SEMANTICS, Address, Node, NodeKind, Tree


class Sides(NamedTuple):
    top: Value
    bottom: Value


class TreeFeatures:
    """The feature graph of one use of a tree.

    A name means the first node that has it, in preorder. A name that no node has is a free
    variable.
    """

    def __init__(self, root: Node | None = None) -> None:
        self.at: dict[Address, Sides] = {}
        self.named: dict[str | None, Sides] = {}
        for address, node in root.walk() if root else ():
            self.at[address] = Sides(Value(), Value())
            self.named.setdefault(node.name, self.at[address])

    def value(self, path: Path) -> Value | None:
        """The value at `path`, made if missing; None if the path runs into an atom."""
        sides = self.named.get(path.node)
        if sides is None:
            sides = self.named[path.node] = Sides(Value(), Value())
        return (sides.bottom if path.side == "b" else sides.top).at(path.features)

    def add(self, constraint: Constraint) -> bool:
        """Impose a constraint. After False the graph is of no further use."""
        left = self.value(constraint.left)
        right = constraint.right
        other = self.value(right) if isinstance(right, Path) else Value(right)
        return left is not None and other is not None and unify(left, other)

    def add_all(self, constraints: Iterable[Constraint]) -> bool:
        return all(map(self.add, constraints))


def solve(tree: Tree) -> tuple[TreeFeatures | None, list[Problem]]:
    """A fresh feature graph of the tree, and its problems. With an error there is no graph."""
    problems = list(_shape_errors(tree))
    features = TreeFeatures(tree.root)
    names = Counter(node.name for _, node in tree.root.walk())

    def report(code: str, message: str, line: int | None, node: str | None = None) -> None:
        place = Place("tree", tree.name, line, node)
        harmless = code in ("missing-node", "ambiguous-node")
        problems.append(Problem("warning" if harmless else "error", code, message, place))

    reported: set[str | None] = set()
    for equation in parse_equations(tree.equations):
        left, right = equation.left, equation.right
        paths = [path for path in (left, right) if isinstance(path, Path)]
        if left is None or not isinstance(right, Path | frozenset):
            message = f"{equation}: templates belong in lexicon entries, not in a tree"
            report("malformed-equation", message, equation.line)
            continue
        for path in paths:
            if path.node is None:
                report("malformed-equation", f"{path} names no node", equation.line)
            elif names[path.node] != 1 and path.node not in reported:
                reported.add(path.node)
                if names[path.node]:
                    message = f"several nodes are named {path.node}; the first is meant"
                    report("ambiguous-node", message, equation.line, path.node)
                elif path.node not in (INTERFACE, SEMANTICS):
                    message = f"the tree has no node {path.node}; the name acts as a variable"
                    report("missing-node", message, equation.line, path.node)
        if not features.add(Constraint(left, right)):
            known = " and ".join(_describe(features, path) for path in paths)
            message = f"{equation} contradicts the equations before it: {known}"
            report("contradiction", message, equation.line, left.node)
            break
    else:
        if is_cyclic(value for sides in features.named.values() for value in sides):
            report("cyclic-features", "the equations make a structure contain itself", None)
    usable = all(problem.severity != "error" for problem in problems)
    return features if usable else None, problems


def _describe(features: TreeFeatures, path: Path) -> str:
    value = features.value(path)
    if value is None:
        return f"{path} lies below an atom"
    if value.atoms is not None:
        return f"{path} is {format_atoms(value.atoms)}"
    return f"{path} is {'a structure' if value.arcs else 'free'}"


def _shape_errors(tree: Tree) -> Iterator[Problem]:
    def error(message: str, node: Node) -> Problem:
        return Problem("error", "malformed-tree", message, Place("tree", tree.name, node=node.name))

    for _, node in tree.root.walk():
        if not node.label or not all(node.label):
            yield error("a node has no label", node)
        elif node.kind is NodeKind.INNER and not node.children:
            yield error(f"inner node {node.name} has no children", node)
        elif node.kind is not NodeKind.INNER and node.children:
            yield error(f"{node.kind} node {node.name} has children", node)
        elif node.kind is NodeKind.WORD and len(node.label) > 1:
            yield error(f"fixed word {node.name} must be one word", node)
    if tree.root.kind not in (NodeKind.INNER, NodeKind.ANCHOR):
        yield error(f"the root is a {tree.root.kind} node", tree.root)
    feet = [node for _, node in tree.nodes_of_kind(NodeKind.FOOT)]
    if len(feet) > 1:
        yield error(f"the tree has {len(feet)} feet", feet[1])
    elif feet and not set(feet[0].label) & set(tree.root.label):
        yield error(f"foot {feet[0].name} is not of the root's category", feet[0])
    anchors = [node for _, node in tree.nodes_of_kind(NodeKind.ANCHOR)]
    for name, count in Counter(node.name for node in anchors).items():
        if count > 1:
            first = next(node for node in anchors if node.name == name)
            yield error(f"{count} anchors are named {name}; give them subscripts", first)
