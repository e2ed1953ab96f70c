import random
from collections import Counter
from dataclasses import replace

import pytest

from rental.errors import Place
from rental.ltag.lint import Memory, group, lint, survey
from rental.ltag.lint.groups import TITLES
from rental.workbench import Workbench
from tests.convert.test_incremental import edited
from tests.support.build import entry, family, form, grammar, template, tree
from tests.support.random_grammars import random_grammar

VERB = "NP_0:<agr> = V:<agr>\nNP_0:<case> = nom\nS.b:<mode> = V:<mode>"
SOUND = (
    family("F", tree("verb", "(S NP_0! (VP V<>))", VERB)),
    tree("noun", "(NP N<>)", "NP:<agr> = N:<agr>\nNP:<case> = nom/acc"),
    entry("V=sleep", families="F"),
    entry("N=%s", "noun"),
    template("@sg", "<agr num> = sing"),
    template("@3sg", "<agr num> = sing\n<agr pers> = 3rd"),
    template("@pl", "<agr num> = plur"),
    form("sleeps", "sleep V 3sg"),
)
ENTRY = Place("entry", "x", position=1)


def used(shape, equations=""):
    """A tree `t` with an entry for it."""
    return tree("t", shape, equations), entry("V=x", "t")


def in_tree(line=None, node=None):
    return Place("tree", "t", line, node)


def found(*parts, **settings):
    problems = lint(grammar(*SOUND, *parts, **settings))
    return [(each.severity, each.code, each.place) for each in problems]


def test_sound_grammars_have_no_problems(sample):
    assert found() == []
    assert lint(sample) == []
    assert lint(grammar()) == []


ERRORS = [
    ("malformed-tree", used("(S V<> NP*)"), in_tree(node="NP")),
    ("unreadable-equations", used("(S V<>)", "S:<mode> = ind\nS:<mode"), in_tree(2)),
    ("unreadable-equations", [template("#t", "<f> =")], Place("template", "#t", 1)),
    ("contradiction", used("(S V<>)", "V:<mode> = ind\nV:<mode> = ger"), in_tree(2, "V")),
    ("contradiction", used("(S V<>^)", "V.t:<mode> = ind, V.b:<mode> = ger"), in_tree(node="V")),
    ("contradiction", [template("@t", "@sg\n@pl")], Place("template", "@t", 2)),
    ("contradiction", [entry("V=x", "verb", "@sg @pl")], ENTRY),
    ("contradiction", [template("#t", "NP_0:<case> = acc"), entry("V=x", "verb", "#t")], ENTRY),
    ("contradiction", [form("x", "x N sg pl")], Place("form", "x")),
    ("cyclic-template", [template("@t", "@t"), form("x", "x N t")], Place("template", "@t", 1)),
    ("index-not-in-slots", [entry("V=y", "verb", index="x")], ENTRY),
    ("slots-fit-no-tree", [entry("V=x P=up", families="F")], ENTRY),
    ("slots-fit-no-tree", [entry("V=x")], ENTRY),
    ("missing-tree", [entry("V=x", "gone")], ENTRY),
    ("missing-family", [entry("V=%s", families="Gone")], Place("default", "%s", position=1)),
]
WARNINGS = [
    ("missing-tree", [entry("V=x", "verb gone")], ENTRY),
    ("missing-template", [entry("V=x", "verb", "#gone")], ENTRY),
    ("missing-template", [template("#t", "@sg\n#gone")], Place("template", "#t", 2)),
    ("missing-node", used("(S V<>)", "VP:<case> = nom"), in_tree(1, "VP")),
    (
        "missing-node",
        [template("#t", "NP_1:<case> = acc"), entry("V=x", "verb", "#t")],
        Place("template", "#t", 1),
    ),
    ("redefined-template", [template("@PL", "<agr num> = plur")], Place("template", "@PL")),
    ("undefined-morphological-feature", [form("x", "x N dual")], Place("form", "x")),
    ("unselected-tree", [tree("t", "(S V<>)")], in_tree()),
    ("unselected-tree", [tree("t", "(S V<> P<>)"), entry("V=x", "t verb")], in_tree()),
    ("unfillable-node", used("(S V<> PP!)"), in_tree(node="PP")),
    ("unfillable-node", used("(S V<> NP!)", "NP:<case> = gen"), in_tree(node="NP")),
    ("unfillable-node", [*used("(S V<> PP!)"), tree("u", "(PP of PP_f*)")], in_tree(node="PP")),
    ("atom-and-structure", used("(S V<>)", "V:<agr> = third"), in_tree(1, "V")),
    ("atom-and-structure", used("(S V<>)", "V:<case kind> = weak"), in_tree(1, "V")),
    ("atom-and-structure", used("(S V<>)", "V:<case> = S:<agr>"), in_tree(1, "V")),
    *(
        ("feature-typo", used("(S V<>)", f"V:<{path}> = plur"), in_tree(1, "V"))
        for path in ("agr nmu", "agr nun", "agr nu", "agr numb", "agr Num", "arg num", "num")
    ),
    *(
        ("value-typo", used("(S V<>)", f"V:<agr num> = {value}"), in_tree(1, "V"))
        for value in ("sign", "Sing", "singular")
    ),
]


