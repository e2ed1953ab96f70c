"""The geometry of signs, and the five schemata with the principles built in (Table 1)."""

from typing import Literal, NamedTuple

from rental.convert.rules import AWAITS, SIGN_TYPES
from rental.features.notation import parse_structure
from rental.features.structures import LIST, STRING, TOP
from rental.features.types import TypeDefinition
from rental.hpsg.grammar import DAUGHTERS, Rule

Role = Literal["COMPS", "SUBJ", "SLASH", "MOD", "SPEC"]
ROLES: tuple[Role, ...] = ("COMPS", "SUBJ", "SLASH", "MOD", "SPEC")
"""The lists on which a sign selects, in the order in which the schemata empty them."""

SYNSEM = "*synsem*"
ARGUMENT, HOST, GAP = "argument", "host", "gap"
"""The types of a finished phrase on a list, of a foot on a list, and of what is not pronounced."""

MAXIMA = ("lexical", "phrasal", "clausal")
"""The values of MAX, by the bar level at which an entry ends."""

_KEPT = ("bool", "+", "-", "dir", "left", "right", "id", "none", "*features*", "*nodes*", "lexeme")
TYPES = {
    **{name: SIGN_TYPES[name] for name in _KEPT},
    "*cat*": TypeDefinition(("*features*",)),
    "sign": TypeDefinition((TOP,), {"SYNSEM": SYNSEM, "NODES": "*nodes*"}),
    "phrase": TypeDefinition(("sign",), {DAUGHTERS: LIST}),
    SYNSEM: TypeDefinition(
        (TOP,),
        {
            "HEAD": "*features*",
            "MARKING": "*features*",
            "INDEX": "*features*",
            "MODIFIED": "*features*",
            **dict.fromkeys(ROLES, LIST),
            "XP": "*xp*",
            "MAX": "id",
            "SIDE": "dir",
            "GOV": SYNSEM,
            "ASSIGN-XP": "*xp*",
            "ASSIGN-MARKING": "*features*",
            "ASSIGN-MODIFIED": "*features*",
        },
    ),
    ARGUMENT: TypeDefinition(
        (SYNSEM,),
        constraint=parse_structure("[COMPS <>, SLASH <>, MOD <>, SPEC <>, ASSIGN-XP [LEX -]]"),
    ),
    HOST: TypeDefinition((SYNSEM,)),
    "*xp*": TypeDefinition((TOP,), {"LEX": "bool", "PHRASAL": "bool"}),
    **{name: TypeDefinition(("id",)) for name in (*MAXIMA, GAP)},
    "identifier": TypeDefinition(
        ("id",), {"NAME": STRING, "KEY": STRING, "LINKS": LIST, AWAITS: "bool"}
    ),
    "node": TypeDefinition((TOP,), {"TOP": SYNSEM, "BOT": SYNSEM, "WORD": "lexeme"}),
}

GAP_TEMPLATE = "~gap"
GAP_SIGN = parse_structure(
    "sign [SYNSEM [COMPS <>, SUBJ <>, SLASH <>, MOD <>, SPEC <>,"
    f" XP [LEX -, PHRASAL -], MAX {GAP}]]"
)


class Schema(NamedTuple):
    """A rule takes the first item of the list `role` of its daughter number `selector`."""

    name: str
    role: Role
    selector: int


_SCHEMATA: dict[Role, tuple[str, str]] = {
    "SUBJ": ("head-subject", "A head that has all its complements takes its subject"),
    "COMPS": ("head-complement", "A head takes its next complement"),
    "MOD": ("head-adjunct", "A head keeps all its features, and takes an adjunct"),
    "SPEC": ("head-marker", "A head takes its new MARKING from a marker"),
    "SLASH": ("head-filler", "A head that has all its arguments takes the filler of its gap"),
}


def _rule(role: Role, side: str) -> tuple[Schema, Rule]:
    """`side` is that of the daughter that is not the head."""
    name, description = _SCHEMATA[role]
    lists: dict[str, str] = {each: f"#{number}" for number, each in enumerate(ROLES, 11)}
    features = {"HEAD": "#1", "MARKING": "#2", "INDEX": "#3", "MODIFIED": "#20"}
    head = {**features, **lists, "MAX": "#4"}
    mother = {**head, "XP": "#5"}
    if role in ("MOD", "SPEC"):
        own = {"HEAD": "#7", "MARKING": "#8", "INDEX": "#9", "MODIFIED": "#21"}
        selected = {"SIDE": "right" if side == "left" else "left", "GOV": _avm(own)}
        other = _avm(own | dict.fromkeys(ROLES, "<>") | {role: "<#6>"})
        head_daughter = "#6 " + _avm(
            head | selected | {"ASSIGN-XP": "#5", "ASSIGN-MODIFIED": "#22"}
        )
        mother["MODIFIED"] = "#22"
        if role == "SPEC":
            mother["MARKING"] = "#8"
    else:
        selected = {"SIDE": side, "GOV": _avm(features), "ASSIGN-XP": "#5"}
        if role == "SLASH":
            mother["MARKING"] = selected["ASSIGN-MARKING"] = "#8"
        saturated: dict[str, str] = dict.fromkeys(ROLES[: ROLES.index(role)], "<>")
        mother.update(saturated.items())
        head_daughter = _avm({**head, **saturated, role: f"<#6 . {lists[role]}>"})
        other = "#6 " + _avm(selected)
    daughters = [f"[SYNSEM {head_daughter}]", f"[SYNSEM {other}]"][:: 1 if side == "right" else -1]
    sign = parse_structure(f"phrase [SYNSEM {_avm(mother)}, {DAUGHTERS} <{', '.join(daughters)}>]")
    selector = int((side == "left") != (role in ("MOD", "SPEC")))
    return Schema(f"{name}-{side}", role, selector), Rule(sign, f"{description} on the {side}.")


def _avm(features: dict[str, str]) -> str:
    return f"[{', '.join(f'{name} {value}' for name, value in features.items())}]"


_BUILT = [_rule(role, side) for role in _SCHEMATA for side in ("left", "right")]
NAMES = {role: name for role, (name, _) in _SCHEMATA.items()}
SCHEMATA = {schema.name: schema for schema, _ in _BUILT}
RULES = {schema.name: rule for schema, rule in _BUILT}
