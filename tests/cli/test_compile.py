import json
from pathlib import Path

import pytest

from tests.support.command import answers, rental

SOURCE = Path(__file__).parents[1] / "compile" / "grammars" / "verb-final"
SUITE = "er lacht\n*er lachen\nKinder oft euch sehen\n"


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    out = tmp_path_factory.mktemp("compiled")
    return out, rental("compile", SOURCE, "-o", out)


def test_the_report_names_rules_features_and_what_was_written(compiled):
    out, result = compiled
    assert (result.returncode, result.stderr) == (0, "")
    assert "objekte-kopf 3 of 3 SYN.OBJEKTE" in " ".join(result.stdout.split())
    assert "Selection features: SYN.SUBJEKT, SYN.OBJEKTE, SYN.KOPF.ZU\n" in result.stdout
    assert f"Nothing was approximated.\nWrote {out}: " in result.stdout


def test_verify_compiles_tdl_and_takes_a_table(tmp_path):
    (tmp_path / "suite.tsv").write_text("readings\tsentence\n1\ter lacht\n0\ter lacht heute\n")
    result = rental("verify", SOURCE, tmp_path / "suite.tsv")
    assert result.returncode == 0
    assert result.stdout == "2 sentences: 2 with the same count (1 with a parse), 0 different\n"
    assert "neither grammar lists these words: heute" in result.stderr


def test_verify_shows_what_an_approximation_changed(tmp_path):
    options = ("--ignore", "zahl", "--selection", "SUBJEKT, OBJEKTE", "--selection", "ZU")
    [report] = answers("compile", SOURCE, "-o", tmp_path, *options)
    assert report["approximations"] == ["what signs ask of ZAHL is ignored"]
    result = rental("verify", tmp_path, "--source", SOURCE, stdin=SUITE)
    assert result.returncode == 1
    assert result.stdout.startswith("line 2: er lachen\n  HPSG: no parse\n  LTAG: 1 derivation\n")


def test_a_limit_is_not_agreement(compiled):
    options = ("--source", SOURCE, "--seconds", "0", "--json")
    result = rental("verify", compiled[0], *options, stdin="er lacht")
    assert (result.returncode, json.loads(result.stdout)["outcome"]) == (3, "undecided")


def test_bad_tdl_writes_nothing(tmp_path):
    (tmp_path / "types.tdl").write_text("a := *top*.\nb := a & [ F ].\n")
    result = rental("compile", tmp_path, "-o", tmp_path / "out")
    assert (result.returncode, (tmp_path / "out").exists()) == (2, False)
    assert result.stderr.startswith("error: types.tdl, line 2: ")
