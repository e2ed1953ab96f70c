"""The parser on a textbook grammar with HEAD, SPR and COMPS, which no conversion made."""

from dataclasses import replace
from math import comb

import pytest

from rental.errors import RentalError
from rental.features.notation import parse_structure as fs
from rental.features.types import TypeDefinition as Type
from rental.hpsg.compiled import Techniques
from rental.hpsg.grammar import HpsgGrammar, Lexeme, Paradigm, Rule
from rental.hpsg.parser import Parser

TYPES = {
    "sign": Type(features={"HEAD": "head", "SPR": "list", "COMPS": "list"}),
    "word": Type(("sign",)),
    "phrase": Type(("sign",), {"ARGS": "list"}, fs("[COMPS <>]")),
    "head": Type(features={"MOD": "list"}),
    "agreeing": Type(("head",), {"AGR": "agr"}, fs("[MOD <>]")),
    "predicative": Type(("head",)),
    "noun": Type(("agreeing",), {"CASE": "case"}),
    "det": Type(("agreeing",)),
    "verb": Type(("agreeing", "predicative")),
    "prep": Type(("predicative",)),
    "case": Type(),
    "nom": Type(("case",)),
    "acc": Type(("case",)),
    "agr": Type(),
    "third": Type(("agr",)),
    "sg": Type(("agr",)),
    "pl": Type(("agr",)),
    "3sg": Type(("third", "sg")),
    "3pl": Type(("third", "pl")),
}
DONE = "SPR <>, COMPS <>"
OBJECT = f"[HEAD noun [CASE acc], {DONE}]"
SUBJECT = f"SPR <[HEAD noun [CASE nom, AGR #9], {DONE}]>, HEAD verb [AGR #9]"
RULES = {
    "head-only": "[HEAD #1, SPR #2, ARGS <word [HEAD #1, SPR #2, COMPS <>]>]",
    "head-complement": "[HEAD #1, SPR #2, ARGS <word [HEAD #1, SPR #2, COMPS <#3>], #3 phrase>]",
    "head-complements": "[HEAD #1, SPR #2,"
    " ARGS <word [HEAD #1, SPR #2, COMPS <#3, #4>], #3 phrase, #4 phrase>]",
    "specifier-head": "[HEAD #1, SPR <>, ARGS <#2 phrase, phrase [HEAD #1, SPR <#2>]>]",
    "head-modifier": "[HEAD #1, SPR #2,"
    " ARGS <#3 phrase [HEAD #1, SPR #2], phrase [HEAD [MOD <#3>]]>]",
}
TEMPLATES = {
    "name": f"word [HEAD noun, {DONE}]",
    "noun": f"word [HEAD noun [AGR #1 third], SPR <[HEAD det [AGR #1], {DONE}]>, COMPS <>]",
    "determiner": f"word [HEAD det, {DONE}]",
    "intransitive": f"word [{SUBJECT}, COMPS <>]",
    "transitive": f"word [{SUBJECT}, COMPS <{OBJECT}>]",
    "ditransitive": f"word [{SUBJECT}, COMPS <{OBJECT}, {OBJECT}>]",
    "preposition": f"word [HEAD prep [MOD <[HEAD noun, SPR <>]>], SPR <>, COMPS <{OBJECT}>]",
}
WORDS = {
    "she": "name 3sg nom",
    "her": "name 3sg acc",
    "Kim": "name 3sg",
    "dog": "noun sg",
    "dogs": "noun pl",
    "a": "determiner sg",
    "the": "determiner",
    "sleeps": "intransitive 3sg",
    "sleep": "intransitive pl",
    "sees": "transitive 3sg",
    "gives": "ditransitive 3sg",
    "near": "preposition",
}
GRAMMAR = HpsgGrammar(
    types=TYPES,
    rules={name: Rule(fs(text)) for name, text in RULES.items()},
    roots={"S": fs("phrase [HEAD verb, SPR <>]"), "NP": fs("phrase [HEAD noun, SPR <>]")},
    axiom="S",
    templates={name: fs(text) for name, text in TEMPLATES.items()},
    constraints={name: fs(f"[HEAD [AGR {name}]]") for name in ("sg", "pl", "3sg")}
    | {name: fs(f"[HEAD [CASE {name}]]") for name in ("nom", "acc")},
    words={
        form: Paradigm((Lexeme((template,), tuple(constraints)),))
        for form, (template, *constraints) in ((f, text.split()) for f, text in WORDS.items())
    },
    restricted=("AGR",),
)


