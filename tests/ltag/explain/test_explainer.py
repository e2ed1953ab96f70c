import random

import pytest

from benchmarks.explained import is_minimal
from rental.errors import Place, RentalError
from rental.ltag.explain import Explainer
from rental.ltag.reference import ReferenceParser
from rental.progress import Limits
from tests.support.build import entry, form, grammar, template, tree
from tests.support.random_grammars import random_grammar, short_strings

ENGLISH = (
    tree(
        "verb",
        "(S NP_0! (VP V<> NP_1!))",
        "NP_0:<agr> = VP.t:<agr>\nVP.b:<agr> = V:<agr>\nNP_0:<case> = nom\nNP_1:<case> = acc\n"
        "S.b:<mode> = VP.t:<mode>\nVP.b:<mode> = V:<mode>",
    ),
    tree("noun", "(NP N<>)", "NP.b:<agr> = N:<agr>\nNP.b:<case> = N:<case>"),
    tree("adverb", "(VP_r Ad<> VP_f*)", "VP_r.b:<> = VP_f.t:<>"),
    entry("V=see", "verb"),
    entry("N=Kim", "noun", "@3sg"),
    entry("N=he", "noun", "@3sg @nom"),
    entry("N=me", "noun", "@1sg @acc"),
    entry("N=we", "noun", "@1pl @nom"),
    entry("Ad=often", "adverb"),
    template("@sg", "<agr num> = sing"),
    template("@3sg", "@sg\n<agr pers> = 3"),
    template("@1sg", "@sg\n<agr pers> = 1"),
    template("@pl", "<agr num> = plur"),
    template("@1pl", "@pl\n<agr pers> = 1"),
    *(template(f"@{case}", f"<case> = {case}") for case in ("nom", "acc")),
    *(template(f"@{mode}", f"<mode> = {mode}") for mode in ("ind", "base", "ppart")),
    form("sees", "see V ind 3sg"),
    form("see", "see V base", "see V ind pl"),
    form("seen", "see V ppart"),
)


def explain(sentence, *parts, limits=Limits(), **settings):
    """Whatever the test looks at, each analysis must name a minimal set."""
    made = grammar(*parts or ENGLISH, **{"start_equations": "<mode> = ind"} | settings)
    explanation = Explainer(made).explain(sentence.split(), limits=limits)
    assert all(is_minimal(made, sentence.split(), each) for each in explanation.analyses)
    return explanation


def features(explanation):
    return [[clash.feature for clash in each.clashes] for each in explanation.analyses]


def pieces(explanation):
    return [
        (
            each.start,
            each.end,
            each.category,
            [(n.category, n.position, n.kind) for n in each.needs],
        )
        for each in explanation.pieces
    ]


def test_a_sentence_that_parses_needs_no_explanation():
    explanation = explain("Kim sees me")
    assert (explanation.verdict, explanation.analyses, explanation.pieces) == ("parses", [], [])


def test_each_value_is_traced_to_its_equation_and_to_what_asked_for_it():
    [clash] = explain("Kim see me").analyses[0].clashes
    sources = [
        (each.value, s.equation, s.place, s.template, s.origin, s.tree, s.node, s.use)
        for each in clash.values
        for s in [each.source]
    ]
    kim, see = Place("entry", "Kim", position=1), Place("form", "see")
    assert sources == [
        ("sing", "<agr num> = sing", Place("template", "@sg", 1), "@3sg", kim, "noun", "N", 1),
        ("plur", "<agr num> = plur", Place("template", "@pl", 1), "@pl", see, "verb", "V", 0),
    ]
    assert [each.place for each in clash.links] == [
        Place("tree", "noun", 1, "NP"),
        Place("tree", "verb", 1, "NP_0"),
        Place("tree", "verb", 2, "VP"),
    ]
    assert clash.message == (
        "<agr num> is sing in the entry for “Kim” (N of noun) but plur in the form “see”"
        " (V of verb); they meet through NP_0 of verb"
    )


