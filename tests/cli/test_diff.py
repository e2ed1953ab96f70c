import json

import pytest

from rental.formats import native
from tests.support.build import entry, grammar, tree
from tests.support.command import rental

EQUATIONS = "NP_0:<case> = nom\nNP_1:<case> = acc"


def written(folder, equations):
    made = grammar(
        tree("v", "(S NP_0! V<> NP_1!)", equations),
        tree("she", "(NP N<>)", "NP:<case> = nom"),
        tree("name", "(NP N<> ε)"),
        entry("V=saw", "v"),
        entry("N=she", "she"),
        entry("N=Kim", "name"),
    )
    native.dump(made, folder)
    return folder


@pytest.fixture
def arguments(tmp_path):
    (tmp_path / "suite").write_text("She saw Kim\n*Kim saw she\n")
    old, new = written(tmp_path / "old", EQUATIONS), written(tmp_path / "new", "NP_0:<case> = nom")
    return ["diff", old, new, "--suite", tmp_path / "suite"]


def test_reordered_equations_are_no_difference(tmp_path):
    turned = "\n".join(EQUATIONS.split("\n")[::-1])
    result = rental("diff", written(tmp_path / "a", EQUATIONS), written(tmp_path / "b", turned))
    assert (result.returncode, result.stdout) == (0, "No difference\n")


def test_an_edit_is_followed_through_entries_to_sentences(arguments):
    result = rental(*arguments)
    assert result.returncode == 1
    assert [line.strip() for line in result.stdout.splitlines() if line] == [
        "Trees",
        "~ v: equations",
        "- NP_1.t:<case> = acc",
        "HPSG",
        "~ 1 template, of v",
        "- ARG LEAF TOP case: acc",
        "- type acc",
        "Sentences",
        "+ *Kim saw she: derivations 0 → 1 (1 added, 0 removed)",
        "+ (v@2 1:(name@1) 3:(she@3))",
        "Differences in 1 tree, 0 other rows, 1 of 2 sentences",
    ]


def test_json(arguments):
    found = json.loads(rental(*arguments, "--json").stdout)
    assert [each["before"]["equations"] for each in found["trees"]] == [["NP_1.t:<case> = acc"]]
    [sentence] = found["sentences"]
    assert (sentence["starred"], sentence["before"], sentence["added_count"]) == (True, 0, 1)
