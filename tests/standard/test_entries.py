"""Signs as the paper has them, and conditions 1 and 2."""

from dataclasses import replace

import pytest

from rental.compare.hpsg import value_changes
from rental.convert.converter import Converter
from rental.features.notation import format_structure, parse_structure
from rental.standard.choice import choose
from rental.standard.conditions import Checker
from rental.standard.converter import StandardConverter
from rental.standard.expansion import Expander, Graph, without
from rental.standard.mapping import read_mapping
from rental.standard.schemata import NAMES, ROLES, RULES
from rental.standard.trees import solved
from rental.workbench import Workbench
from tests.support.build import grammar, tree

MAPPING = """
projection verb V VP S
projection noun N NP
projection det D
head mode case
marking def
index agr
"""


@pytest.fixture(scope="module")
def converter(sample):
    exact = Converter(sample)
    return StandardConverter(exact, choose(exact).mapping)


def converted(shape, equations="", more=""):
    exact = Converter(grammar(tree("t", shape, equations)))
    return StandardConverter(exact, read_mapping(MAPPING + more)).trees["t"]


def valence(entry):
    """The HEAD and the side of all that an entry selects, by list."""
    graph = Graph(entry.sign)
    synsem = graph.at(0, "SYNSEM")
    return {
        role: [f"{graph.type_at(each, 'HEAD')} {graph.type_at(each, 'SIDE')}" for each in items]
        for role in ROLES
        if (items := graph.selected(synsem, role))
    }


def test_a_transitive_verb_is_as_in_the_textbook(converter):
    [entry] = converter.trees["alphanx0Vnx1"].converted.entries
    assert valence(entry) == {"SUBJ": ["noun left"], "COMPS": ["noun right"]}
    cases = [entry.sign.type_at(["SYNSEM", role, "FIRST", "HEAD", "case"]) for role in ROLES[:2]]
    assert (entry.sign.type_at(["SYNSEM", "HEAD"]), cases) == ("verb", ["acc", "nom"])


def test_a_fronted_object_fills_slash(converter):
    [entry] = converter.trees["alphaW1nx0Vnx1"].converted.entries
    assert valence(entry) == {"SUBJ": ["noun left"], "SLASH": ["noun left"]}


def test_the_sample_meets_conditions_1_and_2_and_has_nothing_of_the_exact_signs(converter):
    assert [each.failure for each in converter.trees.values()] == [None] * len(converter.trees)
    signs = [*converter.complete().hpsg.templates.values(), *(r.sign for r in RULES.values())]
    assert {"ARG", "SYM", "LEAF", "CAT"}.isdisjoint(f for sign in signs for f in sign.features)


def test_each_schema_has_the_head_feature_principle():
    assert {name.rpartition("-")[0] for name in RULES} == set(NAMES.values())
    assert len(NAMES) == 5
    for name, rule in RULES.items():
        graph = Graph(rule.sign)
        head = graph.at(0, "ARGS", *["REST"] * name.endswith("left"), "FIRST")
        assert graph.at(0, "SYNSEM", "HEAD") == graph.at(head, "SYNSEM", "HEAD") is not None
        keeps = graph.at(0, "SYNSEM", "MARKING") == graph.at(head, "SYNSEM", "MARKING")
        assert keeps != name.startswith(("head-marker", "head-filler"))


@pytest.mark.parametrize(
    ("equations", "role"),
    [
        ("NP_r.b:<case> = NP.t:<case>\nNP_r.b:<def> = NP.t:<def>", "MOD"),
        ("NP_r.b:<case> = NP.t:<case>\nNP_r.b:<def> = +\nNP.t:<def> = -", "SPEC"),
        ("NP_r.b:<case> = gen\nNP_r.b:<def> = +", "COMPS"),
        ("NP_r.b:<def> = NP.t:<case>", "COMPS"),
    ],
)
def test_the_schema_above_a_foot_follows_what_the_tree_changes(equations, role):
    result = converted("(NP_r D<> NP*)", equations, "weak D")
    assert valence(result.converted.entries[0]) == {role: ["noun right"]}


def test_a_flat_clause_has_a_subject():
    [entry] = converted("(S NP_0! V<> NP_1! S_2!)").converted.entries
    assert valence(entry) == {"SUBJ": ["noun left"], "COMPS": ["noun right", "verb right"]}