def test_a_value_is_followed_through_an_auxiliary_tree():
    analysis = explain("Kim often see me").analyses[0]
    assert [each.tree for each in analysis.clashes[0].links] == ["noun", "verb", "adverb", "verb"]
    assert [(each.use, each.operation, each.address) for each in analysis.derivation.children] == [
        (1, "substitution", "1"),
        (2, "adjunction", "2"),
        (3, "substitution", "2.2"),
    ]


def test_clashes_with_the_start_equations_come_last():
    explanation = explain("Kim see me")
    assert features(explanation) == [["agr num"], ["mode"]]
    assert [each.clashes[0].with_start for each in explanation.analyses] == [False, True]
    assert explanation.analyses[1].clashes[0].values[1].source.place == Place("start", line=1)


def test_person_and_number_are_one_clash_if_one_link_carries_both():
    [[clash]] = [each.clashes for each in explain("we sees Kim").analyses]
    assert clash.remove in clash.links


def test_independent_faults_are_all_named():
    assert sorted(features(explain("me seen he"))[0]) == ["case", "case", "mode"]


def test_fewer_clashes_come_before_fewer_trees():
    parts = (
        tree("small", "(S A! b)", "A:<f> = 1, A:<g> = 1"),
        tree("large", "(S A! B!)", "A:<g> = 1"),
        tree("a", "(A a)", "A:<f> = 2, A:<g> = 2"),
        tree("b", "(B b)"),
    )
    assert [each.derivation.tree for each in explain("a b", *parts).analyses] == ["large"]


@pytest.mark.parametrize(("small", "large"), ["fg", "gf"])
def test_fewer_trees_come_first_whatever_the_feature(small, large):
    parts = (
        tree("large", "(S A! B!)", f"A:<{large}> = 1"),
        tree("small", "(S (X (Y A! b)))", f"A:<{small}> = 1"),
        tree("a", "(A a)", "A:<f> = 2, A:<g> = 2"),
        tree("b", "(B b)"),
    )
    assert features(explain("a b", *parts)) == [[small], [large]]


def test_an_equation_at_fault_twice_is_the_only_one_to_remove():
    parts = (
        tree("s", "(S A_1! A_2! .)", "A_1:<f> = 1, A_2:<f> = 1, A_2:<f> = 1/3"),
        tree("a", "(A W<>)"),
        entry("W=x", "a", "#two"),
        template("#two", "A:<f> = 2"),
    )
    [analysis] = explain("x x .", *parts).analyses
    assert [clash.remove.equation for clash in analysis.clashes] == ["A.t:<f> = 2"] * 2


def test_an_equation_that_two_templates_bring_is_one_clash():
    parts = (
        tree("s", "(S V<>^)", "V:<f> = 1, V:<f> = 1/3"),
        entry("V=x", "s", "@two @also"),
        template("@two", "<f> = 2"),
        template("@also", "@two"),
    )
    assert features(explain("x", *parts)) == [["f"]]


def test_the_link_to_a_template_goes_with_its_content():
    parts = (
        tree("s", "(S V<>^)", "V:<f> = 1, V:<f> = 1/3, V:<g deep> = 1"),
        entry("V=x", "s", "@either"),
        template("@two", "<f> = 2"),
        template("@either", "<g> = @two"),
    )
    assert len(explain("x", *parts).analyses[0].clashes) == 1


def test_a_missing_adjunction_is_named():
    parts = [tree("s", "(S (VP going))", "VP.t:<form> = fin, VP.b:<form> = ger")]
    [clash] = explain("going", *parts).analyses[0].clashes
    assert clash.message.endswith("nothing adjoins at VP, so its top and bottom must unify")


def test_sets_that_overlap_pair_by_pair_are_all_named():
    parts = (
        tree("s", "(S X_1! X_2! X_3! .)", "X_1:<f> = X_2:<f>, X_2:<f> = X_3:<f>"),
        *(tree(f"t{f}", f"(X {f})", f"X:<f> = {'/'.join(f)}") for f in ("ab", "bc", "ac")),
    )
    [clash] = explain("ab bc ac .", *parts).analyses[0].clashes
    assert [each.value for each in clash.values] == ["a/b", "b/c", "a/c"]


