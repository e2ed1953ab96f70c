"""Bad TDL is refused with its place, and a grammar that is too large or endless with its cause."""

import json
import resource
import subprocess
import sys
from pathlib import Path

import pytest

from rental.compile import compile_tdl, is_tdl, source_parser
from rental.compile import signs as signs_module
from rental.compile.tdl import reading
from rental.errors import GrammarSyntaxError, RentalError
from rental.formats import native
from rental.formats.sources import Memory
from rental.workbench import Workbench
from tests.support.files import read_folder, write_folder, zipped

GRAMMARS = Path(__file__).parent / "grammars"
FILES = read_folder(GRAMMARS / "phrase-structure")


def extended(**more):
    added = {f"{name}.tdl": text.encode() for name, text in more.items()}
    return Memory("g", FILES | {name: FILES.get(name, b"") + text for name, text in added.items()})


@pytest.mark.parametrize(
    ("file", "text", "cause"),
    [
        ("types", "a := cat & [ F ].", ""),
        ("types", "a := cat", ""),
        ("types", "a := nowhere.", "its supertype nowhere is not defined"),
        ("types", "a := b. b := a.", "inherit from themselves"),
        ("types", "a := cat & [ NUM num ].", "introduces NUM too"),
        ("types", "a := sign & [ CAT sg ].", "contradicts"),
        ("types", "a := *top* & [ NEXT a ].", "contains the type itself"),
        ("types", "a :+ [ F cat ].", "adds to a type that is not defined"),
        ("types", "a := sign & [ NUM / sg ].", "a default value needs its persistence"),
        ("types", "a := sign & [ NUM /l np ].", "its default values contradict"),
        ("types", ':include "missing".', "there is no file missing"),
        ("types", ':include "../outside".', "outside the grammar's folder"),
        ("types", ':include "types".', "includes itself"),
        ("types", "a := *top* & " + "[ F " * 3000 + "cat" + " ]" * 3000 + ".", "nested"),
        ("lexicon", 'a := sign & [ ORTH "a", CASE sg ].', "no type introduces the feature CASE"),
        ("lexicon", 'a := sign & [ ORTH "a", NUM dual ].', "the type dual is not defined"),
        ("lexicon", 'a := sign & [ ORTH "a", NUM sg & pl ].', "at NUM, sg and pl have no common"),
        ("lexicon", 'a := sign & [ ORTH "a", NUM np ].', "NUM contradicts"),
        ("lexicon", "a := sign & [ CAT np ].", "no spelling at ORTH"),
        ("lexicon", 'a := sign & [ ORTH "a ].', ""),
        ("lexicon", f'a := sign & [ ORTH "^", CAT ^np{" " * 99}\\$ ].', "a pattern that no $ ends"),
        ("rules", "a := sign & [ CAT s ].", "must list 1 to 12 daughters under ARGS"),
        ("rules", "a := sign & [ ARGS #1 & < sign . #1 > ].", "contain itself"),
        ("lrules", "a := sign & [ ARGS < sign, sign > ].", "must have one daughter"),
        ("lrules", "a := %suffix (!x !xs) sign & [ ARGS < sign > ].", "!x is not defined"),
    ],
    ids=lambda value: value[:40],
)
def test_bad_tdl_is_refused_with_its_file_and_line(file, text, cause):
    with pytest.raises(GrammarSyntaxError) as caught:
        compile_tdl(extended(**{file: text}))
    line = FILES.get(f"{file}.tdl", b"").count(b"\n") + 1
    assert (caught.value.file, caught.value.line) == (f"{file}.tdl", line)
    assert cause in caught.value.cause


@pytest.mark.parametrize(
    ("missing", "cause"),
    [
        ("types", "no types"),
        ("lexicon", "no lexical entries"),
        ("rules", "no rules"),
        ("roots", "no root"),
    ],
)
def test_a_missing_part_is_named(missing, cause):
    files = {name: text for name, text in FILES.items() if name != f"{missing}.tdl"}
    with pytest.raises(RentalError, match=f"found {cause}"):
        compile_tdl(Memory("g", files))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"selection": ["COMPS"]}, "no rule selects a daughter by COMPS, only by SYN.SUBJEKT"),
        ({"ignore": ["SEM"]}, "no feature SEM"),
        ({"max_projections": 5}, "more than 5 projections"),
    ],
)
def test_options_that_cannot_work_say_why(options, cause):
    with pytest.raises(RentalError, match=cause):
        compile_tdl(GRAMMARS / "verb-final", **options)


