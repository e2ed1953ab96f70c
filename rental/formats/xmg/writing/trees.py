"""A tree as an `<entry>`. Its features come from its equations as they are now."""

from collections.abc import Iterator, Mapping

from rental.errors import RentalError
from rental.features.equations import Path
from rental.features.values import Value
from rental.formats.xmg.conventions import MEANING, SIDES, TRACE, link_feature, variable_of
from rental.formats.xmg.markup import Element, read_element
from rental.formats.xmg.writing.graphs import GraphWriter, atoms_element, feature
from rental.formats.xmg.writing.plans import Plan
from rental.ltag.solving import Sides
from rental.ltag.trees import INTERFACE, SEMANTICS, Address, Extras, Node, NodeKind


def meaning_of(extras: Extras, owner: str) -> list[Element]:
    return [
        read_element(text, f"the {MEANING} of {owner}") for key, text in extras if key == MEANING
    ]


def tree_entry(plan: Plan) -> Element:
    tree = plan.tree
    meaning = meaning_of(tree.extras, tree.name) or [Element("semantics")]
    interface = plan.graph.named.get(INTERFACE, Sides(Value(), Value())).top
    writer = _writer(plan, interface, [each for part in meaning for each in part.walk()])
    try:
        nodes = [_node(plan, tree.root, (), writer)] if tree.root.label else []
        shown = Element("interface", {}, [writer.element(interface)])
    except RentalError as error:
        raise RentalError(f"tree {tree.name}: {error}") from None
    classes = (Element("class", text=name) for name in dict(tree.extras).get(TRACE, "").split())
    parts = [
        Element("family", text=plan.family),
        Element("trace", {}, list(classes)),
        *(each for each in meaning if each.tag == "frame"),
        Element("tree", {"id": tree.name}, nodes),
        *(each for each in meaning if each.tag != "frame"),
        shown,
    ]
    entry = Element("entry", {"name": tree.name}, parts)
    # TuLiPA would use the tree without the features that repeat a name.
    return Element("subgrammar", {}, [entry]) if plan.clashes else entry


def _writer(plan: Plan, interface: Value, meaning: list[Element]) -> GraphWriter:
    """Variables of the meaning that the equations have made one get one name."""
    links = plan.graph.named[SEMANTICS].top.find().arcs if SEMANTICS in plan.graph.named else {}
    taken = set(map(variable_of, meaning))
    named: dict[Value, str] = {}
    for element in meaning:
        if (variable := variable_of(element)) and (value := links.get(link_feature(variable))):
            attribute = "coref" if element.get("coref") else "varname"
            element.attributes[attribute] = named.setdefault(value.find(), variable)
    frames = {variable_of(each) for each in meaning if each.tag == "fs"} - {""}
    roots = [value for address in plan.graph.at for value in _sides(plan, address)]
    return GraphWriter([*roots, interface], named, frames, taken)


def _sides(plan: Plan, address: Address) -> tuple[Value, ...]:
    """A fixed word that serves as the anchor must not get its top and bottom unified."""
    is_stand_in = address == plan.anchor and plan.tree.root.at(address).kind is NodeKind.WORD
    return () if is_stand_in else plan.graph.at[address]


def _node(plan: Plan, node: Node, address: Address, writer: GraphWriter) -> Element:
    attributes = {"type": _type(node, address == plan.anchor)}
    if plan.nodes[node.name] == address:
        attributes["name"] = plan.names[node.name]
    sides = _sides(plan, address)
    features = _label_features(node, address, sides[0].find().arcs if sides else {})
    if sides:
        features += _features(sides[0].find(), sides[1].find(), writer)
    if plan.nodes[node.name] == address:
        features += _clashing_features(plan, node.name)
    children = (_node(plan, each, (*address, n), writer) for n, each in enumerate(node.children, 1))
    own = Element("narg", {}, [Element("fs", {}, features)])
    return Element("node", attributes, [own, *children])


def _label_features(node: Node, address: Address, top: Mapping[str, Value]) -> list[Element]:
    """These hold for the top too, so a leaf's must not contradict what that has."""
    if node.kind is NodeKind.EMPTY:
        return [] if "phon" in top else [feature("phon", atoms_element(["e"]))]
    choice = "@C" + ".".join(map(str, address)) if len(node.label) > 1 else ""
    label = atoms_element(node.label, choice)
    if node.kind is NodeKind.WORD and "cat" in top and (category := top["cat"].find().atoms):
        return [feature("lex", label), feature("cat", atoms_element(category))]
    return [feature("cat", label)]


def _features(top: Value, bottom: Value, writer: GraphWriter) -> Iterator[Element]:
    for name, side in (("top", top), ("bot", bottom)):
        if writer.says_something(side):
            element = writer.element(side)
            if element.children or element.attributes:
                yield feature(name, element)


def _clashing_features(plan: Plan, node: str) -> Iterator[Element]:
    """A further top or bot for each equation that the graph could not take."""
    for number, (left, right, *_) in enumerate(plan.clashes, 1):
        for path in (side for side in (left, right) if isinstance(side, Path)):
            if path.node == node:
                shared = Element("sym", {"varname": f"@Clash{number}"})
                value = shared if isinstance(right, Path) else atoms_element(right)
                for name in reversed(path.features):
                    value = Element("fs", {}, [feature(name, value)])
                yield feature(SIDES[path.side], value)


def _type(node: Node, is_anchor: bool) -> str:
    match node.kind:
        case NodeKind.INNER:
            return "nadj" if node.no_adjunction else "std"
        case NodeKind.SUBSTITUTION:
            return "subst"
        case NodeKind.FOOT:
            return "foot"
    if is_anchor:
        return "anchor" if node.takes_adjunction else "nadjanc"
    if node.kind is NodeKind.ANCHOR:
        return "coanchor" if node.takes_adjunction else "nadjcoanc"
    return "lex"
