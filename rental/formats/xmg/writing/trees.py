"""A tree as an `<entry>`. Its features come from its equations as they are now."""

from collections.abc import Iterator

from rental.errors import RentalError
from rental.features.values import Value
from rental.formats.xmg.conventions import MEANING, TRACE, link_feature, variable_of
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
    return Element("entry", {"name": tree.name}, parts)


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
    if node.kind is NodeKind.EMPTY:
        features = [feature("phon", atoms_element(["e"]))]
    else:
        choice = "@C" + ".".join(map(str, address)) if len(node.label) > 1 else ""
        features = [feature("cat", atoms_element(node.label, choice))]
    if sides := _sides(plan, address):
        features += _features(*(side.find() for side in sides), writer)
    children = (_node(plan, each, (*address, n), writer) for n, each in enumerate(node.children, 1))
    own = Element("narg", {}, [Element("fs", {}, features)])
    return Element("node", attributes, [own, *children])


def _features(top: Value, bottom: Value, writer: GraphWriter) -> Iterator[Element]:
    for name, side in (("top", top), ("bot", bottom)):
        if writer.says_something(side):
            element = writer.element(side)
            if element.children or element.attributes:
                yield feature(name, element)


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
