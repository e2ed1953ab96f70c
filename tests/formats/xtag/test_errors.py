import re

import pytest
from hypothesis import given, settings

from rental.errors import GrammarSyntaxError
from rental.formats import xtag
from rental.formats.sources import Memory
from rental.progress import no_progress
from tests.support.damage import assert_read_or_placed, damaged
from tests.support.files import edited
from tests.support.small_xtag import FILES

FAMILY, LEXICON = "grammar/Tnx0V.trees", "syntax/syntax.flat"
TEMPLATES, FORMS = "syntax/templates.lex", "morphology/forms.flat"


def read(files):
    source = Memory("small", {name: text.encode() for name, text in files.items()})
    return xtag.read(source, "small.gram", no_progress)


@pytest.mark.parametrize(
    ("file", "old", "new", "line", "cause"),
    [
        ("small.gram", "defgrammar", "defun", 1, "expected (defgrammar"),
        ("small.gram", '"Tnx0V"', '"Tnx0W"', 8, "grammar/Tnx0W.trees is missing"),
        ("small.gram", '"Tnx0V"', '"../../Tnx0V"', 8, "lies outside the grammar's folder"),
        ("small.gram", ":family-files", ":family-file", 8, "is :family-files meant?"),
        ("small.gram", "<wh> =", "<wh>", 6, "expected = after the path"),
        ("small.gram", '"dat")))', '"dat"))', 3, "never closed"),
        (FAMILY, "NP_0:<agr> =", "NP_0:<agr> is", 6, "expected = after the path"),
        (FAMILY, "NP_0:<agr>", "NP_0:<agr", 6, "expected a path"),
        (FAMILY, ":substp T))", ":substp))", 9, ":substp has no value"),
        (FAMILY, ":substp T))", ":substp T)))", 9, ") closes nothing"),
        (FAMILY, '(("NP" . "0"))', "NP", 9, "expected a label"),
        (FAMILY, "Inx0V", "NXN", 10, "already a tree named alphaNXN (grammar/lex.trees, line 1)"),
        (FAMILY, 'base")', "base)", 11, "string is never closed"),
        (FAMILY, "; Intransitives", "<<<<<<< HEAD", 1, "expected ( but found <<<<<<<"),
        (FAMILY, "; Intransitives", "(" * 500, 1, "100 nodes deep at most"),
        (LEXICON, "<<INDEX>>out", "out", 2, "starts with <<INDEX>>"),
        (LEXICON, "<<POS>>P1", "", 2, "<<POS>>category for each word"),
        (LEXICON, "<<TREES>>\x03vxPnx", "", 2, "no <<TREES>> or <<FAMILY>>"),
        (TEMPLATES, "= base!", "= base", 5, "@BASE lacks its final !"),
        (TEMPLATES, "<agr num> = plur", "<agr num> =", 4, "expected a value"),
        (TEMPLATES, "@PRES", "PRES", 7, "expected a template's name"),
        (FORMS, "\tV 3sg PRES", "", 2, "its lemma, part of speech"),
        ("syntax_morph.mapping", "V -> V", "V -> PropN", 2, "PropN already has the category N"),
        ("syntax_morph.mapping", "V -> V", "V V", 2, "expected a line such as"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_broken_file_is_named_with_line_and_cause(file, old, new, line, cause):
    with pytest.raises(GrammarSyntaxError, match=f"^{file}, line {line}: .*{re.escape(cause)}"):
        read(edited(FILES, file, old, new))


def test_the_caret_counts_a_strings_escapes():
    files = edited(FILES, FAMILY, "= imp V.t:<mode> =", '= \\"imp\\" V.t:<mode> ~')
    with pytest.raises(GrammarSyntaxError) as raised:
        read(files)
    assert raised.value.text[raised.value.column - 1 :].startswith(" ~ base")


@settings(max_examples=400)
@given(damaged(FILES, '()";:<>=#@!\\. \n\t\x06'))
def test_any_damage_is_read_or_placed(files):
    assert_read_or_placed(read, files)
