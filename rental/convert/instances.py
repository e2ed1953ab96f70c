"""The feature structures of a finished derivation, node by node.

Signs forget a node once the trunk has passed it, so its final value is found on the LTAG side.
"""

from collections.abc import Sequence

from rental.convert.converter import Converter
from rental.convert.derivations import TreeUse
from rental.features.values import Value, unify
from rental.hpsg.parser import Constituent
from rental.ltag.solving import Sides, TreeFeatures, solve
from rental.ltag.trees import NodeKind


def instantiate(
    converter: Converter, root: TreeUse, parse: Sequence[Constituent]
) -> dict[TreeUse, TreeFeatures]:
    """`parse` is the one that `root` was translated from, with its lexemes."""
    instances = {use: _lexicalized(converter, use, parse) for use in root.walk()}
    equal: list[tuple[Value, Value]] = []
    for use, features in instances.items():
        for address, node in use.origin.root.walk():
            top, bottom = features.at[address]
            guest = use.attachments.get(address)
            if guest is not None:
                equal.append((top, instances[guest].at[()].top))
                feet = (at for at, n in guest.origin.root.walk() if n.kind is NodeKind.FOOT)
                equal += ((bottom, instances[guest].at[foot].bottom) for foot in feet)
            elif node.kind not in (NodeKind.WORD, NodeKind.EMPTY):
                equal.append((top, bottom))
    start = TreeFeatures()
    start.named[None] = Sides(instances[root].at[()].top, Value())
    if not (all(unify(*pair) for pair in equal) and start.add_all(converter.start_equations)):
        raise AssertionError(f"the HPSG parse {root.derivation()} fails as an LTAG derivation")
    return instances


def _lexicalized(converter: Converter, use: TreeUse, parse: Sequence[Constituent]) -> TreeFeatures:
    tree = converter.grammar.trees[use.origin.tree]
    features, _ = solve(tree)
    assert features is not None
    anchors = {node.name: address for address, node in tree.nodes_of_kind(NodeKind.ANCHOR)}
    for leaf, piece in use.leaves.items():
        lexeme = parse[leaf].lexeme
        for name in lexeme.constraints if lexeme else ():
            if source := converter.constraints.sources.get(name):
                features.named[None] = features.at[anchors.get(source.slot or "", piece.bottom)]
                if not features.add_all(source.equations):
                    raise AssertionError(f"{name} fits the entry of {tree.name} but not the tree")
    return features
