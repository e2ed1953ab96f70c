from rental.ltag.selection import Selector
from tests.support.build import entry, family, form, grammar, tree

NOUN = tree("n", "(NP N<>)")
VERB = tree("v", "(S NP! V<>)")
PARTICLE = tree("vp", "(S NP! V<> P<>)")


def selected(token, *parts):
    return [
        (each.reason, each.entry.index, [tree.name for tree in each.trees])
        for each in Selector(grammar(NOUN, *parts)).select(token)
    ]


def placed(sentence, *parts, **settings):
    anchorings = Selector(grammar(*parts, **settings)).anchorings(sentence.split())
    return sorted(
        (each.tree.name, *(position for _, position in each.words)) for each in anchorings
    )


def test_a_form_selects_the_entries_of_its_lemma_and_category():
    parts = VERB, entry("V=walk", "v"), entry("N=walk", "n"), form("walked", "walk V")
    assert selected("walked", *parts) == [("entry", "walk", ["v"])]


def test_an_analysis_without_an_entry_takes_the_defaults_of_its_category():
    parts = VERB, entry("N=%s", "n"), entry("V=%s", "v"), form("dogs", "dog N")
    assert selected("dogs", *parts) == [("default", "dog", ["n"])]


def test_an_entry_of_several_words_blocks_the_defaults_even_if_they_are_absent():
    parts = VERB, PARTICLE, entry("V=give P=up", "vp"), entry("V=%s", "v"), form("gave", "give V")
    assert placed("gave", *parts) == []


def test_only_a_token_that_is_no_lemma_selects_by_its_spelling():
    parts = VERB, entry("V=saw", "v"), entry("N=%s", "n")
    assert selected("saw", *parts) == [("entry", "saw", ["v"])]
    assert selected("saw", *parts, form("saws", "saw N")) == [("unknown", "saw", ["n"])]


def test_case_matters():
    assert selected("Dog", entry("N=dog", "n")) == []


def test_an_entry_selects_the_trees_whose_anchors_are_its_slots_in_any_order():
    parts = family("F", VERB, PARTICLE), entry("P=up V=give", families="F", index="give")
    assert selected("give", *parts) == [("entry", "give", ["vp"])]


def test_unknown_words_are_named_once_and_spare_co_anchors_and_fixed_words():
    made = grammar(PARTICLE, tree("by", "(S V<> by)"), entry("V=give P=up", "vp"))
    assert Selector(made).unknown(["x", "give", "up", "by", "x", "y"]) == ("x", "y")


def test_words_stand_in_the_order_of_the_leaves():
    assert placed("up give up up", PARTICLE, entry("V=give P=up", "vp")) == [
        ("vp", 2, 3),
        ("vp", 2, 4),
    ]


def test_a_co_anchor_may_be_inflected_and_brings_its_features():
    made = grammar(
        tree("idiom", "(S V<> N<>)"), entry("V=turn N=table", "idiom"), form("tables", "table N pl")
    )
    [anchoring] = list(Selector(made).anchorings(["turn", "tables"]))
    assert [choice.templates for choice in anchoring.choices] == [[((2,), "@pl")]]


def test_one_word_may_fill_two_slots():
    parts = tree("t", "(C P_1<> Ad<> P_2<>)"), entry("P_1=as Ad=well P_2=as", "t")
    assert placed("as well as", *parts) == [("t", 1, 2, 3)]


def test_an_empty_anchor_has_no_position_and_all_empty_anchors_select_nothing():
    assert placed("give", PARTICLE, entry("V=give P=", "vp")) == [("vp", 1)]
    assert placed("give", PARTICLE, entry("V= P=", "vp", index="give")) == []


def test_two_entries_for_one_tree_make_one_anchoring():
    made = grammar(NOUN, entry("N=sheep", "n", "@sg"), entry("N=sheep", "n", "@pl"))
    [anchoring] = list(Selector(made).anchorings(["sheep"]))
    assert len(anchoring.choices) == 2


def test_trees_without_an_anchor_take_part_if_the_grammar_says_so():
    fixed = tree("t", "(S yes)")
    assert placed("yes", fixed) == [("t", 1)]
    assert placed("yes", fixed, use_anchorless_trees=False) == []


def test_a_tree_with_an_error_is_not_placed():
    assert placed("a", tree("n", "(NP N<>)", "N:<f> = 1, N:<f> = 2"), entry("N=a", "n")) == []
