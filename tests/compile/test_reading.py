"""What the source grammar means: defaults, letter case, irregular forms, settings and labels."""

from pathlib import Path

import pytest

from rental.compile import compile_tdl, source_parser
from rental.formats.sources import Memory
from rental.workbench import Workbench
from tests.support.command import answers
from tests.support.files import read_folder, write_folder

FILES = read_folder(Path(__file__).parent / "grammars" / "phrase-structure")
PLURAL = "plural := %suffix (* s) sign & [ CAT np, NUM pl, ARGS < [ CAT noun ] > ]."
GOOSE = {
    "types.tdl": "noun := cat.",
    "lexicon.tdl": 'goose := sign & [ ORTH "goose", CAT noun ].',
    "lrules.tdl": PLURAL,
    "irregs.tab": "#| geeses plural goose |#\ngeese plural goose\nmice plurl mouse\n",
}
TOP_FILE = "".join(
    f':begin {start}. :include "{name}". :end {start.split()[0]}.\n'
    for start, name in (
        (":type", "types"),
        (":instance :status lex-entry", "lexicon"),
        (":instance :status lex-rule", "lrules"),
        (":instance :status rule", "rules"),
        (":instance", "roots"),
    )
)


def extended(more):
    return FILES | {name: FILES.get(name, b"") + text.encode() for name, text in more.items()}


def counts(files, *texts):
    """The counts, which the source and its LTAG agree on."""
    files = Memory("g", files) if isinstance(files, dict) else files
    source = source_parser(files)
    ltag = Workbench(compile_tdl(files, separate_readings=True).grammar)
    found = [source.parse(text.split()).count for text in texts]
    assert [ltag.answer(text, tokenized=True).count for text in texts] == found
    return found


DEFAULTS = """
    name := sign & [ CAT np, NUM /l sg ].
    group := name & [ NUM num /l pl ].
    many := sign & [ NUM /l pl ].
    unsure := name & many.
    lasting := sign & [ CAT np, NUM /p sg ].
    copying := sign & [ CAT np, NUM /l #n, ARGS < [ CAT p, NUM /l #n ] > ].
"""


@pytest.mark.parametrize(
    ("entry", "singular_and_plural"),
    [
        ("name", [1, 0]),
        ("name & [ NUM pl ]", [0, 1]),
        ("name & [ NUM /l pl ]", [0, 1]),
        ("group", [0, 1]),
        ("unsure", [1, 1]),
        ("lasting", [1, 1]),
        ("sign & [ CAT p, NUM pl ]", [0, 1]),
    ],
)
def test_the_most_specific_default_holds_and_equal_ones_cancel(entry, singular_and_plural):
    more = {
        "types.tdl": DEFAULTS,
        "lexicon.tdl": f'x := {entry} & [ ORTH "x" ]. ; and/or ',
        "lrules.tdl": "copy := copying.",
    }
    assert counts(extended(more), "x hunts", "x hunt") == singular_and_plural


def test_words_that_differ_in_case_have_each_others_readings():
    files = extended({"lexicon.tdl": 'kims := sign & [ ORTH "Kim", CAT np, NUM pl ].'})
    assert counts(files, "Kim hunts", "kim hunt", "Kim hunt") == [1, 1, 1]


def test_verify_ignores_case_and_punctuation_as_delphin_does(tmp_path):
    folder = write_folder(tmp_path, FILES)
    [row] = answers("verify", folder, stdin="kim HUNTS Owls.\n")
    assert (row["hpsg"], row["ltag"]) == ({"count": 1}, {"count": 1})


@pytest.mark.parametrize(
    ("settings", "regular"),
    [
        ({}, 1),
        ({"top.tdl": TOP_FILE, "top.set": "irregular-forms-only.\n"}, 0),
        ({"top.tdl": TOP_FILE, "config.tdl": 'grammar-top := "top.tdl".'}, 0),
    ],
)
def test_an_irregular_form_blocks_the_regular_where_the_parser_would(settings, regular):
    assert counts(extended(GOOSE | settings), "geese hunt", "gooses hunt") == [1, regular]


def test_irregular_forms_of_an_unknown_rule_are_warned_of():
    warnings = compile_tdl(Memory("g", extended(GOOSE))).report.warnings
    assert warnings[0].startswith("irregs.tab, line 3: plurl is no lexical rule")


def test_a_word_may_take_more_than_seven_different_rules():
    slots = range(9)
    more = {
        "types.tdl": "".join(f"c{n} := cat." for n in slots),
        "lexicon.tdl": 'x := sign & [ ORTH "x", CAT c0 ].',
        "lrules.tdl": "".join(
            f"r{n} :=\n%suffix (* {n})\nsign & [ CAT {f'c{n + 1}' if n < 8 else 'np'},"
            f" ARGS < [ CAT c{n} ] > ].\n"
            for n in slots
        ),
    }
    assert counts(extended(more), "x012345678 hunts") == [1]


def test_a_script_reads_settings_above_its_folder_only_if_it_is_named(tmp_path):
    script = '(lkb-load-lisp (parent-directory) "globals.lsp")' + "".join(
        f'(read-tdl-{kind}-file-aux (lkb-pathname (this-directory) "{name}.tdl"))'
        for kind, name in (("type", "types"), ("lex", "lexicon"), ("grammar", "rules"))
    )
    roots = "root := sign & [ CAT s ],\n status: other. fragment := sign & [ CAT np ]."
    folder = write_folder(tmp_path / "toy", extended({"script": script, "types.tdl": roots}))
    (tmp_path / "globals.lsp").write_text("(defparameter *start-symbol* '(fragment))")
    assert counts(folder / "script", "kim", "kim hunts") == [1, 0]
    assert compile_tdl(folder / "script").grammar.title == "toy"
    assert counts(folder, "kim", "kim hunts") == [0, 1]
    assert "give script itself" in compile_tdl(folder).report.warnings[0]


def test_a_label_may_ask_for_a_string_that_signs_leave_open():
    more = {
        "types.tdl": """label := sign & [ NAME string ].
            box := *top* & [ TEXT string ]. sign :+ [ BOX box ].""",
        "labels.tdl": """a := label & [ NAME "Plain", CAT s, BOX.TEXT "" ].
            b := label & [ NAME "Other", CAT s ].""",
    }
    assert compile_tdl(Memory("g", extended(more))).grammar.axiom == "Plain"