def test_a_grammar_without_a_sentence_is_refused():
    files = FILES | {
        "roots.tdl": b"root := sign & [ CAT conj, NUM sg ].",
        "lexicon.tdl": b'a := sign & [ ORTH "a", CAT p ].',
    }
    with pytest.raises(RentalError, match="no word projects to a sentence"):
        compile_tdl(Memory("g", files))


DIMINUTIVE = "small := %suffix (* ie) sign & [ CAT np, NUM #n, ARGS < [ CAT np, NUM #n ] > ]."


def test_a_lexical_rule_without_end_is_cut_and_reported():
    compilation = compile_tdl(extended(lrules=DIMINUTIVE))
    ltag = Workbench(compilation.grammar)
    assert [ltag.answer(f"kim{'ie' * n} hunts").count for n in (7, 8)] == [1, 0]
    assert compilation.report.approximations == (
        "no lexical rule was repeated after the first 7 on kim, owls",
    )


def test_too_many_words_end_with_the_rule_that_makes_them(monkeypatch):
    monkeypatch.setattr(reading, "MAX_WORDS", 5)
    with pytest.raises(GrammarSyntaxError, match=r"lrules\.tdl, line 1: small: lexical rules make"):
        compile_tdl(extended(lrules=DIMINUTIVE))


def test_signs_that_outgrow_memory_end_with_a_message(monkeypatch):
    monkeypatch.setattr(signs_module, "MAX_VALUES", 100)
    with pytest.raises(RentalError, match="too much memory"):
        compile_tdl(GRAMMARS / "verb-final")


def test_a_list_that_grows_without_end_is_cut_and_reported():
    types = "sign :+ [ STACK list ]."
    rules = "push := sign & [ CAT s, STACK < sg . #s >, ARGS < [ CAT s, STACK #s ] > ]."
    [said] = compile_tdl(extended(types=types, rules=rules)).report.approximations
    assert said.startswith("the rule push applies to its own result without end")


def test_a_list_that_is_copied_onto_its_own_end_does_not_unify(tmp_path):
    """The types copy a list as the Grammar Matrix appends. Here the copy feeds the original."""
    types = """
        copied := list & [ COPY list ].
        copied-cons := cons & copied & [ REST copied & [ COPY #rest ], COPY cons & [ REST #rest ] ].
        sign :+ [ ONE list, OTHER list ].
    """
    words = 'loop := sign & [ ORTH "loop", CAT p, ONE < sg . #copy >, OTHER #copy ].'
    rules = "copy := sign & [ CAT s, ARGS < [ CAT p, ONE copied & [ COPY #c ], OTHER #c ] > ]."
    source = extended(types=types, lexicon=words, rules=rules)
    write_folder(tmp_path, {name: source.read(name) for name in FILES})
    # In a process of its own, so that a failure cannot take all memory.
    result = subprocess.run(
        [sys.executable, "-m", "rental.cli", "verify", tmp_path, "--json"],
        input=b"loop\nwith\n",
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)),
        check=False,
    )
    counts = [json.loads(line)["hpsg"]["count"] for line in result.stdout.splitlines()]
    assert counts == [0, 1], result.stderr


def test_the_outermost_grammar_says_whether_a_folder_is_tdl(tmp_path):
    source = write_folder(tmp_path / "source", FILES)
    native.dump(compile_tdl(source).grammar, source / "ltag")
    write_folder(source / "ltag" / "export", FILES)
    (tmp_path / "g.zip").write_bytes(zipped({f"g/{name}": text for name, text in FILES.items()}))
    paths = (source, source / "ltag", source / "types.tdl", tmp_path / "g.zip")
    assert [is_tdl(path) for path in paths] == [True, False, True, True]
    assert source_parser(tmp_path / "g.zip").parse(["kim", "hunts"]).count == 1


def test_files_as_windows_saves_them_give_the_same_grammar():
    saved = {
        name: text.decode().replace("\n", "\r\n").encode("utf-16") for name, text in FILES.items()
    }
    assert compile_tdl(Memory("g", saved)).grammar == compile_tdl(Memory("g", FILES)).grammar