def count(sentence, grammar=GRAMMAR, filtered=True, **options):
    return (
        Parser(grammar, Techniques(filter=filtered)).parse(sentence.split(), **options).forest.count
    )


@pytest.mark.parametrize("filtered", [True, False])
@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("she sleeps", 1),
        ("the dogs sleep", 1),
        ("a dog sees her", 1),
        ("Kim gives the dog a dog", 1),
        ("she sees Kim near Kim near Kim", 2),
        ("her sleeps", 0),
        ("the dogs sleeps", 0),
        ("a dogs sleep", 0),
        ("Kim sees she", 0),
        ("Kim gives her", 0),
        ("sleeps she", 0),
        ("", 0),
    ],
)
def test_counts(sentence, expected, filtered):
    assert count(sentence, filtered=filtered) == expected


def test_a_count_beyond_64_bits_is_exact_and_any_parse_can_be_had():
    phrases = 40
    parser = Parser(GRAMMAR)
    forest = parser.parse(("Kim" + " near Kim" * phrases).split(), axiom="NP").forest
    assert forest.count == comb(2 * phrases, phrases) // (phrases + 1) > 2**64
    last = parser.constituents(forest.parse(forest.count - 1))
    assert [each.position for each in last if each.rule is None] == list(range(2 * phrases + 1))
    with pytest.raises(IndexError):
        forest.parse(forest.count)


def test_a_parse_has_its_rules_and_signs():
    parser = Parser(GRAMMAR)
    chart = parser.parse(["she", "gives", "her", "Kim"])
    parse = parser.constituents(chart.forest.parse(0), chart)
    root, verb_phrase = parse[-1], parse[-2]
    assert (root.rule, verb_phrase.rule) == ("specifier-head", "head-complements")
    assert len(verb_phrase.daughters) == 3
    assert root.sign.type_at(("HEAD", "AGR")) == "3sg"
    assert root.sign.type_at(("COMPS",)) == "null"


def test_unknown_words_are_named():
    chart = Parser(GRAMMAR).parse(["she", "zorks"])
    assert (chart.forest.count, chart.unknown) == (0, ("zorks",))


def test_rules_are_data():
    rules = {name: rule for name, rule in GRAMMAR.rules.items() if name != "head-complements"}
    assert count("Kim gives her Kim", replace(GRAMMAR, rules=rules)) == 0
    assert count("Kim sees her", replace(GRAMMAR, rules=rules)) == 1


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"rules": {"r": Rule(fs("[ARGS <>]"))}}, "rule r: ARGS must list one daughter"),
        ({"rules": {"r": Rule(fs("[ARGS <nom [HEAD verb]>]"))}}, "rule r does not fit its types"),
        ({"templates": {"name": fs("[TAIL <>]")}}, "template name: no type introduces TAIL"),
        ({"templates": {"name": fs("pronoun")}}, "template name has the undefined type pronoun"),
        ({"templates": {}}, "the lexicon names the undefined template name"),
        ({"types": TYPES | {"nom": Type(("cas",))}}, "type nom names the undefined type cas"),
        ({"types": TYPES | {"case": Type(("nom",))}}, "types inherit from themselves"),
        (
            {"types": TYPES | {"det": Type(("agreeing",), constraint=fs("[MOD <sign>]"))}},
            "type det: its constraint is inconsistent",
        ),
    ],
)
def test_a_faulty_grammar_is_named(change, message):
    with pytest.raises(RentalError, match=message):
        count("she", replace(GRAMMAR, **change))