def test_an_atom_clashes_with_a_structure():
    parts = tree("s", "(S A! .)", "A:<agr num> = sing"), tree("a", "(A a)", "A:<agr> = third")
    [clash] = explain("a .", *parts).analyses[0].clashes
    assert (clash.feature, [each.value for each in clash.values]) == (
        "agr",
        ["third", "a structure"],
    )


def test_a_word_in_a_tree_that_it_does_not_fit_may_lack_an_argument():
    passive = tree("passive", "(S NP! V<>)", "V.b:<mode> = ppart"), entry("V=see", "passive")
    explanation = explain("Kim sees", *ENGLISH, *passive)
    assert (explanation.verdict, pieces(explanation)) == (
        "features",
        [(0, 2, "S", [("NP", 2, "substitution")])],
    )
    assert explanation.summary.endswith("It would parse with one more NP after “sees”.")


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("Kim sees", [(0, 2, "S", [("NP", 2, "substitution")])]),
        ("sees", [(0, 1, "S", [("NP", 0, "substitution"), ("NP", 1, "substitution")])]),
        ("me Kim sees me", [(1, 4, "S", []), (0, 1, "NP", [])]),
        ("Kim sees me often", [(0, 3, "S", []), (3, 4, "VP", [("VP", 4, "foot")])]),
        ("me sees", [(0, 1, "NP", []), (1, 2, "S", [("NP", n, "substitution") for n in (1, 2)])]),
        ("Kim", [(0, 1, "NP", [])]),
        ("", []),
    ],
)
def test_without_an_analysis_the_largest_pieces_say_what_they_need(sentence, expected):
    explanation = explain(sentence)
    assert (explanation.verdict, pieces(explanation)) == ("structure", expected)


def test_unknown_words_and_broken_trees_are_named():
    broken = tree("broken", "(S V<>)", "S:<f> = 1, S:<f> = 2"), entry("V=rains", "broken")
    explanation = explain("Kim zz rains", *ENGLISH, *broken)
    assert (explanation.unknown, explanation.broken_trees) == (["zz"], ["broken"])
    assert "no piece can be made with “zz” and “rains”" in explanation.summary


def test_a_template_defined_through_itself_is_named():
    with pytest.raises(RentalError, match="@loop is defined through itself"):
        explain("x", tree("v", "(S V<>)"), entry("V=x", "v", "@loop"), template("@loop", "@loop"))


def test_categories_that_clash_are_no_matter_of_features():
    parts = tree("s", "(S A! .)"), tree("x", "(A|B x)"), tree("m", "(B_r m B_f*)")
    assert explain("m x .", *parts).verdict == "structure"


@pytest.mark.parametrize(
    ("limits", "limit"), [(Limits(seconds=0), "time"), (Limits(megabytes=1), "memory")]
)
def test_a_limit_is_reported(limits, limit):
    parts = tree("leaf", "(S a)"), tree("pair", "(S S_1! and S_2!)")
    explanation = explain(" and ".join("a" * 40), *parts, limits=limits)
    assert (explanation.verdict, explanation.limit) == ("undecided", limit)
    assert f"{limit} limit" in explanation.summary


def test_random_grammars_agree_with_the_reference_parser():
    checked = 0
    for seed in range(40):
        made = random_grammar(seed)
        explainer, parser = Explainer(made), ReferenceParser(made)
        for tokens in random.Random(seed).sample(short_strings(made), 6):
            explanation = explainer.explain(tokens)
            case = (seed, tokens)
            assert (explanation.verdict == "parses") == (parser.parse(tokens).count != 0), case
            assert (explanation.verdict == "features") == bool(explanation.analyses), case
            assert all(is_minimal(made, tokens, each) for each in explanation.analyses), case
            checked += len(explanation.analyses)
    assert checked > 20
