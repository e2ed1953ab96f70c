"""Discriminants (Carter 1997): facts that tell derivations apart, counted on the packed forest."""

import json
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Literal, NamedTuple

from rental.convert.history import Operation, Trace, advance
from rental.convert.parser import ConvertedParser
from rental.errors import RentalError
from rental.features.structures import FIRST, REST
from rental.hpsg.forest import NONE, Forest, Way
from rental.hpsg.splitting import Annotated, TooLarge, narrow, split
from rental.ltag.trees import format_address

OFFERED_WAYS = 60_000
"""In a forest that splits into more ways than this, only trees are offered until it is narrowed."""

MOST_WAYS = 1_000_000


class Fact(NamedTuple):
    """The word at `position` (from 1) heads `tree`, or its tree attaches to that of `host`.

    It attaches at a `node` of some category, or more exactly at an `address` of the host's `tree`.
    """

    position: int
    kind: Literal["tree", "substitution", "adjunction"]
    host: int = 0
    node: str = ""
    tree: str = ""
    address: str = ""

    @property
    def key(self) -> str:
        return json.dumps(self, ensure_ascii=False, separators=(",", ":"))

    @staticmethod
    def from_key(key: str) -> "Fact":
        try:
            fact = Fact(*json.loads(key))
        except (ValueError, TypeError, RecursionError):
            fact = None
        if fact is None or [*map(type, fact)] != [int, str, int, str, str, str]:
            raise RentalError(f"{key} is not the key of a discriminant")
        if fact.kind not in ("tree", "substitution", "adjunction"):
            raise RentalError(f"discriminant {key} is of no known kind")
        return fact


class _Mark(NamedTuple):
    label: int
    position: int
    taken: int


class _Waiting(NamedTuple):
    """An attachment in a wordless piece, whose host shows only when the piece is taken."""

    piece: int
    fact: Fact


_State = tuple[Trace[_Mark], frozenset[_Waiting]]


def discriminate(
    parser: ConvertedParser, forest: Forest, choices: Mapping[Fact, bool]
) -> tuple[Forest, Counter[Fact]]:
    """The derivations that agree with the choices, and how many of them state each useful fact.

    Raises `TooLarge` if an attachment is chosen in a forest that is too large to look into.
    """
    facts = _Facts(parser)
    on_trees = {fact: holds for fact, holds in choices.items() if fact.kind == "tree"}
    on_attachments = {fact: holds for fact, holds in choices.items() if fact.kind != "tree"}
    left = narrow(facts.on_trees(forest), on_trees)
    try:
        most = MOST_WAYS if on_attachments else OFFERED_WAYS
        left = narrow(split(left, facts.follow, most_ways=most), on_attachments)
    except TooLarge:
        if on_attachments:
            raise
    counts, total = left.counts(), left.forest.count

    def tells_more(fact: Fact) -> bool:
        # An address is worth showing once the host's tree is settled and has two such nodes.
        if not fact.address:
            return True
        is_settled = counts[Fact(fact.host, "tree", tree=fact.tree)] == total
        return is_settled and counts[fact] != counts[fact._replace(tree="", address="")]

    useful = {fact: n for fact, n in counts.items() if n != total and tells_more(fact)}
    return left.forest, Counter(useful | {fact: counts[fact] for fact in choices})


def with_facts(parser: ConvertedParser, forest: Forest) -> Annotated[Fact]:
    """The same derivations with their facts; in a very large forest only with those on trees."""
    facts = _Facts(parser)
    on_trees = facts.on_trees(forest)
    try:
        return split(on_trees, facts.follow, most_ways=OFFERED_WAYS)
    except TooLarge:
        return on_trees


def without_facts(
    parser: ConvertedParser, forest: Forest, refuses: Callable[[Fact], bool]
) -> Forest:
    """The derivations that state no refused fact."""
    facts = _Facts(parser)

    def follow(
        way: Way, stated: tuple[Fact, ...], below: list[_State]
    ) -> tuple[_State, tuple[Fact, ...]] | None:
        state, stated = facts.follow(way, stated, below)
        return None if any(map(refuses, stated)) else (state, stated)

    return split(facts.on_trees(forest), follow).forest


class _Facts:
    def __init__(self, parser: ConvertedParser) -> None:
        self._parser = parser
        self._compiled = parser.hpsg.compiled
        self._origins = parser.grammar.origins
        self._sites: dict[tuple[Operation, int, int], tuple[str, str, str]] = {}

    def on_trees(self, forest: Forest) -> Annotated[Fact]:
        return Annotated(forest, [self._of_word(way) for way in forest.ways])

    def _of_word(self, way: Way) -> tuple[Fact, ...]:
        _, step, label, position = way
        if step != NONE or position == NONE:
            return ()
        origin = self._origins.get(self._compiled.template_names[label])
        return (Fact(position + 1, "tree", tree=origin.tree),) if origin else ()

    def follow(
        self, way: Way, stated: tuple[Fact, ...], below: list[_State]
    ) -> tuple[_State, tuple[Fact, ...]]:
        _, step, label, position = way
        if step == NONE:
            name = self._compiled.template_names[label]
            length = self._parser.lengths[name]
            first, *agenda = (_Mark(label, position + 1, taken) for taken in range(length + 1))
            return (Trace(first, tuple(agenda), first, name in self._origins), frozenset()), stated
        trace, events = advance(self._compiled.steps[step].rule, [state[0] for state in below])
        waiting = below[0][1] | below[-1][1]
        facts: list[Fact] = []
        for kind, site, guest in events:
            placed = []
            if kind == "piece":
                taken = {each for each in waiting if each.piece == guest.label}
                placed, waiting = [each.fact for each in taken], waiting - taken
            elif guest.position:
                node, tree, address = self._site(kind, site)
                placed = [Fact(guest.position, kind, 0, node)]
                placed += [placed[0]._replace(tree=tree, address=address)] if tree else []
            if site.position:
                facts += (fact._replace(host=site.position) for fact in placed)
            elif self._compiled.template_names[site.label] not in self._origins:
                waiting |= {_Waiting(site.label, fact) for fact in placed}
        return (trace, waiting), tuple(facts)

    def _site(self, operation: Operation, mark: _Mark) -> tuple[str, str, str]:
        """The category of a site, and if it is in a head's template, its tree and address."""
        key = (operation, mark.label, mark.taken)
        if key not in self._sites:
            name = self._compiled.template_names[mark.label]
            step = ("ARG", *[REST] * (mark.taken - 1), FIRST) if mark.taken else ()
            path = (*step, "SYM" if operation == "adjunction" else "LEAF", "CAT")
            category = self._parser.grammar.hpsg.templates[name].type_at(path) or ""
            tree = address = ""
            if origin := self._origins.get(name):
                at = origin.head.node_after(mark.taken)
                if operation == "substitution":
                    at = origin.head.steps[mark.taken - 1].leaf
                tree, address = origin.tree, format_address(at or ())
            self._sites[key] = (category, tree, address)
        return self._sites[key]
