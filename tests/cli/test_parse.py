"""`convert`, `parse` and `export`, each in a process of its own."""

import pytest

from rental import formats
from rental.formats import native
from tests.support.build import entry, grammar, tree
from tests.support.command import answers, rental

GRAMMAR = grammar(
    tree("n", "(NP N<>)"),
    tree("v", "(S NP! (VP V<>))"),
    tree("pp", "(NP NP_f* (PP P<> NP_1!))"),
    tree("stop", "(S S* Punct<>)"),
    entry("N=Kim", "n"),
    entry("N=café", "n"),
    entry("V=sleeps", "v"),
    entry("P=near", "pp"),
    entry("Punct=.", "stop"),
)
AMBIGUOUS = "Kim" + " near Kim" * 6 + " sleeps"


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cli") / "grammar"
    native.dump(GRAMMAR, folder)
    return folder


def test_a_converted_file_parses_without_its_source(source, tmp_path):
    [report] = answers("convert", source, "-o", tmp_path / "out")
    assert report["classes"]["A"] == {"trees": 4, "entries": 4, "stored": 4}
    parsed, failed = answers("parse", tmp_path / "out", stdin="Café sleeps.\n\n*Kim zorks\n")
    assert parsed.pop("seconds") >= 0
    assert parsed == {
        "tokens": ["café", "sleeps", "."],
        "count": 1,
        "derivations": ["(v@2 0:(stop@3) 1:(n@1))"],
        "unknown": [],
    }
    assert (failed["count"], failed["unknown"], failed["starred"]) == (0, ["zorks"], True)
    refused = rental("parse", tmp_path / "out", "--parser", "ltag")
    assert (refused.returncode, "needs its LTAG source" in refused.stderr) == (2, True)


def test_both_parsers_list_the_same_and_a_cap_keeps_the_count(source):
    [hpsg], [ltag], [capped] = (
        answers("parse", source, *options, stdin=AMBIGUOUS)
        for options in (
            ["--max-derivations", "all"],
            ["--max-derivations", "all", "--parser", "ltag"],
            ["--max-derivations", "2"],
        )
    )
    assert hpsg["derivations"] == ltag["derivations"]
    assert len(set(hpsg["derivations"])) == hpsg["count"] == capped["count"] == 132
    assert len(capped["derivations"]) == 2


def test_tokenized_text_is_left_alone_and_the_axiom_can_change(source):
    found = answers("parse", source, "--tokenized", "--axiom", "NP", stdin="Kim\nCafé\n# Kim.")
    assert [(each["tokens"], each["count"]) for each in found] == [
        (["Kim"], 1),
        (["Café"], 0),
        (["#", "Kim."], 0),
    ]


def test_several_processes_answer_in_order(source):
    text = "".join("Kim" + " near Kim" * (n % 7) + " sleeps\n" for n in range(60))
    one, three = (answers("parse", source, "--jobs", n, stdin=text) for n in (1, 3))
    assert len(one) == 60
    assert [each | {"seconds": 0} for each in one] == [each | {"seconds": 0} for each in three]


def test_a_limit_is_no_count(source):
    [answer] = answers("parse", source, "--seconds", "0", stdin=AMBIGUOUS)
    assert (answer["count"], answer["limit"]) == (None, "time")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_standard_input_as_windows_writes_it(source, encoding):
    found = answers("parse", source, stdin="café sleeps\r\nKim sleeps\r\n".encode(encoding))
    assert [each["count"] for each in found] == [1, 1]


def test_trees_are_drawn_for_people(source):
    assert rental("parse", source, stdin="Kim sleeps").stdout.splitlines()[3:-1] == [
        "  1. (v@2 1:(n@1))",
        "",
        "    v [sleeps]",
        "    └─ n [Kim]  substitutes at NP (1)",
        "",
        "        S",
        "     ┌──┴──┐",
        "     NP    VP",
        "     │     │",
        "     N     V",
        "     │     │",
        "    Kim  sleeps",
    ]


@pytest.mark.parametrize(
    ("options", "stdin", "message"),
    [
        (["--axiom", "XP"], b"", "--axiom XP: the grammar has no such category, only N, NP"),
        (["missing.txt"], b"", "missing.txt: No such file"),
        (["--max-derivations", "some"], b"", "give a number, or all"),
        ([], b"Kim sleeps\ncaf\xe9 sleeps\n", "standard input, line 2: byte 0xE9"),
    ],
)
def test_bad_input_is_named(source, options, stdin, message):
    result = rental("parse", source, *options, stdin=stdin)
    assert (result.returncode, message in result.stderr) == (2, True), result.stderr


def test_a_broken_grammar_names_file_and_line_and_nothing_is_written(source, tmp_path):
    assert rental("export", source, "--to", "native", "-o", tmp_path / "copy").returncode == 0
    assert formats.load(tmp_path / "copy") == GRAMMAR
    [family] = (tmp_path / "copy" / "families").iterdir()
    text = family.read_text()
    family.write_text(text + "what is this\n")
    result = rental("convert", tmp_path / "copy", "-o", tmp_path / "out")
    assert result.returncode == 2
    assert f"{family.name}, line {len(text.splitlines()) + 1}: " in result.stderr
    assert not (tmp_path / "out").exists()


def test_convert_does_not_write_over_its_grammar(source):
    result = rental("convert", source, "-o", source / "lexicon.txt")
    assert (result.returncode, formats.load(source)) == (2, GRAMMAR)


def test_an_axiom_that_no_tree_has_is_pointed_out(tmp_path):
    native.dump(grammar(tree("n", "(NP N<>)"), entry("N=Kim", "n")), tmp_path)
    result = rental("parse", tmp_path, stdin="Kim")
    assert (result.returncode, "no tree has the axiom S" in result.stderr) == (0, True)


def test_a_family_in_a_subfolder_is_not_passed_over(tmp_path):
    native.dump(GRAMMAR, tmp_path)
    (tmp_path / "families" / "verbs").mkdir()
    (tmp_path / "families" / "verbs" / "more.family").write_text("")
    assert "more.family: a family's file belongs directly in" in rental("parse", tmp_path).stderr
