"""The phrases that can be made of a sentence's words when no tree spans them all."""

from collections.abc import Iterable, Iterator, Sequence

from rental.ltag.explain.lenient import Lenient
from rental.ltag.explain.results import Need, Piece
from rental.ltag.explain.smallest import Built, Smallest, Weight, add_weights
from rental.ltag.explain.wording import Wording, listed, quoted
from rental.ltag.reference.budget import Budget
from rental.ltag.reference.chart import Chart
from rental.ltag.reference.forest import Forest, Phrase, Use
from rental.ltag.selection import Anchoring, Choice
from rental.ltag.trees import Node, NodeKind, Tree

_MISSING = Node(("missing",), NodeKind.EMPTY)


def stand_ins(anchorings: Iterable[Anchoring]) -> list[Anchoring]:
    """A wordless tree for each kind of phrase that some substitution node asks for."""
    trees = {each.tree.name: each.tree for each in anchorings}.values()
    labels = {node.label for tree in trees for _, node in tree.nodes_of_kind(NodeKind.SUBSTITUTION)}
    roots = (Node(label, no_adjunction=True, children=(_MISSING,)) for label in sorted(labels))
    return [Anchoring(Tree(f"{root.name}?", root), (), [Choice()]) for root in roots]


def _is_stand_in(tree: Tree) -> bool:
    return any(child is _MISSING for child in tree.root.children)


def largest_pieces(
    chart: Chart, tokens: Sequence[str], axiom: str, strict: Lenient, budget: Budget
) -> list[Piece]:
    """Pieces that cover all the tokens they can, with the fewest pieces and needs together."""
    goals = [
        item
        for item in chart.ways
        if item.symbol.kind == "tree" and item.size and item.size == item.end - item.start
    ]
    forest = Forest(chart, goals, strict, budget)
    phrases = [phrase for item in goals for phrase in forest.phrases[item].values()]
    smallest = Smallest(phrases, _weigh, budget)

    def cost(phrase: Phrase) -> Weight:
        needs, *size = smallest.weights[phrase]
        needs += phrase.item.gap is not None
        return 0, 1 + needs, 1, axiom not in phrase.item.symbol.label, *size

    best: dict[tuple[int, int], Phrase] = {}
    for phrase in sorted(phrases, key=cost):
        best.setdefault((phrase.item.start, phrase.item.end), phrase)
    # The cheapest cover of the first n tokens. A token left out costs most.
    covers: list[tuple[Weight, list[Phrase]]] = [((0,) * 6, [])]
    for end in range(1, len(tokens) + 1):
        total, cover = covers[-1]
        options = [((total[0] + 1, *total[1:]), cover)]
        for start, (total, cover) in enumerate(covers):
            if last := best.get((start, end)):
                options.append((add_weights(total, cost(last)), [*cover, last]))
        covers.append(min(options, key=lambda option: option[0]))
    pieces = [_piece(smallest.built(phrase), tokens) for phrase in covers[-1][1]]
    return sorted(pieces, key=lambda piece: piece.start - piece.end)


def _weigh(use: Use) -> Weight:
    tree = use.anchoring.tree
    return _is_stand_in(tree), 1, sum(1 for _ in tree.root.walk())


def _piece(root: Built, tokens: Sequence[str]) -> Piece:
    wording = Wording(root, tokens)
    start, end = root.item.start, root.item.end
    category = "|".join(root.tree.root.label)
    needs = sorted(_needs(root), key=lambda need: need.position)

    def wanted(need: Need) -> str:
        if need.position == start:
            where = f"before {quoted([tokens[start]])}"
        else:
            where = f"after {quoted([tokens[need.position - 1]])}"
        purpose = " to adjoin to" if need.kind == "foot" else ""
        return f"{need.category} {where}{purpose} ({need.node} of {need.tree})"

    message = f"{quoted(tokens[start:end])} is "
    if needs:
        message += f"an incomplete {category}: it needs {listed(map(wanted, needs))}"
    else:
        message += f"a complete {category}"
    notation = str(root.derivation())
    return Piece(start, end, category, notation, wording.tree_use(root), needs, message)


def _needs(root: Built) -> Iterator[Need]:
    if gap := root.item.gap:
        [(_, foot)] = root.tree.nodes_of_kind(NodeKind.FOOT)
        yield Need("|".join(foot.label), gap[0], "foot", root.tree.name, foot.name)
    for use in root.walk():
        for at, child in use.attachments:
            if _is_stand_in(child.tree):
                node = use.tree.root.at(at)
                category = "|".join(node.label)
                yield Need(category, child.item.start, "substitution", use.tree.name, node.name)
