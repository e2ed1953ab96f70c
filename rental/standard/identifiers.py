"""Identifiers, which tie the entries of one tree together and carry the values that they share."""

from hashlib import sha256

from rental.convert.classes import WORD_KINDS
from rental.convert.division import Piece
from rental.convert.rules import AWAITS
from rental.convert.signs import Part, list_of, shared_values
from rental.convert.trees import WORDLESS, Entry, carrier_of
from rental.features.notation import format_structure
from rental.features.structures import string_type
from rental.features.values import Value, reachable
from rental.ltag.trees import Address, Node, NodeKind
from rental.standard.bundles import NodeBundles, frozen
from rental.standard.entries import Signs


def is_silent(piece: Piece) -> bool:
    """Whether a piece is a silent head. Its first complement is then the rest of its trunk."""
    return bool(piece.steps and piece.steps[0].piece and piece.steps[0].leaf == piece.bottom)


def head_of(piece: Piece) -> Piece:
    """The part of a trunk that has the word."""
    return head_of(piece.steps[0].piece) if is_silent(piece) and piece.steps[0].piece else piece


def carrier(root: Node, piece: Piece) -> str:
    return WORDLESS if is_silent(piece) else carrier_of(root.at(piece.bottom))


def named_entries(
    name: str, root: Node, whole: Piece, signs: Signs, bundles: dict[Address, NodeBundles]
) -> tuple[Entry, ...]:
    """The head's entry, which gets the `name`, then the others. Equal ones have equal names."""
    head, pieces = head_of(whole), list(whole.walk())
    feet = [address for address, node in root.walk() if node.kind is NodeKind.FOOT]
    links = {piece.top: _links(root, piece, signs, bundles) for piece in pieces[1:]}
    names = {head.top: name}
    for piece in reversed(pieces):
        is_on_trunk = head.top[: len(piece.top)] == piece.top
        label, key = root.at(piece.top).label[0], Part("string")
        if piece.top:
            kind = f"{label} of {root.at(head_of(piece).bottom).label[0]}"
            title = Part(string_type(label if piece.top == piece.bottom else kind))
            own, asked = signs.identifiers[piece.top]
            for identifier in (own, asked):
                identifier.arcs = {"NAME": title, "KEY": key, "LINKS": list_of(links[piece.top])}
            holds_foot = any(foot[: len(piece.top)] == piece.top for foot in feet)
            if holds_foot and not is_on_trunk and root.at(head.bottom).kind in WORD_KINDS:
                own.arcs[AWAITS] = Part("+")
        if is_on_trunk:
            # The word's entry must find the silent heads of its own tree, and no others.
            key.type = string_type(_digest(f"{name} {len(piece.top)}"))
        if piece is not head:
            digest = _digest(
                f"{carrier(root, piece)} {format_structure(frozen(signs.of[piece.top]))}"
            )
            names[piece.top] = f"~{label.lstrip('~')} {digest}"
            if not is_on_trunk:
                key.type = string_type(digest)
    ordered = [head, *(piece for piece in pieces if piece is not head)]
    return tuple(Entry(names[p.top], frozen(signs.of[p.top]), p, carrier(root, p)) for p in ordered)


def _digest(text: str) -> str:
    return sha256(text.encode(errors="surrogatepass")).hexdigest()[:12]


def _links(
    root: Node, piece: Piece, signs: Signs, bundles: dict[Address, NodeBundles]
) -> list[Value]:
    """The values that cross a cut and that the schemata would not carry over it."""
    inside = [each.top for each in piece.walk()]
    shared = set(reachable(sign for top, sign in signs.of.items() if top not in inside))
    node = root.at(piece.top)
    is_carried = node.kind is not NodeKind.WORD and not node.takes_adjunction
    seen = set(reachable(bundles[piece.top].top.values() if is_carried else ()))
    seen.update(identifier for pair in signs.identifiers.values() for identifier in pair)
    return shared_values([signs.of[top] for top in inside], shared, seen)
