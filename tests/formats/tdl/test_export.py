"""What PyDelphin reads in an export, and the command that writes it."""

from collections import Counter

import pytest
from delphin import tdl as delphin

from rental.errors import RentalError
from rental.formats import tdl
from tests.formats.tdl.grammars import (
    ESCAPED_WORDS,
    HARD,
    ODD_WORDS,
    odd_names,
    unknown_words,
)
from tests.support.build import entry, grammar, tree
from tests.support.command import answers, rental
from tests.support.random_grammars import random_grammar


def definitions(path, status=None):
    """Each definition in a file or one that it includes, with `type` or its instance status."""
    for event, item, _ in delphin.iterparse(path, encoding="utf-8"):
        if event == "BeginEnvironment":
            status = item.status if isinstance(item, delphin.InstanceEnvironment) else "type"
        elif event == "FileInclude":
            yield from definitions(item.path.with_suffix(".tdl"), status)
        elif event == "TypeDefinition":
            yield status, item


def terms(term):
    yield term
    if isinstance(term, delphin.Conjunction):
        below = term.terms
    else:
        below = [value for _, value in term.features()] if isinstance(term, delphin.AVM) else []
    for each in below:
        if each is not None:
            yield from terms(each)


def read(grammar, folder, vocabulary=None):
    tdl.dump(tdl.export(grammar, vocabulary), folder)
    tops = [path for path in (folder / "ace/grammar.tdl", folder / "grammar.tdl") if path.exists()]
    return list(definitions(tops[0]))


def stems(found):
    entries = (item for status, item in found if status == "lex-entry")
    # PyDelphin keeps a string's escapes.
    written = (str(item["STEM.FIRST"]) for item in entries if "no-trees" not in item.identifier)
    return {each.replace('\\"', '"').replace("\\\\", "\\") for each in written}


def assert_well_formed(found):
    names = Counter(item.identifier.lower() for _, item in found)
    assert [name for name, times in names.items() if times > 1] == []
    assert "nil" not in names, "the LKB cannot read it"
    types = {item.identifier.lower(): item for status, item in found if status == "type"}
    declared = {p.split(".")[0] for item in types.values() for p, _ in item.conjunction.features()}
    for _, item in found:
        parts = list(terms(item.conjunction))
        used = {str(each).lower() for each in parts if isinstance(each, delphin.TypeIdentifier)}
        assert used <= {"*top*", *types}, item.identifier
        paths = (p for each in parts if isinstance(each, delphin.AVM) for p, _ in each.features())
        assert {feature for path in paths for feature in path.split(".")} <= declared
        tags = Counter(str(each) for each in parts if isinstance(each, delphin.Coreference))
        assert 1 not in tags.values(), item.identifier


def test_the_sample_is_well_formed_and_names_its_trees(sample, tmp_path):
    found = read(sample, tmp_path)
    assert_well_formed(found)
    rules = {item.identifier for status, item in found if status == "lex-rule"}
    assert {"alphanx0V", "alphaNXN", "betaAn"} <= rules
    assert "full-stop_betasPU" in {item.identifier for _, item in found}
    assert "start-symbols := $root_s." in (tmp_path / "pet/grammar.set").read_text()


@pytest.mark.parametrize("make", HARD)
def test_hard_grammars_are_well_formed(make, tmp_path):
    assert_well_formed(read(make()[0], tmp_path))


@pytest.mark.parametrize("seed", range(1, 5))
def test_random_grammars_are_well_formed(seed, tmp_path):
    assert_well_formed(read(random_grammar(seed), tmp_path))


def test_xtag_is_well_formed(xtag, tmp_path):
    found = read(xtag, tmp_path, [["the", "Clove", "clove", "blorfs", "."]])
    assert_well_formed(found)
    assert stems(found) == {"the", "Clove", "clove", "blorfs", "."}


def test_words_stay_text(tmp_path):
    assert stems(read(odd_names()[0], tmp_path)) >= {*ODD_WORDS, *ESCAPED_WORDS, "clove", "Clove"}


def test_a_vocabulary_selects_its_words_and_unknown_ones(sample, tmp_path):
    found = read(sample, tmp_path, [["Kim", "saw", "a", "wombat"]])
    assert stems(found) == {"Kim", "saw", "a", "wombat"}
    assert "generic-lex-entry" not in {status for status, _ in found}


def test_notes_tell_where_parses_can_differ(sample):
    assert tdl.export(sample).notes == []
    (escaped,) = tdl.export(odd_names()[0]).notes
    assert escaped.endswith(" ".join(ESCAPED_WORDS))
    (twice,) = tdl.export(unknown_words()[0]).notes
    assert "same unknown word twice" in twice
    assert tdl.export(unknown_words()[0], [["z", "z"]]).notes == []
    endless = grammar(tree("v", "(S V<>)"), tree("again", "(S^ ε S*)"), entry("V=v", "v"))
    (stacked,) = tdl.export(endless).notes
    assert "at most 3 stand in a row" in stacked


def test_only_an_earlier_export_is_replaced(sample, tmp_path):
    (tmp_path / "lexicon.tdl").write_text("mine")
    with pytest.raises(RentalError, match=r"lexicon\.tdl exists and is no part of an export"):
        tdl.dump(tdl.export(sample), tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]

    (tmp_path / "lexicon.tdl").rename(tmp_path / "notes.txt")
    tdl.dump(tdl.export(sample), tmp_path)
    tdl.dump(tdl.export(sample, [["Kim"]]), tmp_path)
    assert (tmp_path / "notes.txt").read_text() == "mine"
    assert not (tmp_path / "ace/unknown.tdl").exists()


def test_the_command_tokenizes_its_vocabulary(tmp_path):
    suite, out = tmp_path / "suite.txt", tmp_path / "out"
    suite.write_text("Kim's dog barks.\n*Kim sleep.\n")
    (report,) = answers("convert", "sample", "--to", "tdl", "-o", out, "--vocabulary", suite)
    assert report["entries"] > 0
    assert (out / "sentences.txt").read_text() == "Kim 's dog barks .\nKim sleep .\n"
    refused = rental("convert", "sample", "-o", tmp_path / "x.json", "--vocabulary", suite)
    assert (refused.returncode, "goes with --to tdl" in refused.stderr) == (2, True)
