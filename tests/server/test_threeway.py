from dataclasses import replace

import pytest

from rental.ltag.trees import Node, Tree
from rental_server.grammars.threeway import Clash, merged

BASE = Tree("t", Node(("S",)), "a\nb\nc")


def merge(mine, theirs):
    sides = (replace(BASE, equations="\n".join(lines)) for lines in (mine, theirs))
    return merged(BASE, *sides).equations.replace("\n", "")


@pytest.mark.parametrize(
    ("mine", "theirs", "expected"),
    [
        ("xbc", "ayc", "xyc"),
        ("bc", "abcd", "bcd"),
        ("abcx", "abcy", "abcxy"),
        ("xbcd", "xbc", "xbcd"),
    ],
)
def test_lines_are_merged_from_either_side(mine, theirs, expected):
    assert merge(mine, theirs) == merge(theirs, mine) == expected


@pytest.mark.parametrize(("mine", "theirs"), [("axc", "ayc"), ("ac", "ayc"), ("a", "abxc")])
def test_two_changes_to_one_line_clash(mine, theirs):
    with pytest.raises(Clash):
        merge(mine, theirs)


def test_a_new_shape_clashes_with_equations_for_the_old_one():
    reshaped = replace(BASE, root=Node(("VP",)))
    assert merged(BASE, reshaped, replace(BASE, name="u")) == replace(reshaped, name="u")
    with pytest.raises(Clash):
        merged(BASE, reshaped, replace(BASE, equations="a"))
