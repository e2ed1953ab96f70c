from rental.compare.answers import MOST_LISTED, compare_answers
from rental.ltag.derivations import Answer, Derivation


def answer(*trees, **fields):
    made = [Derivation(tree, (((), 1),)) for tree in trees]
    return Answer(**{"tokens": ("a",), "count": len(made), "derivation": made.__getitem__} | fields)


def test_order_does_not_count():
    assert compare_answers(answer("x", "y"), answer("y", "x")).outcome == "same"


def test_equal_counts_are_not_enough():
    assert compare_answers(answer("x", "y"), answer("x", "x")) == (
        "different",
        ["(y@1)"],
        ["(x@1)"],
    )


def test_a_limit_decides_nothing():
    assert compare_answers(answer(), answer(count=None, limit="time")).outcome == "undecided"


def test_counts_alone_are_compared_where_there_are_too_many_to_list():
    many = answer(count=MOST_LISTED + 1)
    assert compare_answers(many, many).outcome == "same-count"
    assert compare_answers(many, answer(count=MOST_LISTED + 2)).outcome == "different"
