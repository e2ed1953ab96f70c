"""Grammars from other formats as XMG XML: what they keep, and what is reported as lost."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

from rental import formats, samples
from rental.errors import RentalError
from rental.formats import suites, xmg
from rental.ltag.grammar import EMPTY_WORD
from rental.ltag.reference import ReferenceParser
from rental.workbench import Workbench
from tests.support.build import entry, grammar, tree
from tests.support.files import read_folder, write_folder
from tests.support.random_grammars import random_grammar, short_strings
from tests.support.small_xmg import FILES, files, node
from tests.support.small_xmg import entry as xml_entry

RAINS = (tree("verb", "(S V<>)"), entry("V=rains", "verb"))


def read_back(model, folder):
    xmg.dump(model, folder)
    return formats.load(folder)


def notations(answer):
    return answer.count, sorted(map(str, answer.derivations())) if (answer.count or 0) < 50 else []


def test_the_sample_keeps_all_but_its_start_equations_and_unknown_words(sample, tmp_path):
    again = replace(read_back(sample, tmp_path), start_equations=sample.start_equations)
    before, after = Workbench(sample), Workbench(again)
    texts = [item.text for item in suites.load(samples.SUITE)]
    changed = [t for t in texts if notations(before.answer(t)) != notations(after.answer(t))]
    assert changed == [text for text in texts if "wombat" in text] != []
    assert [line.partition(",")[0].partition(":")[0] for line in xmg.losses(sample)] == [
        "XMG has no start equations",
        "XMG has no defaults and no unknown words",
        "comments are not written",
    ]


def within_xmg(model):
    """Without start equations, empty anchors and trees that no word selects."""

    def filled(entries):
        return tuple(e for e in entries if all(slot.word != EMPTY_WORD for slot in e.slots))

    return replace(
        model,
        start_equations="",
        use_anchorless_trees=False,
        lexicon=filled(model.lexicon),
        defaults=filled(model.defaults),
    )


def test_random_grammars_keep_their_derivations(tmp_path):
    parsed = 0
    for seed in range(20):
        model = within_xmg(random_grammar(seed))
        before, after = ReferenceParser(model), ReferenceParser(read_back(model, tmp_path))
        for tokens in short_strings(model)[:40]:
            if not (expected := before.parse(tokens)).unknown:
                assert notations(after.parse(tokens)) == notations(expected), (seed, tokens)
                parsed += bool(expected.count)
    assert parsed > 100


def test_empty_co_anchors_and_trees_of_fixed_words_are_kept(tmp_path):
    model = grammar(
        tree("verb", "(S C<> V<>)"),
        tree("greeting", "(S good morning)"),
        entry("V=rains C=", "verb"),
    )
    assert xmg.losses(model) == []
    again = Workbench(read_back(model, tmp_path))
    assert [again.answer(text).count for text in ("rains", "good morning", "good")] == [1, 1, 0]


LOSSES = {
    "XMG has no start equations": grammar(*RAINS, start_equations="<mode> = ind"),
    "no word can select these trees, which have none: gap": grammar(*RAINS, tree("gap", "(X ε)")),
    "trees with errors were left out": grammar(*RAINS, tree("bad", "(S N<>)", "<a> = b")),
    "which TuLiPA skips: no": grammar(*RAINS, tree("no", "(S N<>)", "S:<a> = b, S:<a> = c")),
    "XML cannot hold control characters": grammar(*RAINS, entry("V=a\x01", "verb")),
    "what another format held beyond the model": grammar(*RAINS, extras=(("key", "value"),)),
}


@pytest.mark.parametrize("message", LOSSES)
def test_a_loss_is_reported(tmp_path, message):
    [line] = xmg.losses(LOSSES[message])
    assert message in line
    assert Workbench(read_back(LOSSES[message], tmp_path)).answer("rains").count == 1


def test_a_leafs_label_does_not_contradict_its_top(tmp_path):
    """TuLiPA unifies a node's plain features with its top, the label among them."""
    leaves = node("lex", "p", lex="par"), node("lex", "", phon="t")
    given = files(xml_entry("leaves", node("std", "s", node("anchor", "v"), *leaves)))
    written = xmg.files(formats.load(write_folder(tmp_path, given)))["grammar.xml"]
    plain = [
        {each.get("name"): each[0].get("value") for each in leaf.findall("narg/fs/f[sym]")}
        for leaf in ElementTree.fromstring(written).iterfind(".//node[@type='lex']")
    ]
    assert plain == [{"lex": "par", "cat": "p"}, {}]


def test_an_edit_shows_in_the_export_and_the_semantics_follow_it(tmp_path):
    formats.writer("native").dump(formats.load(write_folder(tmp_path / "xml", FILES)), tmp_path)
    path = tmp_path / "families" / "n0V.family"
    path.write_text(path.read_text().replace("np.t:<i>", "v.t:<subject>"))
    written = ElementTree.fromstring(xmg.files(formats.load(tmp_path))["grammar.xml"])
    assert written.find(".//node[@type='anchor']//f[@name='subject']/sym").get("varname") == "@X"
    assert written.find(".//semantics//sym").get("varname") == "@X"
    assert written.find(".//f[@name='i']") is None


def test_an_export_replaces_an_earlier_one_and_nothing_else(sample, tmp_path):
    xmg.dump(sample, write_folder(tmp_path, {"notes.txt": "mine"}))
    xmg.dump(grammar(*RAINS), tmp_path)
    assert read_folder(tmp_path) == {"notes.txt": b"mine", **xmg.files(grammar(*RAINS))}


def test_an_authors_own_files_are_never_written_over(sample, tmp_path):
    before = read_folder(write_folder(tmp_path, FILES))
    with pytest.raises(RentalError, match=r"grammar.xml is in the way"):
        xmg.dump(sample, tmp_path)
    assert read_folder(tmp_path) == before
