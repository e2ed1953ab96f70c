"""The phrases that can be made of a sentence's words when no tree spans them all."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rental.ltag.explain.lenient import Lenient, Tallied, Unifications
from rental.ltag.explain.results import Need, Piece
from rental.ltag.explain.smallest import Built, Smallest, Weight, add_weights
from rental.ltag.explain.wording import Wording, listed, quoted
from rental.ltag.reference.budget import Budget
from rental.ltag.reference.chart import Chart
from rental.ltag.reference.forest import Forest, Phrase, Use
from rental.ltag.selection import Anchoring, Choice
from rental.ltag.trees import Node, NodeKind, Tree

MOST_NEEDS = 3
"""The substitution nodes that one piece may leave open."""

_MISSING = Node(("missing",), NodeKind.EMPTY)


class _Counted(NamedTuple):
    state: Tallied
    missing: int


class _Needy:
    """Features that must unify, in derivations with at `most` so many stand-ins."""

    def __init__(self, known: Unifications, most: int) -> None:
        self._strict, self._most = Lenient(known, 0), most

    def start(self, axiom: str) -> _Counted | None:
        state = self._strict.start(axiom)
        return state and _Counted(state, 0)

    def first(self, tree: Tree, choice: Choice, budget: Budget) -> _Counted | None:
        state = self._strict.first(tree, choice, budget)
        return state and _Counted(state, _is_stand_in(tree))

    def fill(
        self, state: _Counted, fillers: Iterable[_Counted | None], budget: Budget
    ) -> Iterator[tuple[_Counted | None, _Counted]]:
        for filler in fillers:
            other, missing = filler or (None, 0)
            if state.missing + missing <= self._most:
                for _, last in self._strict.fill(state.state, [other], budget):
                    yield filler, _Counted(last, state.missing + missing)


def covers(
    chart: Chart, tokens: Sequence[str], axiom: str, known: Unifications, budget: Budget
) -> Iterator[list[Piece]]:
    """Ever better sets of pieces, the largest piece first in each, as more needs are allowed."""
    for most in range(MOST_NEEDS + 1):
        if most == 1:
            chart = _with_stand_ins(chart, budget)
        pieces = [
            _piece(each, tokens) for each in _cover(chart, axiom, _Needy(known, most), budget)
        ]
        yield sorted(pieces, key=lambda piece: piece.start - piece.end)
        is_whole = sum(piece.end - piece.start for piece in pieces) == len(tokens)
        # A piece with one more need would cost 2 + most. A tie is worth the time only at first.
        cost = sum(1 + len(piece.needs) for piece in pieces)
        if is_whole and cost <= (2 + most if most else 1):
            return


def completion(
    chart: Chart, tokens: Sequence[str], axiom: str, known: Unifications, budget: Budget
) -> Piece | None:
    """The whole sentence, if one more phrase would make it parse."""
    chart = _with_stand_ins(chart, budget)
    roots = Forest[_Counted](chart, chart.goals(axiom), _Needy(known, 1), budget).accepted(axiom)
    smallest = Smallest(roots, _weigh, budget)
    best = min(roots, key=smallest.weights.__getitem__, default=None)
    return _piece(smallest.built(best), tokens) if best else None


def _with_stand_ins(chart: Chart, budget: Budget) -> Chart:
    """Adds a wordless tree for each kind of phrase that some substitution node asks for."""
    anchorings = [each for alike in chart.anchorings.values() for each in alike]
    trees = {each.tree.name: each.tree for each in anchorings}.values()
    labels = {node.label for tree in trees for _, node in tree.nodes_of_kind(NodeKind.SUBSTITUTION)}
    roots = (Node(label, no_adjunction=True, children=(_MISSING,)) for label in sorted(labels))
    anchorings += (Anchoring(Tree(f"{root.name}?", root), (), [Choice()]) for root in roots)
    return Chart(anchorings, chart.length, budget)


def _is_stand_in(tree: Tree) -> bool:
    return any(child is _MISSING for child in tree.root.children)


def _cover(chart: Chart, axiom: str, features: _Needy, budget: Budget) -> list[Built]:
    """Phrases over all the tokens that can be had, with the fewest phrases and needs together."""
    goals = [
        item
        for item in chart.ways
        if item.symbol.kind == "tree" and item.size and item.size == item.end - item.start
    ]
    forest = Forest[_Counted](chart, goals, features, budget)
    phrases = [phrase for item in goals for phrase in forest.phrases[item].values()]
    smallest = Smallest(phrases, _weigh, budget)

    def cost(phrase: Phrase) -> Weight:
        item, (needs, *size) = phrase.item, smallest.weights[phrase]
        needs += item.gap is not None
        return -item.size, 1 + needs, 1, axiom not in item.symbol.label, *size

    best: dict[tuple[int, int], Phrase] = {}
    for phrase in sorted(phrases, key=cost):
        best.setdefault((phrase.item.start, phrase.item.end), phrase)
    # The cheapest cover of the first n tokens. Each token covered lowers the cost.
    cheapest: list[tuple[Weight, list[Phrase]]] = [((), [])]
    for end in range(1, chart.length + 1):
        options = [cheapest[-1]]
        for start, (total, cover) in enumerate(cheapest):
            if last := best.get((start, end)):
                options.append((add_weights(total, cost(last)), [*cover, last]))
        cheapest.append(min(options, key=lambda option: option[0] or (0,)))
    return [smallest.built(phrase) for phrase in cheapest[-1][1]]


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
