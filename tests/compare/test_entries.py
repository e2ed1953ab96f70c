from dataclasses import replace

import pytest

from rental.workbench import Workbench
from tests.support.build import grammar, tree
from tests.support.random_grammars import random_grammar

SHAPE = "(S NP_0! (VP V<> NP_1!))"
BASE = "NP_0:<agr> = V:<agr>\nNP_0:<case> = nom\nS.b:<mode> = VP:<mode>"


def marks(avm, path=()):
    if avm.change:
        yield " ".join(path), avm.change, avm.before
    children = [(each.name, each.value) for each in avm.features]
    children += [(str(n), item) for n, item in enumerate(avm.items, 1)]
    for name, child in [*children, *([("tail", avm.tail)] if avm.tail else [])]:
        yield from marks(child, (*path, name))


def diff(after, before):
    return Workbench(grammar(before)).tree(after, before).entries


def head_marks(equations, shape=SHAPE):
    [entry] = diff(tree("t", shape, equations), tree("t", SHAPE, BASE))
    found = list(marks(entry.sign))
    assert (entry.change == "changed") == entry.sign.has_changes == bool(found)
    return found


def test_reordered_equations_are_no_change():
    assert head_marks("\n".join(BASE.split("\n")[::-1])) == []


def test_a_changed_value_says_what_it_was():
    assert head_marks(BASE.replace("nom", "acc")) == [("ARG 2 LEAF TOP case", "changed", "nom")]


def test_added_and_removed_features():
    assert head_marks(BASE + "\nNP_0:<wh> = -") == [("ARG 2 LEAF TOP wh", "added", None)]
    assert head_marks(BASE.replace("NP_0:<case> = nom", "")) == [
        ("ARG 2 LEAF TOP case", "removed", None)
    ]


def test_a_new_tag_does_not_change_the_tags_after_it():
    assert head_marks(BASE + "\nV:<a> = NP_0:<a>") == [
        ("SYM TOP a", "added", None),
        ("ARG 2 LEAF TOP a", "added", None),
    ]


def test_values_that_become_shared_are_marked():
    found = head_marks(BASE + "\nV:<agr> = VP:<mode>")
    assert [(path.split()[-1], before) for path, _, before in found] == [
        ("mode", "not shared here")
    ] * 2


def test_a_new_branching_is_the_only_change():
    assert head_marks(BASE, "(S NP_0! (VP (X V<>) NP_1!))") == [("ARG 1", "added", None)]


def test_a_change_in_a_piece_is_not_a_change_in_the_head():
    before = tree("t", "(S V<> (PP P<> NP!))", "NP:<case> = acc")
    entries = diff(replace(before, equations="NP:<case> = nom"), before)
    assert [(each.role, each.change) for each in entries] == [
        ("head", None),
        ("co-anchor", "changed"),
    ]


def test_entries_come_and_go():
    one, two = tree("t", "(S V<> NP!)"), tree("t", "(S V<> (PP P<> NP!))")
    assert [each.change for each in diff(two, one)] == ["changed", "added"]
    assert [each.change for each in diff(one, two)] == ["changed", "removed"]
    broken = replace(one, equations="V:<f> = 1, V:<f> = 2")
    assert [each.change for each in diff(broken, one)] == ["removed"]


@pytest.mark.parametrize("seed", range(10))
def test_any_two_trees_differ_exactly_when_their_entries_do(seed):
    made = random_grammar(seed)
    workbench, trees = Workbench(made), list(made.trees.values())
    for after in trees:
        plain = [each.sign for each in workbench.tree(after).entries]
        for before in trees:
            old = [each.sign for each in workbench.tree(replace(before, name=after.name)).entries]
            entries = workbench.tree(after, before).entries
            assert any(each.change for each in entries) == (plain != old)
            for each in entries:
                [steps] = (f.value.items for f in each.sign.features if f.name == "ARG")
                assert len(each.branchings) == len(steps)
