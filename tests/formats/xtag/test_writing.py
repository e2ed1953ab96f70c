import csv
import re
from dataclasses import replace
from hashlib import sha256

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rental import formats, samples
from rental.convert.converter import Converter
from rental.convert.parser import ConvertedParser
from rental.errors import RentalError
from rental.formats import suites, xtag
from rental.formats.sources import Memory
from rental.ltag.grammar import FeatureTemplate, Grammar, LexiconEntry, Slot
from rental.ltag.trees import Family, Node, NodeKind, Tree
from rental.progress import no_progress
from rental.words.morphology import Analysis, Morphology
from rental.workbench import Workbench
from tests.support.files import read_folder, write_folder
from tests.support.random_grammars import random_grammar, short_strings
from tests.support.shared import GOLD_FILES, SHARED, gold_rows, needs_shared
from tests.support.small_xtag import FILES

# The fixture of that name hides the module in the tests that ask for it.
dump, files, losses = xtag.dump, xtag.files, xtag.losses


def read_back(grammar):
    written = files(grammar)
    assert len({name.casefold() for name in written}) == len(written)
    return xtag.read(Memory("export", written), next(iter(written)), no_progress, note=pytest.fail)


def parser_of(grammar):
    return ConvertedParser(Converter(grammar).converted)


def listed(answer):
    return sorted(map(str, answer.derivations()))


def test_xtag_comes_back_equal_and_gives_the_gold_derivations(xtag, tmp_path):
    dump(xtag, tmp_path)
    again, written = formats.load(tmp_path, note=pytest.fail), read_folder(tmp_path)
    assert again == xtag
    assert losses(xtag) == []
    assert len({name.casefold() for name in written}) == len(written)
    parser = parser_of(again)
    for row in (row for name in GOLD_FILES for row in gold_rows(name)[::40]):
        found = "".join(f"{each}\n" for each in listed(parser.parse(row["tokens"])))
        assert sha256(found.encode()).hexdigest() == row["sha256"]


def test_the_files_are_spelled_as_xtags_own(tmp_path):
    grammar = xtag.load(write_folder(tmp_path, FILES))
    written = {name: content.decode() for name, content in files(grammar).items()}
    assert written["syntax/syntax.flat"] == FILES["syntax/syntax.flat"].replace("sleep <", "sleep<")
    assert written["morphology/morph.flat"] == FILES["morphology/forms.flat"]
    assert written["syntax_morph.mapping"] == FILES["syntax_morph.mapping"]
    header, nodes = written["grammar/Tnx0V.trees"].split('("\x02Inx0V" ')[1].rsplit("\n", 2)[:2]
    assert ':UNIFICATION-EQUATIONS "\nS_r.b:<mode> = imp\nV.t:<mode> = base\n"' in header
    assert nodes == (
        ' (((("S" . "r"))) (((("PRO" . "")))) (((("\x06" . "")))) (((("V" . "")) :headp T)))'
    )


def test_the_sample_keeps_its_derivations(sample):
    before, after = Workbench(sample), Workbench(read_back(sample))
    for item in suites.load(samples.SUITE):
        assert listed(after.answer(item.text)) == listed(before.answer(item.text))
    assert losses(sample) == [
        "an abbreviation is written out, as an analysis for each alternative: plain, ed"
    ]


@pytest.mark.parametrize("seed", range(20))
def test_a_random_grammar_keeps_its_counts(seed):
    grammar = random_grammar(seed)
    before, after = parser_of(grammar), parser_of(read_back(grammar))
    for tokens in short_strings(grammar)[::2]:
        assert after.parse(tokens).count == before.parse(tokens).count


@needs_shared
@pytest.mark.parametrize("name", ["probes", "tulipa-copy", "caused-motion"])
def test_an_xmg_grammar_keeps_its_counts_and_is_told_what_it_loses(name):
    folder = SHARED / "grammars" / "xmg" / name
    grammar = formats.load(folder)
    again = read_back(grammar)
    before, after = parser_of(grammar), parser_of(again)
    with (folder / "expected.tsv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            tokens, axiom = row["sentence"].split(), row["axiom"]
            assert after.parse(tokens, axiom=axiom).count == before.parse(tokens, axiom=axiom).count
    assert [entry.slots for entry in again.lexicon] == [entry.slots for entry in grammar.lexicon]
    assert "such as semantics and frames, is left out" in "".join(losses(grammar))
    assert "xmg-" not in "".join(losses(grammar))


def one_word_grammar(family="f", tree="t", word="w", label="V", lemma="w", feature="x"):
    root = Node(("S",), children=(Node((label,), NodeKind.ANCHOR),))
    return Grammar(
        families=(Family(family, (Tree(tree, root),)),),
        lexicon=(LexiconEntry(lemma, (Slot(label, lemma),), (tree,), (family,)),),
        morphology=Morphology({word: (Analysis(lemma, "POS", (feature,)),)}, {"POS": label}),
        use_anchorless_trees=False,
        extras=(("defgrammar", "g"),),
    )


PARTS = [*'aB1_ \t\n"\\;#!/.:()<>éε', "<<X>>", ";;", "->", "alpha", "con", ".trees"]
TEXT = st.lists(st.sampled_from(PARTS), min_size=1, max_size=3).map("".join)


@settings(max_examples=400)
@given(st.sampled_from(["family", "tree", "word", "label", "lemma", "feature"]), TEXT)
def test_any_name_comes_back_or_its_loss_is_reported(place, text):
    grammar = one_word_grammar(**{place: text})
    written = files(grammar)
    again = xtag.read(Memory("export", written), "g.gram", no_progress)
    assert (again == grammar) != bool(losses(grammar))
    assert not any(re.search(r'[\0-\x20<>:"\\|?*]|(^|/)\.', name) for name in written)


def test_a_renamed_tree_or_family_is_still_selected():
    grammar = one_word_grammar("a/b", "my tree")
    assert listed(parser_of(read_back(grammar)).parse(["w"])) == ["(my_tree@1)"]
    assert losses(grammar) == [
        "a tree whose name XTAG cannot hold is renamed: my tree to my_tree",
        "a family whose name XTAG cannot hold is renamed: a/b to a_b",
    ]


def test_a_template_keeps_its_marks_and_comments():
    template = FeatureTemplate("@x", "<punct> = ! ; really!\n<a> = b ; last", "Why!")
    [again] = read_back(replace(one_word_grammar(), templates=(template,))).templates
    assert again == replace(template, equations='<punct> = "!", ; really!\n<a> = b ; last')


def test_settings_that_xtag_lacks_come_back_and_are_reported():
    grammar = replace(one_word_grammar(), axiom="IP")
    assert read_back(grammar) == grammar
    [loss] = losses(grammar)
    assert loss.endswith("which other tools skip: the axiom IP")


def test_an_export_replaces_an_earlier_one_and_nothing_else(tmp_path):
    write_folder(tmp_path, {"notes.txt": "mine"})
    dump(one_word_grammar("old"), tmp_path)
    dump(grammar := one_word_grammar("new"), tmp_path)
    assert read_folder(tmp_path) == files(grammar) | {"notes.txt": b"mine"}


@pytest.mark.parametrize("present", [FILES, {"syntax/syntax.flat": "mine"}], ids=["xtag", "file"])
def test_files_that_were_not_exported_are_not_written_over(present, tmp_path):
    before = read_folder(write_folder(tmp_path, present))
    with pytest.raises(RentalError, match="is in the way"):
        dump(one_word_grammar(), tmp_path)
    assert read_folder(tmp_path) == before
