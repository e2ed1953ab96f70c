from dataclasses import astuple, replace

import pytest

from rental.compare.shapes import Outcome
from rental.compare.verdicts import verdict
from rental.comparison import Comparison
from rental.workbench import Workbench
from tests.support.build import entry, family, form, grammar, template, tree

PARTS = {
    "verbs": family(
        "verbs",
        tree("active", "(S NP_0! (VP V<> NP_1!))", "NP_0:<agr> = V:<agr>\nNP_1:<case> = acc"),
        tree("command", "(S (VP V<> NP_1!))", "NP_1:<case> = acc"),
    ),
    "noun": tree("n", "(NP N<>)"),
    "singular": template("@sg", "<agr> = sg"),
    "see": entry("V=see", families="verbs"),
    "like": entry("V=like", families="verbs"),
    "Kim": entry("N=Kim", "n", "@sg"),
    "sees": form("sees", "see V sg"),
}
ACTIVE, COMMAND = PARTS["verbs"].trees


def compared(**changes):
    before = Workbench(grammar(*PARTS.values()))
    return Comparison(before, Workbench(grammar(*(PARTS | changes).values()), like=before))


def with_active(**fields):
    return compared(verbs=family("verbs", replace(ACTIVE, **fields), COMMAND))


def is_empty(hpsg):
    return astuple(hpsg) == ([], [], [], [])


def test_reordered_and_turned_equations_are_no_change():
    found = with_active(equations="NP_1.t:<case>=acc,  V:<agr> = NP_0:<agr>")
    assert (found.trees(), found.rows()) == ([], [])
    assert is_empty(found.hpsg())


def test_a_removed_equation_is_marked_on_its_node():
    [diff] = with_active(equations="NP_0:<agr> = V:<agr>").trees()
    assert (diff.aspects, diff.before.equations) == (["equations"], ["NP_1.t:<case> = acc"])
    assert (diff.before.marks, diff.after.marks) == ({"2.2": "changed"}, {})


@pytest.mark.parametrize(
    ("shape", "before", "after"),
    [
        ("(S NP_0! (X (VP V<> NP_1!)))", {}, {"2": "added"}),
        ("(S (VP V<> NP_1!))", {"1": "removed"}, {}),
        ("(S NP_0! (VP NP_1! V<>))", *[{"2.1": "changed", "2.2": "changed"}] * 2),
        ("(S NP_0! (VP^ V<> NP_1!))", {"2": "changed"}, {"2": "changed"}),
        ("(S NP_0! (VP V<> PP_1!))", {"2.2": "changed"}, {"2.2": "changed"}),
    ],
)
def test_a_new_shape_marks_the_nodes_that_differ(shape, before, after):
    [diff] = with_active(root=tree("t", shape).root).trees()
    assert (diff.aspects, diff.before.marks, diff.after.marks) == (["shape"], before, after)


def test_a_rename_is_one_change():
    found = compared(noun=replace(PARTS["noun"], name="name"), Kim=entry("N=Kim", "name", "@sg"))
    [diff] = found.trees()
    assert (diff.before.name, diff.after.name, diff.aspects) == ("n", "name", ["name"])
    assert found.rows() == []
    assert is_empty(found.hpsg())


def test_a_renamed_family_is_one_change():
    entries = {word: entry(f"V={word}", families="T") for word in ("see", "like")}
    found = compared(verbs=replace(PARTS["verbs"], name="T"), **entries)
    assert [astuple(row) for row in found.rows()] == [("family", "T", "changed", "verbs", "T")]
    assert found.trees() == []
    assert is_empty(found.hpsg())


def test_like_changes_of_entries_are_one_group():
    trees = (replace(t, equations=t.equations.replace("acc", "obj")) for t in (ACTIVE, COMMAND))
    hpsg = compared(verbs=family("verbs", *trees)).hpsg()
    [group] = hpsg.entries
    assert [astuple(each) for each in group.values] == [
        ("ARG LEAF TOP case", "changed", "acc", "obj")
    ]
    assert [each.tree for each in group.entries] == ["active", "command"]
    assert [(t.change, (t.after or t.before).name) for t in hpsg.types] == [
        ("added", "obj"),
        ("removed", "acc"),
    ]
    assert hpsg.words == []


def test_a_shared_value_is_named_wherever_it_changed():
    def verbs(values):
        return family("verbs", replace(ACTIVE, equations=f"NP_0:<f> = V:<f>, V:<f> = {values}"))

    before = Workbench(grammar(verbs("a/b")))
    [group] = Comparison(before, Workbench(grammar(verbs("a/c")))).hpsg().entries
    assert [(each.before, each.after) for each in group.values] == [("a/b", "a/c")] * 2


def test_a_removed_tree_takes_its_entries_from_its_words():
    found = compared(verbs=family("verbs", ACTIVE))
    [diff], [group], [words] = found.trees(), found.hpsg().entries, found.hpsg().words
    assert (diff.change, group.change) == ("removed", "removed")
    assert (words.trees_removed, words.words) == (["command"], ["like", "sees"])


def test_a_template_changes_the_entries_of_the_words_that_have_it():
    found = compared(singular=template("@sg", "<agr> = one"))
    assert [(row.kind, row.name) for row in found.rows()] == [("template", "@sg")]
    groups = {tuple(group.words): group.constraints for group in found.hpsg().words}
    assert groups.keys() == {("Kim",), ("sees",)}
    assert [astuple(each) for each in groups["sees",]] == [
        ("@sg SYM BOT agr", "changed", "sg", "one")
    ]


def test_a_lexicon_row_changes_every_form_of_its_word():
    found = compared(see=entry("V=see", "active"))
    assert [astuple(row) for row in found.rows()] == [
        ("entry", "see", "changed", "V=see verbs", "V=see active")
    ]
    [group] = found.hpsg().words
    assert (group.trees_removed, group.words) == (["command"], ["sees"])


@pytest.mark.parametrize(
    ("starred", "before", "after", "expected"),
    [
        (False, (1, "a", None), (1, "a", None), "same"),
        (False, (1, "a", None), (1, "b", None), "changed"),
        (False, (0, "", None), (2, "b", None), "gained"),
        (False, (2, "a", True), (0, "", False), "lost"),
        (False, (2, "a", True), (1, "b", False), "preferred-lost"),
        (True, (0, "", None), (1, "b", None), "overgenerates"),
        (True, (1, "a", None), (0, "", None), "rejected"),
        (False, (1, "a", None), (None, "", None), "undecided"),
    ],
)
def test_verdicts(starred, before, after, expected):
    sides = (Outcome([], n, [], None, [], 0, mark, [], kept) for n, mark, kept in (before, after))
    assert verdict(starred, *sides) == expected
