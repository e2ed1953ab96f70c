"""One small grammar for each place where the paper's conversion needs more."""

from dataclasses import replace
from math import comb

import pytest

from rental.convert.classes import classify
from rental.convert.combination import combine
from rental.convert.converter import Converter
from rental.convert.rules import RULES
from rental.features.notation import format_structure
from rental.features.structures import FIRST, REST
from rental.hpsg.grammar import Lexeme, Paradigm
from rental.hpsg.parser import Parser
from rental.progress import Limits
from tests.support.build import entry, form, grammar, template, tree
from tests.support.equivalence import derivations, hpsg_parser

NOUN = (tree("n", "(NP N<>)"), entry("N=Kim", "n"))
SLEEPS = (tree("v", "(S NP! (VP V<>))"), entry("V=sleeps", "v"))


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ("(S NP! (VP V<>))", "A"),
        ("(S (NP ε) (VP V<>))", "A"),
        ("(S V<> (PP by NP!))", "B"),
        ("(S NP! VP!)", "D"),
        ("(S V<> (PP P! NP!))", "C"),
        ("(S V<> A<> (PP P! NP!))", "D"),
    ],
)
def test_classes(shape, expected):
    assert classify(tree("t", shape)) == expected


def test_a_canonical_tree_is_one_entry_with_a_step_for_each_branching():
    [only] = Converter(grammar(*SLEEPS)).trees["v"].entries
    second = ("ARG", REST, FIRST)
    assert only.sign.type_at(("SYM", "CAT")) == "V"
    assert only.sign.type_at(("ARG", FIRST, "DIR")) == "none"
    paths = (("SYM", "CAT"), ("LEAF", "CAT"), ("DIR",), ("FOOT?",))
    assert [only.sign.type_at(second + path) for path in paths] == ["S", "NP", "left", "-"]


def test_nothing_adjoins_within_a_wide_branching():
    made = grammar(
        *NOUN,
        tree("v", "(S V<> NP_1! NP_2!)"),
        tree("adv", "(S S* A<>)"),
        entry("V=give", "v"),
        entry("A=now", "adv"),
    )
    assert derivations(made, "give Kim Kim now") == ["(v@1 0:(adv@4) 2:(n@2) 3:(n@3))"]
    assert derivations(made, "give Kim now Kim") == []


def test_an_identifier_fixes_the_co_anchor():
    made = grammar(
        *NOUN,
        tree("vp", "(S V<> (PP P<> NP!))"),
        entry("V=look P=for", "vp"),
        entry("V=wait P=on", "vp"),
    )
    assert derivations(made, "look for Kim") == ["(vp@1,2 2.2:(n@3))"]
    assert derivations(made, "look on Kim") == []


def test_equations_cross_a_cut():
    made = grammar(
        tree("n", "(NP N<>)", "NP.b:<f> = N.t:<f>"),
        tree("vp", "(S NP_0! V<> (PP by NP_1!))", "NP_0:<f> = NP_1:<f>"),
        template("@one", "<f> = 1"),
        template("@two", "<f> = 2"),
        entry("N=a", "n", "@one"),
        entry("N=b", "n", "@two"),
        entry("V=v", "vp"),
    )
    assert len(derivations(made, "a v by a")) == 1
    assert derivations(made, "a v by b") == []


def test_two_entries_for_one_tree_are_one_derivation():
    made = grammar(*NOUN, *SLEEPS, template("@x", "<f> = x"), entry("V=sleeps", "v", "@x"))
    assert derivations(made, "Kim sleeps") == ["(v@2 1:(n@1))"]


def test_a_foot_in_a_wordless_piece_that_can_wrap_itself():
    made = grammar(*NOUN, *SLEEPS, tree("b", "(S (S_1 S_f*) A<>)"), entry("A=too", "b"))
    assert derivations(made, "Kim sleeps too too") == [
        "(v@2 0:(b@3 0:(b@4)) 1:(n@1))",
        "(v@2 0:(b@4 1:(b@3)) 1:(n@1))",
    ]
    assert hpsg_parser(made).parse(["Kim", "sleeps"] + ["too"] * 8).count == 1430


def test_an_entry_that_leaves_the_head_empty_gets_another():
    shape = "(S (S_1 C<> S_f*) (X (Y A<>)))"
    made = grammar(*NOUN, *SLEEPS, tree("b", shape), entry("A=too C=", "b"))
    divisions = Converter(made).trees["b"].divisions
    assert [head.piece.bottom for head, *_ in divisions] == [(1, 1), (2, 1, 1)]
    assert len(derivations(made, "Kim sleeps too too")) == 2


