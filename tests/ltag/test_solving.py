import pytest

from rental.ltag.solving import solve
from tests.support.build import tree

SHAPE = "(S NP_0! (VP V<>))"


def faults(shape, equations=""):
    features, problems = solve(tree("t", shape, equations))
    return features is not None, [(each.code, each.place.line) for each in problems]


def test_equations_share_values_and_a_path_without_a_side_is_the_top():
    features, problems = solve(tree("t", SHAPE, "NP_0:<agr> = V.b:<agr>\nV.b:<agr num> = sg"))
    assert problems == []
    assert features.at[(1,)].top.at(["agr", "num"]).atoms == {"sg"}
    assert features.at[(1,)].bottom.arcs == {}


def test_top_and_bottom_may_differ():
    assert faults(SHAPE, "VP.t:<mode> = ind\nVP.b:<mode> = ger") == (True, [])


def test_a_missing_node_is_a_variable_that_still_links():
    equations = "X:<f> = V:<f>\nX:<f> = S:<f>\nV:<f> = 1"
    assert faults(SHAPE, equations) == (True, [("missing-node", 1)])
    assert faults(SHAPE, f"{equations}\nS:<f> = 2") == (
        False,
        [("missing-node", 1), ("contradiction", 4)],
    )


def test_a_name_that_several_nodes_have_means_the_first():
    features, [problem] = solve(tree("t", "(VP (VP V<>))", "VP:<f> = 1"))
    assert problem.code == "ambiguous-node"
    assert (list(features.at[()].top.arcs), features.at[(1,)].top.arcs) == (["f"], {})


@pytest.mark.parametrize(
    ("equations", "fault"),
    [
        ("V:<f> = 1\nV:<f> = 2", ("contradiction", 2)),
        ("V:<f> = 1\nV:<f g> = 1", ("contradiction", 2)),
        ("V:<f> = V:<f g>", ("cyclic-features", None)),
        ("<f> = 1", ("malformed-equation", 1)),
        ("#template", ("malformed-equation", 1)),
    ],
)
def test_faulty_equations_leave_no_graph(equations, fault):
    assert faults(SHAPE, equations) == (False, [fault])


@pytest.mark.parametrize(
    "shape",
    [
        "(S (VP) V<>)",
        "(S (NP! V<>))",
        "(S S_1* V<> S_2*)",
        "(S NP* V<>)",
        "(S V<> V<>)",
        "(S V<> by|to)",
        "NP!",
    ],
)
def test_malformed_trees_leave_no_graph(shape):
    assert faults(shape) == (False, [("malformed-tree", None)])
