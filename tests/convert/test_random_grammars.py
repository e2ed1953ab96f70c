"""Strong equivalence on random grammars. RENTAL_SEEDS=first:last tries other ones."""

import os
from collections import Counter

import pytest

from rental.convert import converter, division, trees
from rental.convert.classes import classify
from rental.convert.constraints import Constraints
from rental.convert.rules import RULES
from rental.convert.signs import Part
from rental.features.notation import format_structure, parse_structure
from rental.hpsg.compiled import Techniques
from rental.ltag.reference import ReferenceParser
from tests.support.equivalence import compared, hpsg_parser
from tests.support.random_grammars import random_grammar, short_strings

SEEDS = range(*map(int, os.environ.get("RENTAL_SEEDS", "0:36").split(":")))


def differences(seed):
    grammar = random_grammar(seed)
    for expected, comparison in compared(grammar, short_strings(grammar)):
        if comparison.outcome not in ("same", "same-count"):
            yield expected.tokens, comparison


@pytest.mark.parametrize("seed", SEEDS)
def test_both_parsers_find_the_same_derivations(seed):
    assert list(differences(seed)) == []


def test_the_derivations_use_every_class_of_tree():
    used = Counter()
    for grammar in map(random_grammar, range(12)):
        parser = ReferenceParser(grammar)
        for tokens in short_strings(grammar)[:40]:
            pending = list(parser.parse(tokens).derivations())[:20]
            for use in pending:
                used[classify(grammar.trees[use.tree])] += 1
                pending += (guest for _, guest in use.attachments)
    assert min(used[name] for name in "ABCD") >= 5


@pytest.mark.parametrize("technique", Techniques._fields)
@pytest.mark.parametrize("seed", range(3))
def test_a_technique_changes_no_answer(seed, technique):
    grammar = random_grammar(seed)
    fast = hpsg_parser(grammar)
    plain = hpsg_parser(grammar, techniques=Techniques(**{technique: False}))
    for tokens in short_strings(grammar)[:40]:
        assert fast.parse(tokens).count == plain.parse(tokens).count


def rules_with(old, new):
    texts = {name: format_structure(rule.sign) for name, rule in RULES.items()}
    assert any(old in text for text in texts.values())
    return {
        name: RULES[name]._replace(sign=parse_structure(text.replace(old, new)))
        for name, text in texts.items()
    }


def any_word(self, slot, feature, text):
    self.structures["anything"] = parse_structure("sign")
    return "anything"


def no_identifier(self, piece, cut_off=trees.TreeSigns._cut_off):
    cut_off(self, piece)
    return Part("identifier")


BREAKAGES = {
    "values do not cross cuts": (trees.TreeSigns, "_links", lambda *_: []),
    "any piece fits any cut": (trees.TreeSigns, "_cut_off", no_identifier),
    "any word is a co-anchor": (Constraints, "of_slot", any_word),
    "NA is ignored": (converter, "RULES", rules_with("NA -, ", "")),
    "empty nodes take no adjunction": (
        division,
        "is_pruned",
        lambda node: all(each.kind in ("inner", "empty") for _, each in node.walk()),
    ),
}


@pytest.mark.parametrize("breakage", BREAKAGES)
def test_a_broken_converter_is_caught(breakage, monkeypatch):
    monkeypatch.setattr(*BREAKAGES[breakage])
    outcomes = (comparison.outcome for seed in range(36) for _, comparison in differences(seed))
    assert "different" in outcomes
