"""One derivation in its three forms: derivation tree, derived tree and HPSG parse."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from rental.convert.converter import Converter
from rental.convert.derivations import TreeUse
from rental.convert.instances import instantiate
from rental.convert.parser import ConvertedParser
from rental.features.values import Value
from rental.hpsg.forest import Forest
from rental.hpsg.parser import Chart, Constituent
from rental.ltag.solving import TreeFeatures
from rental.ltag.trees import Address, NodeKind, format_address
from rental.views.matrices import NodeMatrices, matrix
from rental.views.shapes import AnalysisView, DerivationNode, DerivedNode, SignNode


def analysis_view(
    converter: Converter,
    parser: ConvertedParser,
    tokens: Sequence[str],
    chart: Chart,
    forest: Forest,
    index: int,
) -> AnalysisView:
    """Derivation number `index` of `forest`, which is the chart's or a part of it."""
    parse = parser.hpsg.constituents(forest.parse(index), chart)
    root, symbols = parser.translator.translate(parse)
    numbers = {use: number for number, use in enumerate(root.walk())}
    return AnalysisView(
        str(index),
        str(root.derivation()),
        derivation_tree(root, tokens),
        derived_tree(root, tokens, instantiate(converter, root, parse)),
        _sign_tree(parse, symbols, numbers, tokens),
    )


def derivation_tree(root: TreeUse, tokens: Sequence[str]) -> DerivationNode:
    numbers = {use: number for number, use in enumerate(root.walk())}
    return _derivation_tree(root, "root", None, numbers, tokens)


def _derivation_tree(
    use: TreeUse,
    operation: Literal["root", "substitution", "adjunction"],
    address: str | None,
    numbers: Mapping[TreeUse, int],
    tokens: Sequence[str],
) -> DerivationNode:
    children = []
    for at in sorted(use.attachments):
        substitutes = use.origin.root.at(at).kind is NodeKind.SUBSTITUTION
        how: Literal["substitution", "adjunction"] = "substitution" if substitutes else "adjunction"
        guest = use.attachments[at]
        children.append(_derivation_tree(guest, how, format_address(at), numbers, tokens))
    positions = sorted(use.words.values())
    words = [tokens[position - 1] for position in positions]
    tree = use.origin.tree
    return DerivationNode(numbers[use], tree, words, positions, operation, address, children)


class _Site(NamedTuple):
    """A node that a tree has adjoined at, and the site that the node's own tree hangs from."""

    use: TreeUse
    address: Address
    outer: "_Site | None"


def derived_tree(
    root: TreeUse, tokens: Sequence[str], instances: Mapping[TreeUse, TreeFeatures] | None = None
) -> DerivedNode:
    numbers = {use: number for number, use in enumerate(root.walk())}
    valued: list[tuple[DerivedNode, Value]] = []

    def entered(use: TreeUse, at: Address, site: _Site | None, label: set[str]) -> DerivedNode:
        node = use.origin.root.at(at)
        label = label & set(node.label) or set(node.label)
        if node.kind is NodeKind.FOOT and site is not None:
            return own(site.use, site.address, site.outer, label)
        if at in use.attachments:
            return entered(use.attachments[at], (), _Site(use, at, site), label)
        return own(use, at, site, label)

    def own(use: TreeUse, at: Address, site: _Site | None, label: set[str]) -> DerivedNode:
        node, number, address = use.origin.root.at(at), numbers[use], format_address(at)
        leaf = DerivedNode("ε", "", "empty", number, address, [])
        if at in use.words:
            leaf.position = use.words[at]
            leaf.label, leaf.kind = tokens[leaf.position - 1], "word"
        if node.kind is NodeKind.EMPTY:
            leaf.label, leaf.subscript = "|".join(node.label), node.subscript
        if node.kind in (NodeKind.WORD, NodeKind.EMPTY):
            return leaf
        shown = "|".join(each for each in node.label if each in label) or "|".join(node.label)
        drawn = DerivedNode(shown, node.subscript, "node", number, address, [])
        if instances is not None:
            valued.append((drawn, instances[use].at[at].bottom))
        below = range(1, len(node.children) + 1)
        drawn.children = [entered(use, (*at, n), site, set()) for n in below] or [leaf]
        return drawn

    derived = entered(root, (), None, set())
    matrices = NodeMatrices(value for _, value in valued)
    for drawn, value in valued:
        [drawn.features] = matrices.of(value)
    return derived


def _sign_tree(
    parse: Sequence[Constituent],
    symbols: Sequence[tuple[TreeUse, Address]],
    numbers: Mapping[TreeUse, int],
    tokens: Sequence[str],
) -> SignNode:
    nodes: list[SignNode] = []
    end = 0
    for constituent, (use, address) in zip(parse, symbols, strict=True):
        assert constituent.sign is not None
        children = [nodes[daughter] for daughter in constituent.daughters]
        start = children[0].start if children else end
        word = None
        if constituent.position is not None:
            word, end = tokens[constituent.position], constituent.position + 1
        nodes.append(
            SignNode(
                category="|".join(use.origin.root.at(address).label),
                rule=constituent.rule,
                template=constituent.template,
                word=word,
                start=start,
                end=end,
                use=numbers[use],
                address=format_address(address),
                step=len(nodes) + 1,
                sign=matrix(constituent.sign),
                children=children,
            )
        )
    return nodes[-1]
