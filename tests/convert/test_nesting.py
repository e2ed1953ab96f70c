"""Wordless auxiliary trees that adjoin inside each other, where ARG would grow without end."""

from random import Random

import pytest

from rental.ltag.reference import ReferenceParser
from rental.progress import Limits
from tests.support.build import entry, grammar, tree
from tests.support.equivalence import hpsg_parser

WORDS = (
    *(tree("n", "(NP N<>)"), entry("N=Kim", "n")),
    *(tree("v", "(S NP! (VP V<>))"), entry("V=sleeps", "v")),
    *(tree("adverb", "(VP^ Ad<> VP_f*)"), entry("Ad=often", "adverb")),
)
LIMITS = Limits(seconds=30)


def both(made, sentence, limits=LIMITS):
    parsers = (ReferenceParser(made), hpsg_parser(made))
    answers = [each.parse(sentence.split(), limits=limits) for each in parsers]
    return [(each.count, each.endless, each.limit) for each in answers]


@pytest.mark.parametrize(
    "shape",
    [
        "(VP^ (VP_1 VP_f* ε))",
        "(VP^ (VP_1 (VP_2 VP_f*) ε))",
        "(VP^ (X (VP_1 VP_f*)) (Y ε))",
        "(S^ (S_1 S_f*))",
        "(NP^ (X^ (NP_1 NP_f*)))",
    ],
)
def test_a_tree_that_nests_in_itself_is_named(shape):
    made = grammar(*WORDS, tree("again", shape))
    for sentence in ("Kim sleeps", "Kim often sleeps"):
        assert both(made, sentence) == [(None, ("again",), None)] * 2


def test_trees_that_nest_in_each_other_are_both_named():
    made = grammar(*WORDS, tree("a", "(VP^ (X (VP_1^ VP_f*)))"), tree("b", "(X^ (VP (X_1^ X_f*)))"))
    assert both(made, "Kim sleeps") == [(None, ("a", "b"), None)] * 2


def test_other_sentences_keep_their_counts():
    made = grammar(*WORDS, tree("again", "(Ad^ (Ad_1 Ad_f*))"))
    assert both(made, "Kim sleeps") == [(1, (), None)] * 2
    assert both(made, "often Kim") == [(0, (), None)] * 2
    assert both(made, "Kim often sleeps") == [(None, ("again",), None)] * 2


def test_features_that_end_the_nesting_leave_a_count():
    once = tree("once", "(VP_r^ (VP_1 VP_f*))", "VP_r.t:<inner> = -\nVP_1.t:<inner> = +")
    assert both(grammar(*WORDS, once), "Kim sleeps") == [(2, (), None)] * 2


def test_random_features_never_make_the_parsers_disagree():
    """Where nesting has no end, but no parse can use it for ever, a limit may still be hit."""
    sides = [f"VP_{node}.{side}:<f>" for node in "r1f" for side in "tb"]
    seen = set()
    for seed in range(16):
        random = Random(seed)

        def equations(paths, count, random=random):
            pairs = (
                (random.choice(paths), random.choice([*paths, "a", "b"])) for _ in range(count)
            )
            return "\n".join(map(" = ".join, pairs))

        verb = tree("w", "(S NP! (VP V<>))", equations(["VP.t:<f>", "VP.b:<f>"], 2))
        again = tree("again", "(VP_r^ (VP_1 VP_f*))", equations(sides, 4))
        made = grammar(*WORDS, verb, entry("V=runs", "w"), again)
        for sentence in ("Kim runs", "Kim often runs"):
            expected, found = both(made, sentence, Limits(megabytes=4))
            assert found == expected or (expected[0] and found[2]), (seed, sentence)
            seen.add(found[0] and "some" if not found[2] else "limit")
    assert seen >= {None, 0, "some"}