@pytest.mark.parametrize(
    ("shape", "equations", "reason"),
    [
        ("(NP (VP V<>))", "", "NP does not project from VP, and the mapping lacks: silent NP VP"),
        ("(S NP! (VP V<>))", "VP.t:<mode> = a\nS.b:<mode> = b", "S differs from its head VP in"),
        ("(S NP! (VP V<>))", "S.t:<mode> = a\nS.b:<mode> = b", "demand the adjunction at S"),
        ("(S NP|S! (VP V<>))", "", "the categories of NP|S differ in bar level"),
        ("(S NP! (VP V<>))", "S:<mode> = a\nS:<mode> = b", "the tree has an error"),
        ("(S NP! (VP V<>))", "S:<mode", "the tree has an error"),
    ],
)
def test_a_tree_that_fails_has_a_reason_and_no_entry(shape, equations, reason):
    result = converted(shape, equations)
    assert reason in result.failure.reason
    assert result.converted.entries == ()


def test_a_silent_head_bridges_what_the_mapping_allows():
    word, silent = converted("(NP (VP V<> NP_1!))", more="silent NP VP").converted.entries
    assert (valence(word), valence(silent)) == (
        {"COMPS": ["noun right"]},
        {"COMPS": ["verb right"]},
    )


@pytest.mark.parametrize(
    ("name", "old", "new", "condition", "reason"),
    [
        ("alphanx0Vnx1", "SIDE right", "SIDE left", 1, "on the wrong side"),
        ("alphanx0Vnx1", "noun [case acc]", "prep [case acc]", 1, "does not take NP_1"),
        ("alphanx0Vnx1", "case acc", "case []", 1, "loses the value acc of case of NP_1"),
        ("alphanx0Vnx1", "INDEX [agr #1]", "INDEX []", 1, "does not share agr"),
        ("alphanx0Vnx1", "MAX clausal", "MAX phrasal", 1, "does not end at S_r"),
        ("alphanx0Vnx1", "XP *xp*", "XP [LEX -]", 1, "lets nothing adjoin at V"),
        ("alphanx0Vnx1", "MARKING []", "MARKING [wh +]", 1, "does not expand"),
        ("alphanx0Vnx1", "MOD <>", "MOD <[SIDE left]>", 1, "takes 3 daughters, not 2"),
        ("alphanx0Vnx1", "SIDE right", "SIDE dir", 2, "also takes a daughter of VP on the wrong"),
        ("betaAn", "XP *xp* [PHRASAL -]", "XP *xp*", 2, "as a phrase where the tree has none"),
    ],
)
def test_the_check_finds_a_damaged_entry(converter, name, old, new, condition, reason):
    own = converter.trees[name].converted
    text = format_structure(without(own.entries[0].sign, ["NODES"]))
    assert old in text
    checker = Checker(own.tree, solved(own.tree), converter.mapping, Expander(converter.types))
    assert checker.check(own.entries[0]._replace(sign=parse_structure(text))) is None
    failure = checker.check(
        own.entries[0]._replace(sign=parse_structure(text.replace(old, new, 1)))
    )
    assert failure.condition == condition
    assert reason in failure.reason


def test_a_change_of_category_is_marked(sample):
    base, edited = (
        tree("t", f"(S NP_0! (VP V<> {each}!))", f"{each}:<case> = acc") for each in ("NP", "PP")
    )
    [entry] = Workbench(sample).tree(edited, base, style="standard").entries
    changes = [(each.path, each.before, each.after) for each in value_changes(entry.sign)]
    assert changes == [("SYNSEM COMPS HEAD", "noun", "prep [case acc]")]


def test_an_unsaved_tree_shows_its_change_and_its_failure(sample):
    workbench, base = Workbench(sample), sample.trees["alphanx0Vnx1"]
    edited = replace(base, equations=base.equations + "\nNP_1.t:<brand-new> = +")
    [entry] = workbench.tree(edited, base, style="standard").entries
    assert (entry.change, entry.schemata) == ("changed", ["head-complement", "head-subject"])
    assert [each.leaf for each in entry.branchings] == ["2.2", "1"]
    [synsem] = entry.sign.features
    assert (synsem.value.features[0].name, synsem.value.features[0].value.type) == ("HEAD", "verb")
    view = workbench.tree(tree("odd", "(PP (VP V<>))"), style="standard")
    assert view.entries == []
    assert "PP does not project from VP" in view.left_out.reason
