from dataclasses import replace

import pytest

from rental import formats
from rental.convert.converter import Converter
from rental.errors import GrammarSyntaxError
from rental.formats import native
from rental.standard.choice import choose, with_own_text
from rental.standard.mapping import Mapping, Projection, read_mapping, write_mapping
from rental.workbench import Workbench
from tests.support.build import entry, grammar, tree

TABLE_2 = {
    "HEAD": "assign-case assign-comp case extracted inv mainv mode passive perfect pred"
    " progressive pron tense",
    "MARKING": "card comp const decreas definite gen neg quan sub-conj wh",
    "INDEX": "agr",
    "SLASH": "trace",
}


def test_a_written_mapping_reads_back():
    mapping = Mapping(
        (Projection("verb", ("V", "V P", "S;")), Projection("فعل", ('"',))),
        {"mode": "HEAD", "agr": "INDEX", "wh": "MARKING", "t": "SLASH", "compar": "MODIFIED"},
        frozenset({"Conj"}),
        frozenset({("NP", "VP"), ("NP", "V")}),
    )
    text = write_mapping(mapping)
    assert read_mapping(text) == mapping
    assert (
        read_mapping("\ufeff" + text.replace("\n", " \r\n").replace("head ", "head\t")) == mapping
    )


@pytest.mark.parametrize(
    ("text", "line", "column", "cause"),
    [
        ("haed mode", 1, 1, "expected one of projection, weak, silent, head"),
        ("; none\nhead", 2, 1, "expected head FEATURE..."),
        ("projection verb", 1, 1, "expected projection HEAD-TYPE WORD"),
        ("projection verb V VP S CP", 1, 24, "three bar levels at most"),
        ("head mode\n\nmarking wh mode", 3, 12, "the feature mode is in line 1 already"),
        ("projection v V S\nprojection n N S", 2, 16, "the category S is in line 1 already"),
        ("projection v V\nprojection v N", 2, 12, "the head type v is in line 1 already"),
        ('head "mode', 1, 6, "not closed"),
        ("head a\0b", 1, 6, "cannot be printed"),
    ],
)
def test_a_bad_mapping_names_its_place(text, line, column, cause):
    with pytest.raises(GrammarSyntaxError) as raised:
        read_mapping(text, "my.mapping")
    error = raised.value
    assert (error.file, error.line, error.column) == ("my.mapping", line, column)
    assert cause in error.cause


def test_xtag_gets_the_papers_table_whatever_its_title(xtag):
    choice = choose(Converter(replace(xtag, title="Our English")))
    assert choice.source == "xtag"
    for group, features in TABLE_2.items():
        assert {choice.mapping.groups[name] for name in features.split()} == {group}


def test_an_own_mapping_comes_first_and_travels_with_the_grammar(sample, tmp_path):
    shipped = Workbench(sample).mapping()
    assert shipped.source == "sample"
    text = shipped.text.replace("marking comp", "head comp typo\nmarking")
    native.dump(replace(sample, extras=with_own_text(sample.extras, text)), tmp_path / "own")
    workbench = Workbench(formats.load(tmp_path / "own"))
    assert (workbench.mapping().source, workbench.mapping().text) == ("own", text)
    assert workbench.standard_report().notes == ["the grammar has no such features: typo"]


def test_the_proposal_finds_projections_and_sorts_features():
    passing = "\n".join(f"{a}.b:<mood> = {b}.t:<mood>" for a, b in (("cl", "vg"), ("vg", "v")))
    made = grammar(
        tree("sleep", "(cl np! (vg v<>))", f"{passing}\nnp:<num> = v:<num>"),
        tree("who", "(cl_r np! (cl (np_e^ ε) (vg v<>)))", "np:<trace> = np_e:<trace>"),
        tree("ing", "(np (vg v<>))"),
        tree("noun", "(np n<>)"),
        tree("the", "(np_r d<> np*)", "np_r.b:<def> = +\nnp_r.b:<num> = np.t:<num>"),
        entry("v=sleep", "sleep who ing"),
        axiom="cl",
    )
    choice = choose(Converter(made))
    assert choice.source == "proposed"
    mapping = read_mapping(choice.text)
    assert [each.labels for each in mapping.projections] == [("v", "vg", "cl"), ("n", "np"), ("d",)]
    assert mapping.groups == {"mood": "HEAD", "num": "INDEX", "def": "MARKING", "trace": "SLASH"}
    assert mapping.silent == {("np", "vg")}


def test_a_misspelt_category_is_named_where_a_tree_fails_for_it(sample):
    text = Workbench(sample).mapping().text.replace("V VP S", "V Vp S")
    workbench = Workbench(replace(sample, extras=with_own_text(sample.extras, text)))
    reasons = {each.tree: each.reason for each in workbench.standard_report().left_out}
    assert "VP does not project from V (no projection has VP)" in reasons["alphanx0V"]
