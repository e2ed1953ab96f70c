"""From LTAG to TDL and back, by an algorithm that can lean on no name."""

import re
from pathlib import Path

import pytest

from rental import formats, samples
from rental.compile import compile_tdl, source_parser
from rental.formats import native, suites, tdl
from rental.formats.sources import Memory
from rental.workbench import Workbench
from tests.compile.renaming import renamed
from tests.compile.sentences import near_misses, short_strings
from tests.support.files import read_folder, write_folder
from tests.support.random_grammars import WORDS, random_grammar


@pytest.fixture(scope="module")
def returned(sample, tmp_path_factory):
    files = renamed(tdl.export(sample).files, seed=1)
    assert "SYM" not in files["trees.tdl"]
    folder = write_folder(tmp_path_factory.mktemp("tdl"), files)
    native.dump(compile_tdl(folder).grammar, folder / "ltag")
    return Workbench(formats.load(folder / "ltag"))


def test_the_sample_keeps_its_counts_on_its_suite_and_on_near_misses(sample, returned):
    original = Workbench(sample)
    suite = [tuple(original.tokens(item.text)) for item in suites.load(samples.SUITE)]
    texts = [" ".join(tokens) for tokens in (*suite, *near_misses(suite, 4))]
    expected = {text: original.answer(text, tokenized=True).count for text in texts}
    assert {text: returned.answer(text, tokenized=True).count for text in texts} == expected
    assert {0, 1, 2} <= set(expected.values())


def test_the_sample_comes_back_clean_and_about_as_small(sample, returned):
    assert returned.lint() == []
    assert len(returned.grammar.trees) < 1.25 * len(sample.trees)


@pytest.mark.parametrize("seed", [1, 2, 6, 7])
def test_the_tdl_of_a_random_ltag_agrees_with_what_it_compiles_to(seed):
    files = Memory("random", tdl.export(random_grammar(seed)).files)
    ltag = Workbench(compile_tdl(files, separate_readings=True).grammar)
    source = source_parser(files)
    expected = {" ".join(each): source.parse(each).count for each in short_strings(WORDS, 3)}
    assert {text: ltag.answer(text).count for text in expected} == expected
    assert any(expected.values())


def test_strings_are_known_by_their_place_where_they_stand_only_in_lists():
    files = read_folder(Path(__file__).parent / "grammars" / "phrase-structure")
    types = files["types.tdl"].replace(b"ORTH string", b"ORTH list")
    files["types.tdl"] = types + b"text := *top*. word := sign & [ ORTH < text > ]."
    files["lexicon.tdl"] = re.sub(
        rb'sign & \[ ORTH (".*")', rb"word & [ ORTH < \1 >", files["lexicon.tdl"]
    )
    assert source_parser(Memory("g", files)).parse(["kim", "hunts"]).count == 1
