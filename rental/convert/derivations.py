"""The derivation translator: an HPSG parse as an LTAG derivation tree."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rental.convert.division import Piece
from rental.convert.history import Trace, advance
from rental.errors import RentalError
from rental.hpsg.parser import Constituent
from rental.ltag.derivations import Derivation
from rental.ltag.trees import Address, Node


class Origin(NamedTuple):
    """The tree that a head's template comes from, and how it was divided.

    If entries leave different anchors of it empty, two parses may be written `alike`.
    """

    tree: str
    root: Node
    head: Piece
    alike: bool = False


@dataclass(eq=False, slots=True)
class TreeUse:
    """One use of a tree in a parse. `leaves` are the constituents that are its templates."""

    origin: Origin
    leaves: dict[int, Piece] = field(default_factory=dict)
    words: dict[Address, int] = field(default_factory=dict)
    attachments: dict[Address, "TreeUse"] = field(default_factory=dict)

    def walk(self) -> Iterator["TreeUse"]:
        yield self
        for address in sorted(self.attachments):
            yield from self.attachments[address].walk()

    def derivation(self) -> Derivation:
        attached = [(at, self.attachments[at].derivation()) for at in sorted(self.attachments)]
        return Derivation(self.origin.tree, tuple(sorted(self.words.items())), tuple(attached))


class Translation(NamedTuple):
    """`symbols` gives for each constituent the use and the node that its SYM stands for."""

    root: TreeUse
    symbols: list[tuple[TreeUse, Address]]


_Mark = tuple[int, int]
"""A template's constituent, and how many of its steps are taken."""


class Translator:
    """`lengths` has the length of each template's own ARG."""

    def __init__(self, origins: Mapping[str, Origin], lengths: Mapping[str, int]) -> None:
        self._origins = origins
        self._lengths = lengths

    def translate(self, parse: Sequence[Constituent]) -> Translation:
        traces: list[Trace[_Mark]] = []
        filled: dict[_Mark, int] = {}
        adjoined: dict[_Mark, int] = {}
        for number, constituent in enumerate(parse):
            if constituent.rule is None:
                template = constituent.template or ""
                agenda = tuple((number, n + 1) for n in range(self._lengths[template]))
                traces.append(Trace((number, 0), agenda, (number, 0), template in self._origins))
                continue
            trace, events = advance(constituent.rule, [traces[n] for n in constituent.daughters])
            traces.append(trace)
            for kind, site, (guest, _) in events:
                (adjoined if kind == "adjunction" else filled)[site] = guest

        places: dict[int, tuple[TreeUse, Piece]] = {}
        pending: list[int] = []

        def new_use(head: int) -> TreeUse:
            origin = self._origins[parse[head].template or ""]
            places[head] = (TreeUse(origin), origin.head)
            pending.append(head)
            return places[head][0]

        try:
            root = new_use(traces[-1].base[0])
            for leaf in pending:
                use, piece = places[leaf]
                use.leaves[leaf] = piece
                if (position := parse[leaf].position) is not None:
                    use.words[piece.bottom] = position + 1
                for taken in range(len(piece.steps) + 1):
                    if (leaf, taken) in adjoined:
                        use.attachments[_node(piece, taken)] = new_use(adjoined[leaf, taken])
                for taken, step in enumerate(piece.steps, 1):
                    if step.piece is not None:
                        places[filled[leaf, taken]] = (use, step.piece)
                        pending.append(filled[leaf, taken])
                    elif step.leaf is not None and (leaf, taken) in filled:
                        use.attachments[step.leaf] = new_use(filled[leaf, taken])
            marks = [trace.symbol for trace in traces]
            symbols = [(places[n][0], _node(places[n][1], taken)) for n, taken in marks]
        except LookupError:
            raise RentalError("the templates do not match the trees that they come from") from None
        return Translation(root, symbols)


def _node(piece: Piece, taken: int) -> Address:
    if taken:
        return piece.steps[taken - 1].mother
    return piece.bottom if piece.start is None else piece.start
