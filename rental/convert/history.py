"""What a history of rule applications means in LTAG terms, one application at a time.

A `Trace` mirrors a sign: where its SYM and each element of its ARG come from.
"""

from collections.abc import Sequence
from typing import Generic, Literal, NamedTuple, TypeVar

from rental.convert.rules import ADJUNCTION, SUBSTITUTION, UNARY
from rental.errors import RentalError

Mark = TypeVar("Mark")
Operation = Literal["substitution", "adjunction"]

_RULES: dict[str, tuple[Operation, int]] = {
    SUBSTITUTION["left"]: ("substitution", 1),
    SUBSTITUTION["right"]: ("substitution", 0),
    ADJUNCTION["left"]: ("adjunction", 1),
    ADJUNCTION["right"]: ("adjunction", 0),
}


class Trace(NamedTuple, Generic[Mark]):
    """A step's mark also stands for the node that it builds.

    `base` marks the template that the sign will complete, a head or else a piece. A piece that
    has met its tree's foot carries the `host` on to the head.
    """

    symbol: Mark
    agenda: tuple[Mark, ...]
    base: Mark
    base_is_head: bool
    host: "Trace[Mark] | None" = None


class Event(NamedTuple, Generic[Mark]):
    """A template fills the leaf of the step `site`, or a tree adjoins at the node `site`."""

    kind: Literal["substitution", "adjunction", "piece"]
    site: Mark
    guest: Mark


def trunk_side(rule: str) -> int:
    """Which daughter of a rule goes on along its trunk, from 0."""
    return 0 if rule == UNARY else _RULES[rule][1]


def advance(rule: str, daughters: Sequence[Trace[Mark]]) -> tuple[Trace[Mark], list[Event[Mark]]]:
    """The mother's trace, and what has attached to what."""
    if rule != UNARY and rule not in _RULES:
        raise RentalError(f"rule {rule} is none of the conversion's, so it has no LTAG meaning")
    operation, side = _RULES.get(rule, (None, 0))
    _, agenda, base, is_head, carried = daughters[side]
    if not agenda:
        raise RentalError("a template has a longer ARG than the tree that it is said to come from")
    step, rest = agenda[0], agenda[1:]
    events: list[Event[Mark]] = []
    host = None
    if operation == "adjunction":
        host = daughters[1 - side]
    elif operation == "substitution":
        leaf = daughters[1 - side]
        events.append(Event("substitution" if leaf.base_is_head else "piece", step, leaf.base))
        host = leaf.host
    if host is None or not is_head:
        return Trace(step, rest, base, is_head, host or carried), events
    events.append(Event("adjunction", host.symbol, base))
    return Trace(step, rest + host.agenda, host.base, host.base_is_head, host.host), events
