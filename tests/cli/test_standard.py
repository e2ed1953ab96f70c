import json

from rental import samples
from tests.support.command import answers, rental


def test_the_sample_is_converted_parsed_and_meets_condition_3(tmp_path):
    out = tmp_path / "standard.json"
    [report] = answers("convert", "sample", "--to", "standard", "-o", out)
    assert (report["left_out"], report["mapping"]["source"]) == ([], "sample")
    assert sum(each["met"] for each in report["classes"].values()) == 46
    assert "head-filler-left" in json.loads(out.read_text(encoding="utf-8"))["rules"]
    found, expected = (
        [row["derivations"] for row in answers("parse", *how, samples.SUITE)]
        for how in ([out], ["--parser", "ltag", "sample"])
    )
    assert found == expected
    assert sum(map(len, found)) > 50


def test_an_edited_mapping_lists_what_it_leaves_out_and_what_that_loses(tmp_path):
    out, mapping = tmp_path / "standard.json", tmp_path / "my.mapping"
    convert = ("convert", "sample", "--to", "standard", "-o", out)
    assert rental(*convert, "--save-mapping", mapping).returncode == 0
    edited = mapping.read_text(encoding="utf-8").replace("weak Conj G", "weak G")
    mapping.write_text(edited, encoding="utf-8")
    reason = "betanx1CONJnx2 fails condition 1: NP_r does not project from Conj"
    assert reason in rental(*convert, "--mapping", mapping).stdout
    [left_out] = json.loads(out.read_text(encoding="utf-8"))["left_out"]
    assert left_out["tree"] == "betanx1CONJnx2"

    suite = "Kim sleeps.\nKim and Sandy sleep."
    result = rental("verify", "sample", "--to", "standard", "--mapping", mapping, stdin=suite)
    assert result.returncode == 1
    assert "1  lost: it uses a tree that is left out" in result.stdout
    assert "2 sentences: 1 the same, 1 different; the LTAG parses 2" in result.stdout

    refused = rental(*convert, "--save-mapping", mapping)
    assert (refused.returncode, mapping.read_text(encoding="utf-8")) == (2, edited)


def test_a_bad_mapping_is_named_and_nothing_is_written(tmp_path):
    out, mapping = tmp_path / "standard.json", tmp_path / "my.mapping"
    mapping.write_text("head mode\nmarking mode\n")
    result = rental("convert", "sample", "--to", "standard", "-o", out, "--mapping", mapping)
    assert (result.returncode, out.exists()) == (2, False)
    assert f"{mapping}, line 2" in result.stderr
    assert "the feature mode is in line 1 already" in result.stderr
    assert (
        "go with --to standard"
        in rental("convert", "sample", "-o", out, "--mapping", mapping).stderr
    )
