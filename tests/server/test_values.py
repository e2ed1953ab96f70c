"""Rows as they are stored. A database written by any release must open in every later one."""

import pytest

from rental.ltag.grammar import FeatureTemplate, LexiconEntry, Slot
from rental.ltag.trees import Family, Node, NodeKind, Tree
from rental.words.morphology import Analysis
from rental_server.grammars.values import KINDS, Settings, WordForm, decode, encode

EXTRAS = (("key", "value"),)
LEAVES = tuple(Node(("X",), kind) for kind in NodeKind)
ENTRY = (
    LexiconEntry("go", (Slot("V", "go"),), ("t",), ("f",), ("#n",), "c", EXTRAS),
    '{"index":"go","slots":[["V","go"]],"trees":["t"],"families":["f"],"templates":["#n"],'
    '"comment":"c","extras":[["key","value"]]}',
)
STORED = {
    "settings": (
        Settings("t", "S", "<a> = b", "N", True, "c", EXTRAS, (("P", "N"),), (("e", ("x",)),)),
        '{"title":"t","axiom":"S","start_equations":"<a> = b","unknown_category":"N",'
        '"use_anchorless_trees":true,"comment":"c","extras":[["key","value"]],'
        '"categories":[["P","N"]],"expansions":[["e",["x"]]]}',
    ),
    "family": (Family("f", (), "c", True), '{"name":"f","comment":"c","loose":true}'),
    "tree": (
        Tree("t", Node(("S", "Q"), NodeKind.INNER, "r", True, LEAVES, EXTRAS), "@x", "c", EXTRAS),
        '{"name":"t","root":{"label":["S","Q"],"subscript":"r","no_adjunction":true,"children":['
        '{"label":["X"]},{"label":["X"],"kind":"anchor"},{"label":["X"],"kind":"substitution"},'
        '{"label":["X"],"kind":"foot"},{"label":["X"],"kind":"word"},'
        '{"label":["X"],"kind":"empty"}],"extras":[["key","value"]]},'
        '"equations":"@x","comment":"c","extras":[["key","value"]]}',
    ),
    "template": (
        FeatureTemplate("@x", "<a> = b", "c"),
        '{"name":"@x","equations":"<a> = b","comment":"c"}',
    ),
    "entry": ENTRY,
    "default": ENTRY,
    "form": (
        WordForm("went", (Analysis("go", "V", ("past",)),)),
        '{"form":"went","analyses":[["go","V",["past"]]]}',
    ),
}


@pytest.mark.parametrize("kind", KINDS)
def test_stored_content_keeps_its_form(kind):
    value, content = STORED[kind]
    assert decode(kind, content) == value
    assert encode(kind, value) == content
