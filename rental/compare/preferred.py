"""Whether a forest holds one given derivation."""

from rental.convert.discriminants import Fact, without_facts
from rental.convert.parser import ConvertedParser
from rental.hpsg.forest import Forest
from rental.ltag.trees import parse_address
from rental.views.shapes import DerivationNode


def holds(parser: ConvertedParser, forest: Forest, wanted: DerivationNode) -> bool:
    """Cuts away all that contradicts the derivation, and lists the little that is left."""
    uses: dict[int, tuple[DerivationNode, DerivationNode | None]] = {}
    pending: list[tuple[DerivationNode, DerivationNode | None]] = [(wanted, None)]
    for use, host in pending:
        uses.update(dict.fromkeys(use.positions, (use, host)))
        pending += ((guest, use) for guest in use.children)

    def contradicts(fact: Fact) -> bool:
        if fact.position not in uses:
            return True
        use, host = uses[fact.position]
        if fact.kind == "tree":
            return fact.tree != use.tree
        return not host or fact.host not in host.positions or fact.address not in ("", use.address)

    left, notation = without_facts(parser, forest, contradicts), _notation(wanted)
    return any(str(parser.derivation(left, n)) == notation for n in range(left.count or 0))


def _notation(use: DerivationNode) -> str:
    guests = sorted(use.children, key=lambda guest: parse_address(guest.address or "0"))
    attached = "".join(f" {guest.address}:{_notation(guest)}" for guest in guests)
    return f"({use.tree}@{','.join(map(str, sorted(use.positions)))}{attached})"