def test_a_default_that_spells_out_its_lemma_is_selected_from_either_slot():
    made = grammar(
        tree("t", "(S N<> V<>)"),
        entry("N=%s V=go", "t"),
        entry("N=go", "other"),
        form("goes", "go N"),
    )
    assert derivations(made, "goes go") == ["(t@1,2)"]


def test_wordless_trees_without_end_are_named():
    made = grammar(*NOUN, *SLEEPS, tree("again", "(VP VP* ε)"))
    answer = hpsg_parser(made).parse(["Kim", "sleeps"])
    assert (answer.count, answer.endless, answer.limit) == (None, ("again",), None)


@pytest.mark.parametrize(
    ("limits", "limit"), [(Limits(seconds=0), "time"), (Limits(megabytes=1), "memory")]
)
def test_a_limit_is_not_a_failed_parse(limits, limit):
    parser = hpsg_parser(
        grammar(*NOUN, *SLEEPS, tree("nn", "(NP NP_1! N<> NP_2!)"), entry("N=Kim", "nn"))
    )
    tokens = ["Kim"] * 101 + ["sleeps"]
    answer = parser.parse(tokens, limits=limits)
    assert (answer.count, answer.limit) == (None, limit)
    assert parser.parse(tokens).count == comb(100, 50) // 51


def test_features_and_values_may_have_the_names_of_the_signs_own():
    made = grammar(
        tree("n", "(NP N<>)", "NP.b:<ARG SYM> = list"),
        tree("fits", "(S NP! V<>)", "NP:<ARG SYM> = list/sign"),
        tree("clashes", "(S NP! V<>)", "NP:<ARG SYM> = cons"),
        entry("N=Kim", "n"),
        entry("V=v", "fits clashes"),
    )
    assert derivations(made, "Kim v") == ["(fits@2 1:(n@1))"]


@pytest.mark.parametrize(
    ("broken", "code"),
    [
        (tree("x", "(S V<>)", "S:<f> = 1, S:<f> = 2"), "contradiction"),
        (tree("x", "(S^ V<>)", "S.t:<f> = 1, S.b:<f> = 2"), "contradiction"),
        (tree("x", "(S V<> S_1* S_2*)"), "malformed-tree"),
        (tree("x", "(S V<>)", "S:<f> ="), "unreadable-equations"),
    ],
)
def test_a_broken_tree_is_reported_and_spoils_no_other(broken, code):
    made = grammar(*NOUN, *SLEEPS, broken, entry("V=sleeps", "x"))
    result = Converter(made).trees["x"]
    assert (result.entries, [problem.code for problem in result.problems]) == ((), [code])
    assert hpsg_parser(made).parse(["Kim", "sleeps"]).count == 1


def test_combined_entries_parse_as_the_factored_ones_do():
    made = grammar(
        tree("n", "(NP N<>)"),
        tree("in", "(P P_1<>)", "P.t:<f> = 1"),
        tree("of", "(P P_1<>)", "P.t:<f> = 2"),
        tree("v", "(S V<> (PP P! NP!))", "P:<f> = 1"),
        entry("N=Kim", "n"),
        entry("P_1=in", "in"),
        entry("P_1=of", "of"),
        entry("V=sit", "v"),
    )
    converter = Converter(made)
    hpsg, host = converter.complete().hpsg, converter.trees["v"]
    piece = host.entries[1].piece
    [filler] = converter.combiner.fillers(host, piece)
    assert filler.tree.name == "in"
    expanded = replace(
        hpsg,
        templates={**hpsg.templates, "combined": combine(host, piece, filler)},
        words={**hpsg.words, "in": Paradigm((Lexeme(("combined",)),))},
        wordless=(),
        pieces={},
    )
    for sentence, count in {"sit in Kim": 1, "sit of Kim": 0, "sit in": 0}.items():
        assert Parser(expanded).parse(sentence.split()).forest.count == count
        assert len(derivations(made, sentence)) == count


def test_the_rules_are_the_same_for_every_grammar(sample):
    assert len(RULES) == 5
    assert Converter(sample).converted.hpsg.rules == Converter(grammar()).converted.hpsg.rules


def test_the_order_of_equations_leaves_no_trace():
    equations = ["NP:<agr> = V:<agr>", "NP:<case> = nom", "S.b:<mode> = V:<mode>"]
    signs = {
        format_structure(Converter(grammar(made)).trees["v"].entries[0].sign)
        for order in (equations, equations[::-1])
        for made in [tree("v", "(S NP! V<>)", "\n".join(order))]
    }
    assert len(signs) == 1
