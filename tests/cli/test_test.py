import json
from xml.etree import ElementTree

import pytest
from delphin import itsdb

from rental.formats import native
from tests.support.build import entry, grammar, tree
from tests.support.command import rental

SUITE = """\
id,sentence,phenomenon
a,She saw Kim,case
b,*Kim saw she,case
c,Kim saw Kim,[/names]
d,Kim <&\x1b> slept,
"""


def write_grammar(folder, equations):
    trees = tree("v", "(S NP_0! V<> NP_1!)", equations), tree("n", "(NP N<>)")
    pronoun = tree("she", "(NP N<>)", "NP:<case> = nom"), entry("N=she", "she")
    native.dump(grammar(*trees, *pronoun, entry("V=saw", "v"), entry("N=Kim", "n")), folder)


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "suite.csv").write_text(SUITE)
    write_grammar("grammar", "NP_1:<case> = acc")
    return lambda *options: rental("test", "grammar", "suite.csv", *options)


def test_without_a_baseline_each_sentence_is_held_to_its_star(run):
    result = run()
    lines = [" ".join(line.split()) for line in result.stdout.splitlines()]
    assert result.returncode == 1
    assert lines[0].startswith("failed, item d: Kim <&\x1b> slept (no parse; unknown: ")
    assert lines[3:] == [
        "[/names] 1 of 1 0 of 0",
        "case 1 of 1 1 of 1",
        "all 2 of 3 1 of 1",
        "without unknown words 2 of 2 1 of 1",
        "with unknown words 0 of 1 0 of 0",
        "4 sentences: 3 passed, 1 failed",
    ]


def test_with_a_baseline_only_what_got_worse_fails(run, tmp_path):
    assert run("--write-baseline", "base").returncode == 0
    recorded = (tmp_path / "base").read_bytes()
    again = run("--baseline", "base", "--write-baseline", "copy")
    assert (again.returncode, (tmp_path / "copy").read_bytes()) == (0, recorded)
    assert again.stdout.endswith("3 passed, 0 failed, 1 known failure\n")

    write_grammar("grammar", "NP_0:<case> = acc")
    result = run("--baseline", "base", "--write-baseline", "base", "--junit", "j.xml", "--json")
    assert (result.returncode, (tmp_path / "base").read_bytes()) == (1, recorded)
    assert [(each["status"], each["verdict"]) for each in json.loads(result.stdout)["items"]] == [
        ("failed", "lost"),
        ("failed", "overgenerates"),
        ("passed", "same"),
        ("known-failure", "same"),
    ]
    [suite] = ElementTree.parse("j.xml").getroot()
    assert [suite.get(name) for name in ("tests", "failures", "skipped")] == ["4", "2", "1"]
    assert [(case.get("name"), [each.tag for each in case]) for case in suite] == [
        ("a She saw Kim", ["failure"]),
        ("b *Kim saw she", ["failure"]),
        ("c Kim saw Kim", []),
        ("d Kim <&\ufffd> slept", ["skipped"]),
    ]
    assert suite[0][0].get("message") == "no parse, was 1"


def test_a_limit_is_neither_a_parse_nor_a_rejection(tmp_path):
    (tmp_path / "suite").write_text("*Kim saw the man" + " in the park" * 30)
    result = rental("test", "sample", tmp_path / "suite", "--seconds", "0", "--json")
    report = json.loads(result.stdout)
    assert (result.returncode, report["items"][0]["limit"]) == (3, "time")
    assert report["totals"]["all"] == {"grammatical": 0, "parsed": 0, "starred": 1, "rejected": 0}


@pytest.mark.parametrize("option", ["--write-baseline", "--junit"])
def test_the_suite_is_not_written_over(option, run, tmp_path):
    result = run(option, "suite.csv")
    assert (result.returncode, (tmp_path / "suite.csv").read_text()) == (2, SUITE)
    assert "name another" in result.stderr


def test_a_run_is_written_as_csv_and_as_a_profile(tmp_path):
    suite, table, profile = (tmp_path / name for name in ("suite.txt", "run.csv", "profile"))
    suite.write_bytes("Zoé sleeps.\n*Kim sleep.\n".encode("cp1252"))
    for _ in "12":
        options = ("--encoding", "cp1252", "--csv", table, "--profile", profile)
        assert rental("test", "sample", suite, *options).returncode == 0
    assert '"1","Zoé sleeps.","yes","","","1","yes","","Zoé"' in table.read_text("utf-8-sig")
    items = itsdb.TestSuite(profile).processed_items()
    assert [(each["readings"], len(each.results())) for each in items] == [(1, 1), (0, 0)]
    assert "is in use" in rental("test", "sample", table, "--profile", tmp_path).stderr
    assert "is the suite" in rental("test", "sample", table, "--csv", table).stderr
