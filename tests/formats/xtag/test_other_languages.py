"""Grammars in the XTAG layout that share none of the English one's conventions."""

import re

import pytest

from rental.errors import RentalError
from rental.formats import xtag
from rental.formats.sources import Memory
from rental.progress import no_progress
from tests.support.equivalence import derivations
from tests.support.files import edited

GRAM, TREES, FAMILY = "small.gram", "lex.trees", "verbs.trees"
FILES = {
    GRAM: """\
(defgrammar small (:default-pathname "")
  (:tree-files "lex") (:family-files "verbs") (:lexicon-files "words"))
""",
    TREES: '("\x02DP") (((("DP"))) (((("Det")) :headp T)))\n',
    FAMILY: """\
("\x02DP-V") (((("IP"))) (((("DP")) :substp T)) (((("V")) :headp T)))
("\x02V") (((("IP"))) (((("pro")))) (((("V")) :headp T)))
""",
    "words.flat": """\
<<INDEX>>SUBJECT<<ENTRY>>SUBJECT<<POS>>Det<<TREES>>\x02DP
<<INDEX>>VERB<<ENTRY>>VERB<<POS>>V<<FAMILY>>verbs
""",
}


def read(files, saved_as="utf-8", **options):
    notes = []
    source = Memory("small", {name: text.encode(saved_as) for name, text in files.items()})
    return xtag.read(source, GRAM, no_progress, note=notes.append, **options), "\n".join(notes)


def worded(subject, verb):
    words = FILES["words.flat"].replace("SUBJECT", subject).replace("VERB", verb)
    return FILES | {"words.flat": words}


def saying(settings, files=FILES):
    return files | {GRAM: f"{files[GRAM]}#+rental ({settings})"}


def test_axiom_and_empty_labels_are_worked_out_and_the_user_is_told():
    grammar, notes = read(FILES)
    assert derivations(grammar, "SUBJECT VERB") == ["(alphaDP-V@2 1:(alphaDP@1))"]
    assert derivations(grammar, "VERB") == ["(alphaV@1)"]
    assert "a sentence is taken to be IP" in notes
    assert "leaves labelled pro are taken to be empty" in notes


def test_what_the_gram_file_says_is_not_guessed():
    grammar, notes = read(saying(':axiom "IP" :empty-labels ("X")'))
    assert derivations(grammar, "pro VERB") == ["(alphaV@1,2)"]
    assert notes == ""
    assert derivations(read(saying(':axiom "DP"'))[0], "SUBJECT") == ["(alphaDP@1)"]


@pytest.mark.parametrize("label", ["", "\x06p", "ε", "ϵ", "∅", "*T*", "PRO", "epsilon"])
def test_other_empty_labels(label):
    grammar, _ = read(edited(FILES, FAMILY, '"pro"', f'"{label}"'))
    assert derivations(grammar, "VERB") == ["(alphaV@1)"]


def test_a_label_that_may_be_a_word_stays_one():
    grammar, notes = read(edited(FILES, FAMILY, '"pro"', '"e"'))
    assert derivations(grammar, "e VERB") == ["(alphaV@1,2)"]
    assert "leaves labelled e are taken to be fixed words" in notes
    assert derivations(read(worded("pro", "jde"))[0], "jde") == []


@pytest.mark.parametrize(
    ("encoding", "subject", "verb"),
    [
        ("euc-kr", "철수가", "잔다"),
        ("koi8-r", "Мария", "спит"),
        ("iso-8859-2", "Łucja", "śpi"),
        ("shift_jis", "表が", "ある"),
        ("iso-2022-jp", "彼が", "寝る"),
    ],
)
def test_a_code_page_is_read_when_it_is_named(encoding, subject, verb):
    files = worded(subject, verb)
    assert read(files, encoding, encoding=encoding) == read(files)


def test_a_code_page_is_never_guessed_in_silence():
    with pytest.raises(RentalError, match=r"words.flat, line 1: .* \(--encoding\)"):
        read(worded("철수가", "잔다"), "euc-kr")
    _, notes = read(worded("Łucja", "śpi"), "iso-8859-2")
    assert "words.flat is not in UTF-8 and was read as windows-1252, which gives '£ucja'" in notes


def test_with_no_mapping_a_part_of_speech_that_labels_an_anchor_is_that_category():
    files = edited(FILES, GRAM, '"words")', '"words") (:morphology-files "forms")')
    grammar, notes = read(files | {"forms.flat": "she SUBJECT Det\noh oh Excl\n"})
    assert derivations(grammar, "she VERB") == ["(alphaDP-V@2 1:(alphaDP@1))"]
    assert "no anchor has these: Excl" in notes


def test_a_templates_name_may_hold_a_trees():
    files = edited(FILES, GRAM, '"words")', '"words") (:templates-files "t")')
    files = edited(files, "words.flat", "\x02DP", "\x02DP<<FEATURES>>#she_\x02DP")
    grammar, _ = read(files | {"t.lex": "#she_\x02DP Det.t:<case> = nom !"})
    assert grammar.lexicon[0].templates == (grammar.templates[0].name,) == ("#she_alphaDP",)


def test_what_is_not_read_or_not_used_is_told():
    files = edited(FILES, GRAM, '"words")', '"words") (:tagger "t") (:example-files "gone")')
    files["words.flat"] = "\n"
    _, notes = read(files | {TREES: FILES[TREES] + '("bare") (((("DP"))) (((("it")))))'})
    for said in ("section :tagger is unknown", "gone.flat is missing", "in no parse: bare"):
        assert said in notes
    assert "words.flat is empty" in notes


@pytest.mark.parametrize(
    ("settings", "cause"),
    [(':axion "S"', "there is no setting :axion"), (':empty-labels "e"', "takes a list such as")],
)
def test_a_wrong_setting_is_named(settings, cause):
    with pytest.raises(RentalError, match=f"^{GRAM}, line 3: .*{re.escape(cause)}"):
        read(saying(settings))


def test_a_misspelt_field_of_the_lexicon_is_told():
    files = edited(FILES, "words.flat", "verbs", "verbs<<FEATURE>>#past<<EXAMPLES>>It rained")
    assert re.search("have no effect: <<FEATURE>>$", read(files)[1], re.MULTILINE)
