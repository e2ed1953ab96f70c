"""Origins as JSON. The division is stored too, so a file outlives changes to how trees divide."""

from rental.convert.derivations import Origin
from rental.convert.division import Piece, Step
from rental.formats.converted.checked import WrongShape, expect, fields, row, texts
from rental.ltag.trees import Address, Node, NodeKind, format_address


def origin_to_json(origin: Origin) -> dict[str, object]:
    written = {"tree": origin.tree, "root": _node(origin.root), "head": _piece(origin.head)}
    return {**written, "alike": True} if origin.alike else {**written}


def _node(node: Node) -> list[object]:
    return [node.label, node.subscript, node.kind, node.no_adjunction, [*map(_node, node.children)]]


def _piece(piece: Piece) -> list[object]:
    steps = [
        [_at(mother), complete, _at(leaf), direction, cut_off and _piece(cut_off)]
        for mother, complete, leaf, direction, cut_off in piece.steps
    ]
    return [_at(piece.top), _at(piece.bottom), _at(piece.start), steps]


def _at(address: Address | None) -> str | None:
    return None if address is None else format_address(address)


def origin_from_json(value: object) -> Origin:
    written = fields(value, "tree", "root", "head", "alike")
    root = _read_node(written.get("root"))
    addresses = {format_address(address): address for address, _ in root.walk()}

    def at(text: object) -> Address:
        if expect(text, str) not in addresses:
            raise WrongShape(f"the tree has no node at {text}")
        return addresses[str(text)]

    def step(value: object) -> Step:
        mother, complete, leaf, direction, cut_off = row(value, 5)
        if direction not in ("left", "right", "none"):
            raise WrongShape("a direction is left, right or none")
        taken = None if leaf is None else at(leaf)
        below = None if cut_off is None else piece(cut_off)
        return Step(at(mother), expect(complete, bool), taken, direction, below)

    def piece(value: object) -> Piece:
        top, bottom, start, steps = row(value, 4)
        first = None if start is None else at(start)
        return Piece(at(top), at(bottom), first, tuple(map(step, expect(steps, list))))

    alike = expect(written.get("alike", False), bool)
    return Origin(expect(written.get("tree"), str), root, piece(written.get("head")), alike)


def _read_node(value: object) -> Node:
    label, subscript, kind, no_adjunction, children = row(value, 5)
    if kind not in list(NodeKind):
        raise WrongShape(f"a node's kind is one of {', '.join(NodeKind)}")
    below = tuple(map(_read_node, expect(children, list)))
    is_closed = expect(no_adjunction, bool)
    return Node(texts(label), NodeKind(kind), expect(subscript, str), is_closed, below)
