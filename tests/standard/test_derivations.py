"""Condition 3: parses of the standard grammar, translated back."""

from dataclasses import replace

import pytest

from rental import formats
from rental.compare.answers import compare_answers
from rental.convert.converter import Converter
from rental.formats import converted
from rental.ltag.reference import ReferenceParser
from rental.standard.choice import choose
from rental.standard.converter import StandardConverter
from rental.standard.differences import GAINED, LEFT_OUT, Differences
from rental.standard.mapping import read_mapping
from rental.standard.parser import StandardParser
from rental.views.standard import standard_report
from tests.support.build import entry, grammar, tree
from tests.support.random_grammars import random_grammar, short_strings
from tests.support.shared import SHARED, gold_rows, needs_shared

MAPPING = "projection verb V VP S\nprojection noun N NP\nprojection det D\nhead f g"


def standard(model, text=None):
    exact = Converter(model)
    return StandardConverter(exact, read_mapping(text) if text else choose(exact).mapping)


def kinds(converter, tokens, axiom=None):
    expected = ReferenceParser(converter.grammar).parse(tokens, axiom=axiom)
    found = StandardParser(converter.converted).parse(tokens, axiom=axiom)
    return expected.count, found.count, Differences(converter).kinds(expected, found, axiom)


def test_bar_levels_keep_an_adjective_below_the_determiner():
    made = grammar(
        tree("noun", "(NP N<>)"),
        tree("det", "(NP_r D<> NP*)"),
        tree("adj", "(N_r A<> N*)"),
        *(entry(*each) for each in (("N=dog", "noun"), ("D=the", "det"), ("A=big", "adj"))),
        axiom="NP",
    )
    assert kinds(standard(made, MAPPING), ["the", "big", "big", "dog"]) == (1, 1, [])
    assert kinds(standard(made, MAPPING), ["big", "the", "dog"]) == (0, 0, [])


def test_each_kind_of_difference_is_named():
    made = grammar(
        tree("clause", "(S NP! (VP V<>))", "NP:<g> = +"),
        tree("noun", "(NP N<>)"),
        tree("unpassed", "(NP N<>)", "N.t:<g> = -"),
        tree("gerund", "(NP (VP V<>))"),
        tree("topped", "(NP N<>)", "NP.t:<f> = a"),
        tree("changer", "(NP_r D<> NP*)", "NP_r.b:<f> = b"),
        entry("V=sleeps", "clause"),
        entry("N=Kim", "noun"),
        entry("N=Lee", "unpassed"),
        entry("V=running", "gerund"),
        entry("N=Sam", "topped"),
        entry("D=the", "changer"),
    )
    converter = standard(made, MAPPING + "\nweak D")
    assert kinds(converter, ["Kim", "sleeps"]) == (1, 1, [])
    assert kinds(converter, ["Lee", "sleeps"]) == (1, 0, ["lost: a clash in g"])
    assert kinds(converter, ["running", "sleeps"]) == (1, 0, [LEFT_OUT])
    assert kinds(converter, ["the", "Sam", "sleeps"]) == (0, 1, [GAINED])


def test_a_silent_head_lets_a_word_demand_adjunction():
    made = grammar(
        tree("noun", "(NP N<>)", "N.t:<f> = a\nN.b:<f> = b"),
        tree("clitic", "(N_r N* D<>)", "N_r.b:<f> = a"),
        entry("N=dog", "noun"),
        entry("D=the", "clitic"),
        axiom="NP",
    )
    converter = standard(made, MAPPING + "\nweak D\nsilent NP N")
    assert [kinds(converter, each.split()) for each in ("dog", "dog the")] == [
        (0, 0, []),
        (1, 1, []),
    ]
    assert "N demands adjunction" in standard(made, MAPPING).trees["noun"].failure.reason


def without_features(model):
    families = tuple(
        replace(family, trees=tuple(replace(each, equations="") for each in family.trees))
        for family in model.families
    )
    return replace(model, families=families, templates=(), start_equations="")


def test_without_features_the_schemata_do_just_what_substitution_and_adjunction_do():
    derivations = 0
    for seed in range(12):
        model = without_features(random_grammar(seed))
        converter = standard(model)
        kept = {name for name, each in converter.trees.items() if not each.failure}
        families = tuple(
            replace(family, trees=tuple(each for each in family.trees if each.name in kept))
            for family in model.families
        )
        ltag = ReferenceParser(replace(model, families=families))
        parser = StandardParser(converted.loads(converted.dumps(converter.complete())))
        for tokens in (each for each in short_strings(model) if len(each) <= 3):
            expected = ltag.parse(tokens)
            if expected.count is not None and expected.count < 100:
                found = parser.parse(tokens)
                assert sorted(map(str, found.derivations())) == sorted(
                    map(str, expected.derivations())
                ), (seed, tokens)
                derivations += expected.count
    assert derivations > 500


@pytest.fixture(scope="module")
def standard_xtag(xtag):
    return standard(xtag)


def test_xtag_meets_conditions_1_and_2_but_for_its_broken_tree(standard_xtag):
    report = standard_report(standard_xtag, choose(standard_xtag.exact))
    assert [each.tree for each in report.left_out] == ["betanx1Vbynx0s2-PRO"]
    assert (report.total.trees, report.total.met, report.notes) == (1226, 1225, [])


@pytest.mark.parametrize(
    ("name", "role"),
    [
        *[("betaDnx", "SPEC"), ("betaAn", "MOD"), ("betaN0nx0V", "MOD")],
        *[("betanx0Vs1", "COMPS"), ("betaVvx", "COMPS"), ("betaCOMPs", "COMPS")],
    ],
)
def test_xtags_feet_are_selected_as_in_the_paper(standard_xtag, name, role):
    signs = [each.sign for each in standard_xtag.trees[name].converted.entries]
    assert "host" in [sign.type_at(["SYNSEM", role, "FIRST"]) for sign in signs]


def test_most_csli_rows_are_exact_and_none_gains(standard_xtag):
    parser = StandardParser(standard_xtag.converted)
    rows = [row for row in gold_rows("csli")[::8] if row["derivations"] is not None]
    exact = 0
    for row in rows:
        found = sorted(map(str, parser.parse(row["tokens"]).derivations()))
        assert set(found) <= set(row["derivations"]), row["tokens"]
        exact += found == row["derivations"]
    assert exact >= 0.9 * len(rows)
    that_clause = ["Abrams", "knew", "that", "Browne", "hired", "Chiang"]
    assert any("betaCOMPs" in str(each) for each in parser.parse(that_clause).derivations())


@needs_shared
@pytest.mark.parametrize("name", ["caused-motion", "tulipa-verbs", "tulipa-copy"])
def test_a_proposed_mapping_serves_an_xmg_grammar(name):
    folder = SHARED / "grammars" / "xmg" / name
    model = formats.load(folder)
    ltag, parser = ReferenceParser(model), StandardParser(standard(model).converted)
    parses = 0
    for line in (folder / "expected.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        _, axiom, sentence, *_ = line.split("\t")
        expected, found = (each.parse(sentence.split(), axiom=axiom) for each in (ltag, parser))
        assert compare_answers(expected, found).outcome == "same", sentence
        parses += found.count
    assert parses
