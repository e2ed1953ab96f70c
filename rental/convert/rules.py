"""The types of signs and the five ID rules, which are the same for every grammar."""

from rental.features.notation import parse_structure
from rental.features.structures import LIST, STRING, TOP
from rental.features.types import TypeDefinition
from rental.hpsg.grammar import DAUGHTERS, Rule

AWAITS = "AWAITS"
"""Marks a piece that holds its tree's foot. A wordless one could wrap a host again and again, were
it not that each time a word must come to head it."""

SIGN_TYPES = {
    "bool": TypeDefinition(),
    "+": TypeDefinition(("bool",)),
    "-": TypeDefinition(("bool",)),
    "dir": TypeDefinition(),
    "left": TypeDefinition(("dir",)),
    "right": TypeDefinition(("dir",)),
    "id": TypeDefinition(),
    "none": TypeDefinition(("dir", "id")),
    "*cat*": TypeDefinition(),
    "*features*": TypeDefinition(),
    "*nodes*": TypeDefinition(),
    "has-sym": TypeDefinition((TOP,), {"SYM": "node"}),
    "sign": TypeDefinition(("has-sym",), {"ARG": LIST, "NODES": "*nodes*"}),
    "phrase": TypeDefinition(("sign",), {DAUGHTERS: LIST}),
    "node": TypeDefinition(
        (TOP,),
        {
            "CAT": "*cat*",
            "NA": "bool",
            "TOP": "*features*",
            "BOT": "*features*",
            "ID": "id",
            "WORD": "lexeme",
        },
    ),
    "branching": TypeDefinition(
        ("has-sym", "has-foot"), {"LEAF": "node", "DIR": "dir", "FOOT?": "bool"}
    ),
    "identifier": TypeDefinition(
        ("id", "has-foot"), {"NAME": STRING, "KEY": STRING, "LINKS": LIST, AWAITS: "bool"}
    ),
    "has-foot": TypeDefinition((TOP,), {"ROOT": "node", "TAIL": LIST}),
    "lexeme": TypeDefinition((TOP,), {"LEMMA": STRING, "SELECTS": STRING}),
}

DELETED = ("NODES",)
RESTRICTED = ("TOP", "BOT", "LINKS", "KEY", "WORD")

UNARY = "unary"
SUBSTITUTION = {"left": "left-substitution", "right": "right-substitution"}
ADJUNCTION = {"left": "left-adjunction", "right": "right-adjunction"}


def _rule(branching: str, direction: str, leaf: str, description: str) -> Rule:
    # The trunk leaves its node for good, so nothing can part that node's top and bottom any more.
    trunk = f"[SYM [TOP #3, BOT #3], ARG <[SYM #1, DIR {direction}{branching}] . #2>]"
    daughters = {"none": trunk, "left": f"{leaf}, {trunk}", "right": f"{trunk}, {leaf}"}[direction]
    sign = parse_structure(f"phrase [SYM #1, ARG #2, {DAUGHTERS} <{daughters}>]")
    return Rule(sign, description)


RULES = {
    UNARY: _rule("", "none", "", "Climbs a branching that has no leaf."),
    **{
        name: _rule(
            ", FOOT? -, LEAF [CAT #4, TOP #5, ID #6]",
            direction,
            "[SYM [CAT #4, TOP #5, BOT #5, ID #6], ARG <>]",
            f"Takes a finished initial tree, or a cut-off piece, on the {direction} of the trunk.",
        )
        for direction, name in SUBSTITUTION.items()
    },
    **{
        name: _rule(
            ", FOOT? +, LEAF [CAT #4, BOT #5], ROOT [CAT #4, TOP #6, ID #7], TAIL #8",
            direction,
            "[SYM [CAT #4, NA -, TOP #6, BOT #5, ID #7], ARG #8]",
            f"Takes the host's node as the foot on the {direction} of the trunk. "
            "The rest of the host's ARG follows the auxiliary tree's own.",
        )
        for direction, name in ADJUNCTION.items()
    },
}
