"""Exports in the real parsers. RENTAL_ALL_GOLD=1 gives ACE every short gold sentence."""

import os
import re
from dataclasses import replace
from hashlib import sha256

import pytest

from rental.formats import tdl
from rental.ltag.reference import ReferenceParser
from rental.words.tokenizer import split_tokens
from tests.formats.tdl.grammars import HARD, sample_sentences, unknown_words
from tests.formats.xmg import test_real_grammars as xmg
from tests.support.peers import ace_answers, ace_output, needs, run
from tests.support.random_grammars import random_grammar, short_strings
from tests.support.shared import GOLD_FILES, gold_rows, needs_shared

WITH_AND_WITHOUT = pytest.mark.parametrize("is_whole", [False, True], ids=["vocabulary", "whole"])


def notations(answer):
    return sorted(map(str, answer.derivations()))


def assert_as_the_reference(grammar, answers):
    parser = ReferenceParser(grammar)
    for found in answers:
        expected = parser.parse(found.tokens)
        if not expected.endless:
            assert (found.tokens, notations(found)) == (found.tokens, notations(expected))
            assert (found.count, found.unknown) == (expected.count, expected.unknown)


@needs("ace")
@WITH_AND_WITHOUT
def test_ace_gives_the_samples_derivations(sample, is_whole, tmp_path):
    sentences = sample_sentences(sample)
    answers = ace_answers(sample, sentences, tmp_path, None if is_whole else sentences)
    assert sum(answer.count for answer in answers) > 50
    assert_as_the_reference(sample, answers)


@needs("ace")
@WITH_AND_WITHOUT
@pytest.mark.parametrize("make", HARD)
def test_ace_runs_hard_grammars(make, is_whole, tmp_path):
    grammar, counts = make()
    sentences = [each.split() for each in counts]
    vocabulary = None if is_whole else sentences
    # As the export's note advises for a default that needs one unknown word twice.
    runs = [[each] for each in sentences] if is_whole and make is unknown_words else [sentences]
    answers = [a for each in runs for a in ace_answers(grammar, each, tmp_path, vocabulary)]
    assert {" ".join(answer.tokens): answer.count for answer in answers} == counts
    assert_as_the_reference(grammar, answers)


@needs("ace")
@pytest.mark.parametrize("seed", range(1, 8))
def test_ace_agrees_on_random_grammars(seed, tmp_path):
    grammar = random_grammar(seed)
    sentences = [each for each in short_strings(grammar) if 0 < len(each) <= 3]
    answers = ace_answers(grammar, sentences, tmp_path, sentences if seed % 2 else None)
    assert any(answer.count for answer in answers)
    assert_as_the_reference(grammar, answers)


@needs("ace")
@WITH_AND_WITHOUT
def test_ace_gives_xtags_gold_derivations(xtag, is_whole, tmp_path):
    rows = [row for name in GOLD_FILES for row in gold_rows(name) if len(row["tokens"]) <= 6]
    rows = rows if os.environ.get("RENTAL_ALL_GOLD") else rows[::10]
    sentences = [row["tokens"] for row in rows]
    answers = ace_answers(xtag, sentences, tmp_path, None if is_whole else sentences)
    wrong = []
    for row, answer in zip(rows, answers, strict=True):
        digest = sha256("".join(f"{each}\n" for each in notations(answer)).encode()).hexdigest()
        if (answer.count, digest) != (row["count"], row["sha256"]):
            wrong.append((" ".join(row["tokens"]), row["count"], answer.count))
    assert len(rows) > 100
    assert wrong == []


@needs("ace")
def test_a_limit_that_ace_reaches_is_no_verdict(sample, tmp_path):
    short, long = "Kim sleeps .", "Kim saw the man" + " in the park" * 9 + " ."
    sentences = [each.split() for each in (short, long, short)]
    tdl.dump(tdl.export(sample, sentences), tmp_path)
    output = ace_output(tmp_path, sentences, "--max-chart-megabytes=2", "--max-unpack-megabytes=3")
    answers = tdl.translate(tdl.load_key(tmp_path), output.split("\n"))
    assert [(each.count, each.limit) for each in answers] == [
        (1, None),
        (None, "memory"),
        (1, None),
    ]


@needs("ace")
@needs_shared
@pytest.mark.parametrize("name", xmg.NAMES)
def test_ace_runs_xmg_grammars(name, tmp_path):
    for axiom in {row["axiom"] for row in xmg.rows(name)}:
        grammar = replace(xmg.read(name), axiom=axiom)
        rows = [row for row in xmg.rows(name) if row["axiom"] == axiom]
        sentences = [split_tokens(row["sentence"]) for row in rows]
        assert_as_the_reference(grammar, ace_answers(grammar, sentences, tmp_path / axiom))


@needs("flop")
@needs("cheap")
def test_pet_counts_the_samples_derivations(sample, tmp_path):
    sentences = sample_sentences(sample)
    tdl.dump(tdl.export(sample, sentences), tmp_path)
    run("flop", "grammar", cwd=tmp_path)
    # PET's own tokenizer would split "n't".
    lattices = "".join(
        " ".join(f'({n}, {n}, {n + 1}, 1, "{word}", 0, "null")' for n, word in enumerate(each))
        + "\n"
        for each in sentences
    )
    output = run("cheap", "-tok=yy", "grammar.grm", stdin=lattices, cwd=tmp_path)
    counts = map(int, re.findall(r"' \[0\] --- (\d+)", output))
    parser = ReferenceParser(sample)
    surplus = {
        " ".join(each): more
        for each, count in zip(sentences, counts, strict=True)
        if (more := count - parser.parse(each).count)
    }
    # Two entries for "are" give one derivation there.
    assert surplus == {"you are happy .": 1}
