"""Files as people write them, and as they break them."""

import re

import pytest
from hypothesis import given, settings

from rental.errors import GrammarSyntaxError
from rental.formats import native
from rental.formats.native import layout
from rental.formats.sources import Memory
from rental.ltag.grammar import FeatureTemplate, LexiconEntry, Slot
from rental.progress import no_progress
from rental.words.morphology import Analysis
from tests.support import build
from tests.support.damage import assert_read_or_placed, damaged
from tests.support.files import edited

MAIN, VERBS = "grammar.rental", "families/verbs.family"
FILES = {
    MAIN: """\
rental-grammar 1
title A small grammar
start
  <mode> = ind
category Name N
family verbs.family
""",
    VERBS: """\
family verbs

; Kim sleeps.
tree intransitive
  (S NP! (VP V<>))  ; no object
  equations:
    NP.t:<agr> = V.t:<agr>

tree imperative
  (S ε V<>)
""",
    "families/nouns.family": "family nouns loose\ntree noun\n(NP N<>)",
    "templates.txt": "template @sg\n\t<agr> = sg\ntemplate #finite\n\tS.b:<mode> = ind\n",
    "lexicon.txt": """\
; Verbs
sleep V=sleep #finite families: verbs  ; and nap
"New York" N="New York" trees: noun @sg
""",
    "morphology.txt": "sleeps  sleep V sg | sleep N\nsleeps  sleeps Name\n",
}


def read(files):
    source = Memory("grammar", {name: text.encode() for name, text in files.items()})
    return layout.read(source, MAIN, no_progress)


def test_settings_have_defaults():
    grammar = read(FILES)
    assert (grammar.title, grammar.start_equations) == ("A small grammar", "<mode> = ind")
    assert (grammar.axiom, grammar.unknown_category, grammar.defaults) == ("S", "N", ())


def test_a_family_that_is_not_listed_comes_after_those_that_are():
    families = read(FILES).families
    assert [(each.name, each.loose) for each in families] == [("verbs", False), ("nouns", True)]


def test_a_tree_has_the_comments_above_it_and_among_its_nodes():
    tree = read(FILES).trees["intransitive"]
    assert (tree.comment, tree.equations) == ("Kim sleeps.\nno object", "NP.t:<agr> = V.t:<agr>")


def test_templates_entries_and_forms():
    grammar = read(FILES)
    assert grammar.templates[0] == FeatureTemplate("@sg", "<agr> = sg")
    assert grammar.lexicon == (
        LexiconEntry(
            "sleep", (Slot("V", "sleep"),), (), ("verbs",), ("#finite",), "Verbs\nand nap"
        ),
        LexiconEntry("New York", (Slot("N", "New York"),), ("noun",), (), ("@sg",)),
    )
    assert grammar.morphology.forms["sleeps"] == (
        Analysis("sleep", "V", ("sg",)),
        Analysis("sleep", "N"),
        Analysis("sleeps", "Name"),
    )


@pytest.mark.parametrize(
    "written",
    [
        '(S_r:NA NP|PP_0! (VP V<> "by" ε) S_f*)',
        "(S_r:na NP|PP_0↓\n(VP\nV◇ by:word ε:empty\n)\nS_f*\n)",
    ],
)
def test_the_marks_of_nodes(written):
    expected = build.tree("t", "(S_r^ NP|PP_0! (VP V<> by ε) S_f*)")
    assert native.loads_tree(f"tree t\n{written}") == expected


@pytest.mark.parametrize(
    ("file", "old", "new", "line", "cause"),
    [
        (MAIN, "grammar 1", "grammar 2", 1, "version 2 of the format"),
        (MAIN, "rental-grammar 1\n", "", 1, "expected rental-grammar 1"),
        (MAIN, "title", "titel", 2, "expected one of title, axiom"),
        (MAIN, "category Name N", "title Other", 5, "title is given twice"),
        (MAIN, "Name N", "Name", 5, "expected category PART-OF-SPEECH CATEGORY"),
        (MAIN, "= ind", "=", 4, "expected a value"),
        (MAIN, "verbs.family", "verb.family", 6, "families/verb.family is missing"),
        (VERBS, "family verbs\n", "\n", 4, "expected: family NAME"),
        (VERBS, "NP!", "NP", 5, "the leaf NP needs a mark"),
        (VERBS, "NP!", "NP!*", 5, "one of the marks"),
        (VERBS, "V<>))", "V<>)", 5, "( is never closed"),
        (VERBS, "V<>))", "V<>)))", 5, ") closes nothing"),
        (VERBS, "(VP ", "(VP " * 200, 5, "100 nodes deep at most"),
        (VERBS, "  equations:\n", "", 6, "expected a node"),
        (VERBS, "<agr> =", "<agr>", 7, "expected = after the path"),
        (VERBS, "imperative", "intransitive", 9, "already a tree named intransitive"),
        (VERBS, "(S ε V<>)", "", 9, "the tree has no nodes"),
        ("templates.txt", "@sg", "sg", 1, "starts with @ (for a word) or #"),
        ("templates.txt", "= ind", "ind", 4, "expected = after the path"),
        ("lexicon.txt", "families:", "family:", 2, "family: is not known here"),
        ("lexicon.txt", "V=sleep", "V", 2, "expected an anchor and its word"),
        ("lexicon.txt", 'York" trees', "York trees", 3, "quote is never closed"),
        ("morphology.txt", "sleeps Name", "Name", 2, "a lemma and a part of speech"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_broken_file_is_named_with_line_and_cause(file, old, new, line, cause):
    with pytest.raises(GrammarSyntaxError, match=f"^{file}, line {line}: .*{re.escape(cause)}"):
        read(edited(FILES, file, old, new))


def test_an_error_in_one_tree_points_into_its_text():
    with pytest.raises(GrammarSyntaxError) as raised:
        native.loads_tree("tree t\n  V<>\n  equations:\n    V.t:<a> = ,")
    assert (raised.value.line, raised.value.column) == (4, 15)


@settings(max_examples=400)
@given(damaged(FILES, '()";:<>=#@!*|{}\\ \n\t'))
def test_any_damage_is_read_or_placed(files):
    assert_read_or_placed(read, files)
