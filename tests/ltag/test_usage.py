from rental.ltag.grammar import Grammar
from rental.ltag.usage import Vocabulary, vocabulary
from tests.support.build import grammar, template, tree

WORDS = vocabulary(
    grammar(
        tree("v", "(S NP! V<>)", "NP:<case> = V:<assign-case> NP:<agr> = V:<agr> S:<> = V:<>"),
        tree("p", "(PP P<> NP!)", "NP:<case> = acc/nom NP:<gen> = + NP:<ref num> = P:<ref num>"),
        template("@nom", "<case> = nom"),
        template("@she", "@nom <agr gen> = fem <agr num> = sg"),
        template("#unused", ""),
        start_equations="<mode> = ind",
    )
)


def test_paths_come_from_everywhere_and_the_most_used_first():
    assert WORDS.paths == [
        *("case", "agr", "ref num"),
        *("agr gen", "agr num", "assign-case", "gen", "mode"),
    ]


def test_values_reach_equated_paths_and_those_with_none_of_their_own():
    assert WORDS.values == {
        "case": ["nom", "acc"],
        "assign-case": ["nom", "acc"],
        "gen": ["+"],
        "agr gen": ["fem"],
        "agr num": ["sg"],
        "ref num": ["sg"],
        "mode": ["ind"],
    }


def test_templates_are_the_defined_ones():
    assert WORDS.templates == ["#unused", "@nom", "@she"]


def test_an_empty_grammar_has_none():
    assert vocabulary(Grammar()) == Vocabulary([], {}, [])
