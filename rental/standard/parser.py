"""Parsing with a standard grammar, and its parses translated back into LTAG derivations."""

from collections.abc import Sequence
from typing import NamedTuple

from rental.convert.derivations import TreeUse
from rental.convert.division import Piece
from rental.convert.parser import ConvertedGrammar, ConvertedParser
from rental.errors import RentalError
from rental.hpsg.compiled import Techniques
from rental.hpsg.forest import Forest
from rental.hpsg.parser import Constituent
from rental.lazy import LazyMapping
from rental.ltag.trees import NodeKind
from rental.standard.entries import host_label
from rental.standard.expansion import Graph
from rental.standard.heads import stages
from rental.standard.identifiers import is_silent
from rental.standard.schemata import HOST, ROLES, SCHEMATA

_Mark = tuple[int, int]
"""A template's constituent, and how many things it has taken."""


class _Valence(NamedTuple):
    """For each thing that a template takes, whether it is the foot."""

    feet: tuple[bool, ...]
    is_cut_off: bool


class _Trace(NamedTuple):
    """The entry that a sign is still filling. `sites` are the stages that the sign stands for,
    the last to adjoin first, and `host` is what the entry's foot has taken."""

    at: _Mark
    sites: tuple[_Mark, ...]
    host: "_Trace | None" = None


def is_standard(grammar: ConvertedGrammar) -> bool:
    return not SCHEMATA.keys().isdisjoint(grammar.hpsg.rules)


def parser_for(grammar: ConvertedGrammar) -> ConvertedParser:
    """For a converted grammar of either style."""
    return StandardParser(grammar) if is_standard(grammar) else ConvertedParser(grammar)


class StandardParser(ConvertedParser):
    def __init__(self, grammar: ConvertedGrammar, techniques: Techniques = Techniques()) -> None:
        super().__init__(grammar, techniques)
        self._valences = LazyMapping(grammar.hpsg.templates, self._valence)

    def translation(self, forest: Forest, index: int) -> TreeUse:
        try:
            return self._translate(self.hpsg.constituents(forest.parse(index)))
        except (LookupError, StopIteration, ValueError):
            raise RentalError("the templates do not match the trees that they come from") from None

    def _valence(self, template: str) -> _Valence:
        graph = Graph(self.grammar.hpsg.templates[template])
        synsem = graph.at(0, "SYNSEM")
        items = [item for role in ROLES for item in graph.selected(synsem, role)]
        feet = tuple(graph.types[item] == HOST for item in items)
        return _Valence(feet, graph.type_at(synsem, "MAX") == "identifier")

    def _translate(self, parse: Sequence[Constituent]) -> TreeUse:
        traces: list[_Trace] = []
        filled: dict[_Mark, int] = {}
        adjoined: list[tuple[tuple[_Mark, ...], int]] = []
        for number, constituent in enumerate(parse):
            if constituent.rule is None:
                traces.append(_Trace((number, 0), ((number, 0),)))
                continue
            selector = SCHEMATA[constituent.rule].selector
            own, other = (traces[constituent.daughters[n]] for n in (selector, 1 - selector))
            (leaf, taken), host = own.at, own.host or other.host
            valence = self._valences[parse[leaf].template or ""]
            if valence.feet[taken]:
                host = other
            else:
                filled[own.at] = other.at[0]
            at = (leaf, taken + 1)
            if host and taken + 1 == len(valence.feet) and not valence.is_cut_off:
                adjoined.append((host.sites, leaf))
                traces.append(host._replace(sites=(at, *host.sites)))
            else:
                traces.append(_Trace(at, (at,), host))
        return _Assembly(self.grammar, parse, filled).whole(traces[-1].at[0], adjoined)


class _Assembly:
    """Finds the tree and the piece that each template of a parse stands for."""

    def __init__(
        self, grammar: ConvertedGrammar, parse: Sequence[Constituent], filled: dict[_Mark, int]
    ) -> None:
        self._origins, self._parse, self._filled = grammar.origins, parse, filled
        self._places: dict[int, tuple[TreeUse, Piece]] = {}

    def whole(self, root: int, adjoined: list[tuple[tuple[_Mark, ...], int]]) -> TreeUse:
        use = self._use(root)
        guests = [(sites, self._use(top)) for sites, top in adjoined]
        for sites, guest in guests:
            host, address = next(
                (host, address)
                for leaf, taken in sites
                for host, piece in [self._places[leaf]]
                for address in stages(piece)[taken]
                if host.origin.root.at(address).label[0] in host_label(guest.origin.root)
            )
            host.attachments[address] = guest
        return use

    def _use(self, top: int) -> TreeUse:
        head = top
        while self._parse[head].template not in self._origins:
            head = self._filled[head, 0]
        use = TreeUse(self._origins[self._parse[head].template or ""])
        self._place(top, use, use.origin.head)
        return use

    def _place(self, leaf: int, use: TreeUse, piece: Piece) -> None:
        self._places[leaf] = use, piece
        use.leaves[leaf] = piece
        if (position := self._parse[leaf].position) is not None and not is_silent(piece):
            use.words[piece.bottom] = position + 1
        for taken, step in enumerate(step for step in piece.steps if step.direction != "none"):
            if step.piece is not None:
                self._place(self._filled[leaf, taken], use, step.piece)
            elif step.leaf and use.origin.root.at(step.leaf).kind is NodeKind.SUBSTITUTION:
                use.attachments[step.leaf] = self._use(self._filled[leaf, taken])
