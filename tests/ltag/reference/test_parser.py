from math import comb

import pytest

from rental.ltag.reference import ReferenceParser
from rental.progress import Limits
from tests.support.build import entry, form, grammar, template, tree

CATALAN = grammar(tree("leaf", "(S a)"), tree("pair", "(S S_1! and S_2!)"))


def derivations(made, sentence, **options):
    answer = ReferenceParser(made).parse(sentence.split(), **options)
    found = sorted(map(str, answer.derivations()))
    assert answer.count == len(set(found)) == len(found)
    return found


def parsed(made, *sentences):
    return [sentence for sentence in sentences if derivations(made, sentence)]


def test_the_notation_orders_attachments_by_address():
    made = grammar(
        tree("look", "(S NP_0! (VP V<> (PP P<> NP_1!)))"),
        tree("noun", "(NP N<>)"),
        tree("det", "(NP D<> NP_f*)"),
        entry("V=looked P=for", "look"),
        entry("N=%s", "noun"),
        entry("D=the", "det"),
    )
    assert derivations(made, "he looked for the book") == [
        "(look@2,3 1:(noun@1) 2.2.2:(noun@5 0:(det@4)))"
    ]
    assert derivations(made, "the book", axiom="NP") == ["(noun@2 0:(det@1))"]


def test_wrapping_adjunction_counts_to_four():
    made = grammar(tree("e", "(S ε)"), tree("w", "(S_r^ a (S b S_f* c) d)"))
    good = ["", "a b c d", "a a b b c c d d"]
    assert parsed(made, *good, "a b a b c d c d", "a a b c c d d", "a b c d a b c d") == good


def test_a_second_modifier_adjoins_at_the_first():
    made = grammar(tree("x", "(S x)"), tree("m", "(S_r m S_f*)"))
    assert derivations(made, "m m x") == ["(x@3 0:(m@2 0:(m@1)))"]


@pytest.mark.parametrize(
    ("host", "count"),
    [("(S A<>)", 1), ("(S A<>^)", 0), ("(S (A^ B<>))", 0), ("(S (A ε) B<>)", 1), ("(S A! B<>)", 0)],
)
def test_where_adjunction_is_allowed(host, count):
    made = grammar(
        tree("host", host), tree("m", "(A_r m A_f*)"), entry("A=x", "host"), entry("B=x", "host")
    )
    assert len(derivations(made, "m x")) == count


def test_a_clash_of_top_and_bottom_forces_adjunction():
    made = grammar(
        tree("verb", "(S (VP going))", "VP.t:<mode> = ind, VP.b:<mode> = ger"),
        tree("is", "(VP_r is VP_f*)", "VP_r.b:<mode> = ind, VP_f.t:<mode> = ger"),
        tree("has", "(VP_r has VP_f*)", "VP_r.b:<mode> = ind, VP_f.t:<mode> = ppart"),
        tree("being", "(VP_r being VP_f*)", "VP_r.b:<mode> = ger, VP_f.t:<mode> = ger"),
    )
    good = ["is going", "is being going"]
    assert parsed(made, *good, "going", "has going", "being going", "is is going") == good


def test_the_bottom_of_a_substitution_node_is_unused():
    noun = tree("n", "(NP n)", "NP.b:<f> = 1")
    assert parsed(grammar(noun, tree("s", "(S NP! v)", "NP.b:<f> = 2")), "n v")
    assert not parsed(grammar(noun, tree("s", "(S NP! v)", "NP.t:<f> = 2")), "n v")


def test_sets_of_atoms_narrow_across_trees():
    made = grammar(
        tree("s", "(S X_1! X_2! X_3! .)", "X_1:<f> = X_2:<f>, X_2:<f> = X_3:<f>"),
        *(tree(f"t{f}", f"(X {f})", f"X:<f> = {'/'.join(f)}") for f in ("ab", "bc", "ac")),
    )
    assert parsed(made, "ab bc ab .", "ab bc ac .") == ["ab bc ab ."]


def test_sets_of_categories_narrow_too():
    made = grammar(tree("s", "(S A! .)"), tree("x", "(A|B x)"), tree("m", "(B_r m B_f*)"))
    assert parsed(made, "x .", "m x .") == ["x ."]


def test_start_equations_hold_of_the_roots_top():
    trees = [tree(mode, f"(S {mode})", f"S.b:<mode> = {mode}") for mode in ("ind", "ger")]
    assert parsed(grammar(*trees, start_equations="<mode> = ind/imp"), "ind", "ger") == ["ind"]


def test_readings_that_differ_only_in_features_are_one_derivation():
    made = grammar(
        tree("noun", "(NP N<>)", "NP.b:<num> = N.t:<num>"),
        tree("slept", "(S NP! slept)"),
        tree("sleeps", "(S NP! sleeps)", "NP:<num> = sg"),
        entry("N=%s", "noun"),
        *(template(f"@{number}", f"<num> = {number}") for number in ("sg", "pl")),
        form("sheep", "sheep N pl", "sheep N sg"),
        form("dogs", "dog N pl"),
    )
    counts = [len(derivations(made, s)) for s in ("sheep slept", "sheep sleeps", "dogs sleeps")]
    assert counts == [1, 1, 0]


def test_an_error_spoils_only_its_own_tree_or_entry():
    made = grammar(
        tree("sound", "(S V<>)"),
        tree("unreadable", "(S V<>)", "V:<"),
        entry("V=x", "sound unreadable"),
        entry("V=y", "sound", "@loop"),
        template("@loop", "@loop"),
    )
    assert (derivations(made, "x"), derivations(made, "y")) == (["(sound@1)"], [])


def test_derivations_are_counted_without_listing():
    answer = ReferenceParser(CATALAN).parse(" and ".join("a" * 26).split())
    assert answer.count == comb(50, 25) // 26
    assert str(answer.derivation(answer.count - 1)).count("leaf") == 26
    with pytest.raises(IndexError):
        answer.derivation(answer.count)


def test_wordless_trees_without_end_are_named():
    made = grammar(tree("x", "(S x)"), tree("loop", "(S S_1!)"), tree("idle", "(T ε)"))
    answer = ReferenceParser(made).parse(["x"])
    assert (answer.count, answer.endless, answer.limit) == (None, ("loop",), None)


def test_wordless_trees_that_features_stop_are_counted():
    made = grammar(
        tree("x", "(S x)", "S:<n> = 0"),
        tree("one", "(S S_1!)", "S:<n> = 1, S_1:<n> = 0"),
        tree("two", "(S S_1!)", "S:<n> = 2, S_1:<n> = 1"),
    )
    assert derivations(made, "x") == ["(one@ 1:(x@1))", "(two@ 1:(one@ 1:(x@1)))", "(x@1)"]


@pytest.mark.parametrize(
    ("limits", "limit"), [(Limits(seconds=0), "time"), (Limits(megabytes=1), "memory")]
)
def test_a_limit_is_not_reported_as_no_parse(limits, limit):
    parser = ReferenceParser(CATALAN)
    answer = parser.parse(" and ".join("a" * 40).split(), limits=limits)
    assert (answer.count, answer.limit) == (None, limit)
    assert parser.parse(["a", "and", "a", "and", "a"]).count == 2