@pytest.mark.parametrize(("code", "parts", "place"), ERRORS)
def test_errors(code, parts, place):
    assert found(*parts) == [("error", code, place)]


@pytest.mark.parametrize(("code", "parts", "place"), WARNINGS)
def test_warnings(code, parts, place):
    assert found(*parts) == [("warning", code, place)]


@pytest.mark.parametrize(
    "equations",
    ["V:<case> = sign", "V:<tense> = past", "V:<f> = 1sg, S:<f> = 1sg, S.b:<f> = 2sg"],
)
def test_a_rare_name_alone_is_no_typo(equations):
    assert found(*used("(S V<>)", equations)) == []


def test_a_value_is_compared_with_those_of_linked_features():
    parts = used("(S V<>)", "V:<assign> = S:<case>\nV:<assign> = nmo")
    assert found(*parts) == [("warning", "value-typo", in_tree(2, "V"))]


def test_the_start_conditions_are_checked():
    assert found(axiom="Root") == [("error", "no-start-tree", Place("start"))]
    assert found(start_equations="@sg\n@pl") == [("error", "contradiction", Place("start", line=2))]
    assert found(start_equations="S:<case> = nom") == [
        ("warning", "missing-node", Place("start", line=1))
    ]


def test_a_tree_without_an_anchor_is_selected_if_the_grammar_uses_such():
    assert found(tree("t", "(S yes)")) == []
    assert found(tree("t", "(S yes)"), use_anchorless_trees=False) == [
        ("warning", "unselected-tree", in_tree())
    ]


def test_repeats_are_one_group_below_the_errors():
    repeats = [entry(f"V=v{n}", "verb", "#gone") for n in range(50)]
    groups = group(lint(grammar(*SOUND, *repeats, entry("V=x", "gone"))))
    assert [(each.code, len(each.places)) for each in groups] == [
        ("missing-tree", 1),
        ("missing-template", 50),
    ]


@pytest.mark.parametrize("seed", range(20))
def test_every_place_exists_and_every_code_has_a_title(seed):
    made = random_grammar(seed)
    made = replace(made, templates=made.templates[1:])
    problems = lint(made)
    assert {each.code for each in problems} <= set(TITLES)
    known = {
        "tree": made.trees,
        "template": [each.name for each in made.templates],
        "form": made.morphology.forms,
        "start": [""],
    }
    for place in (each.place for each in problems):
        if place.position is None:
            assert place.name in known[place.kind]
        else:
            rows = made.lexicon if place.kind == "entry" else made.defaults
            assert rows[place.position].index == place.name


def test_xtag(xtag):
    problems = lint(xtag)
    few = [each for each in problems if each.code not in ("missing-node", "unselected-tree")]
    assert [(each.code, each.place.name) for each in few] == [
        ("contradiction", "betanx1Vbynx0s2-PRO"),
        ("contradiction", "belligerent"),
        ("contradiction", "rebuilt"),
        ("index-not-in-slots", "derogate"),
        ("slots-fit-no-tree", "off"),
        ("atom-and-structure", "betaPUdPU"),
        ("value-typo", "betasPU"),
        ("undefined-morphological-feature", "born"),
    ]
    subjects = {(each.code, each.place.kind, each.place.name) for each in problems}
    counts = Counter(subject[:2] for subject in subjects)
    assert (counts["missing-node", "tree"], counts["unselected-tree", "tree"]) == (149, 8)


def test_what_would_be_ignored_in_silence_is_named():
    verb = tree("v", "(S V<>)")
    obliged = replace(verb, root=replace(verb.root, extras=(("constraint-type", ":OA"),)))
    made = grammar(
        obliged,
        entry("V=go", "v"),
        template("@sg", "NP_9:<num> = sg"),
        form("goes", "go V sg", "go Verb"),
    )
    assert [(each.code, each.place.name) for each in lint(made)] == [
        ("ignored-constraint", "v"),
        ("unused-category", "goes"),
        ("missing-node", "@sg"),
    ]


@pytest.mark.parametrize("seed", range(20))
def test_lint_after_random_edits_is_as_a_fresh_one(seed):
    chance, current, memory, reports = random.Random(seed), random_grammar(seed), Memory(), set()
    for _ in range(12):
        problems = lint(current, memory)
        assert problems == lint(current)
        reports.add(tuple(problems))
        current = edited(current, chance)
    assert len(reports) > 1


def test_lint_after_an_edit_solves_that_tree_alone(sample, monkeypatch):
    before, solved, solve = Workbench(sample), [], survey.solve
    assert before.lint() == []
    monkeypatch.setattr(survey, "solve", lambda each: solved.append(each.name) or solve(each))
    first, *others = sample.families
    victim = replace(first.trees[0], equations="Nowhere:<case> = nom")
    first = replace(first, trees=(victim, *first.trees[1:]))
    after = Workbench(replace(sample, families=(first, *others)), like=before)
    assert [each.code for each in after.lint()] == ["missing-node"]
    assert solved == [victim.name]
