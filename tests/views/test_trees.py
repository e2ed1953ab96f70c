import pytest

from rental.errors import RentalError
from rental.views.trees import draw_tree
from rental.workbench import Workbench
from tests.support.build import grammar, tree

CLASS_D = tree(
    "t", "(S NP_0! (VP V<> (PP P<> NP_1!) (X Y! Z!)))", "NP_0:<agr> = V:<agr>, V:<f> = +"
)


def nodes(node):
    yield node
    for child in node.children:
        yield from nodes(child)


def marked(root, mark):
    return [node.address for node in nodes(root) if getattr(node, mark)]


def test_the_division_is_marked():
    root = draw_tree(CLASS_D)
    assert marked(root, "on_trunk") == ["2", "2.1", "2.2.1", "2.3.1"]
    assert marked(root, "cut_off") == ["2.2", "2.3"]
    assert marked(root, "breaking_point") == ["2.3.1"]


def test_a_shared_value_has_one_tag_in_both_nodes():
    by_address = {node.address: node for node in nodes(draw_tree(CLASS_D))}
    [subject], (verb, other) = by_address["1"].top.features, by_address["2.1"].top.features
    assert (subject.value.tag, verb.value.tag) == (1, 1)
    assert (other.name, other.value.type, other.value.tag) == ("f", "+", None)
    assert by_address["0"].top is None


@pytest.mark.parametrize("broken", [tree("t", "(S S_1* S_2*)"), tree("t", "(S V<> A!)", "V:<f")])
def test_a_broken_tree_is_still_drawn(broken):
    view = Workbench(grammar()).tree(broken)
    assert (len(view.root.children), view.entries) == (2, [])
    assert [problem.severity for problem in view.problems] == ["error"]


def test_entries_point_at_their_branchings_and_combinations():
    workbench = Workbench(grammar(CLASS_D, tree("y1", "(Y A<>)"), tree("y2", "(Y B<>)")))
    head, co_anchor, subtree = workbench.tree(CLASS_D).entries
    assert [(each.mother, each.trunk, each.leaf) for each in head.branchings] == [
        ("2", "2.1", "2.2"),
        ("2", "2.1", "2.3"),
        ("0", "2", "1"),
    ]
    assert (co_anchor.role, co_anchor.anchor) == ("co-anchor", "P")
    assert (subtree.role, subtree.combinations) == ("breaking-point", 2)
    page = workbench.combined(CLASS_D, subtree.address, offset=1)
    assert (page.total, [each.name for each in page.entries]) == (2, ["y2 in t"])
    with pytest.raises(RentalError, match=r"no piece with a breaking point at 2\.2"):
        workbench.combined(CLASS_D, "2.2")
