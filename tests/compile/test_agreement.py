"""The LTAG, written and read back, against known counts and against its source."""

from functools import cache
from itertools import product
from pathlib import Path

import pytest

from rental import formats
from rental.compile import SourceParser, compile_tdl, relevance
from rental.compile.tdl.reading import read_grammar
from rental.formats import native
from rental.formats.sources import Folder, Memory
from rental.ltag.reference import ReferenceParser
from rental.progress import no_note, no_progress
from rental.workbench import Workbench
from tests.compile.sentences import generated, near_misses, short_strings
from tests.support.files import read_folder, write_folder
from tests.support.shared import SHARED, needs_shared

OWN = Path(__file__).parent / "grammars"
FOLDERS = {
    **{name: SHARED / "grammars" / "lkb" / name for name in ("g5lex", "g6morph", "g8gap")},
    "toy": SHARED / "examples" / "tdl",
    **{folder.name: folder for folder in sorted(OWN.iterdir())},
}
SHARED_NAMES = [pytest.param(n, marks=needs_shared) for n in FOLDERS if not (OWN / n).is_dir()]
ALL_NAMES = [*SHARED_NAMES, *(name for name in FOLDERS if (OWN / name).is_dir())]


class Pair:
    def __init__(self, folder, out, **options):
        self.source = read_grammar(Folder(folder), None, no_note, no_progress)
        self.hpsg = SourceParser(self.source)
        compilation = compile_tdl(folder, **options)
        self.report = compilation.report
        native.dump(compilation.grammar, out)
        self.ltag = Workbench(formats.load(out))
        self.words = sorted({token for form in self.hpsg.forms for token in form.lower().split()})

    def count(self, sentence):
        return self.ltag.answer(sentence, tokenized=True).count

    def agreed(self, strings):
        """The counts, once both grammars have given them."""
        counts = {" ".join(each): self.hpsg.parse(each).count for each in strings}
        assert {text: self.count(text) for text in counts} == counts
        return counts


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    @cache
    def made(name, **options):
        return Pair(FOLDERS[name], tmp_path_factory.mktemp(name), **options)

    return made


@pytest.mark.parametrize("name", SHARED_NAMES)
def test_every_expected_count_is_met(pair, name):
    lines = (FOLDERS[name] / "expected.tsv").read_text().splitlines()
    rows = [line.split("\t") for line in lines if line[0].isdigit()]
    expected = {text: int(count) for count, text in rows}
    assert pair(name).agreed(text.split() for text in expected) == expected
    reference = ReferenceParser(pair(name).ltag.grammar)
    assert {text: reference.parse(text.split()).count for text in expected} == expected


@needs_shared
@pytest.mark.parametrize("name", ["g5lex", "g6morph", "g8gap"])
def test_all_short_strings_agree(pair, name):
    assert any(pair(name).agreed(short_strings(pair(name).words, 3)).values())


@needs_shared
@pytest.mark.parametrize("name", ["g6morph", "g8gap"])
def test_dative_sentences_agree(pair, name):
    objects = ("the cat", "those cats", "that cats", "to the cat", "near the cat", "")
    parts = product(
        ("the dog", "those dogs"), ("gave", "gives", "give", "chased"), objects, objects
    )
    counts = pair(name).agreed(" ".join(each).split() for each in parts)
    assert counts["the dog gave the cat those cats"] == 1
    assert counts["those dogs give the cat to the cat"] == 1
    assert counts["those dogs gives the cat to the cat"] == 0
    assert counts["the dog gave to the cat the cat"] == 0


@pytest.mark.parametrize("name", ALL_NAMES)
def test_generated_sentences_and_near_misses_agree(pair, name):
    sentences = generated(pair(name).source, tries=700)[:100]
    assert len(sentences) >= 10
    assert all(pair(name).agreed(sentences).values())
    assert 0 in pair(name).agreed(near_misses(sentences, 3)).values()


@pytest.mark.parametrize("name", ALL_NAMES)
def test_the_result_is_lint_clean(pair, name):
    assert pair(name).ltag.lint() == []


@pytest.mark.parametrize(
    ("name", "sentence", "count"),
    [
        ("verb-final", "New York sieht müde Kinder", 0),
        ("verb-final", "New York müde Kinder sieht", 1),
        ("verb-final", "er Kinder seht", 0),
        ("verb-final", "er euch Kinder gibt", 1),
        ("verb-final", "er Kinder euch gibt", 0),
        ("verb-final", "Anna oft zulachen scheint", 2),
        ("verb-final", "Kinder zulachen scheint", 0),
        ("verb-final", "er zulachen", 0),
        ("appending", "kim kim says kim sees", 1),
        ("appending", "kim says kim sees", 0),
        ("appending", "kim kim sleeps", 0),
        ("categorial", "kim sees the old old owl", 1),
        ("categorial", "kim and kim and kim hoots", 2),
        ("categorial", "hoots kim", 0),
        ("phrase-structure", "kim and kim hunt", 1),
        ("phrase-structure", "kim and kim hunts", 0),
        ("phrase-structure", "kim hunts owls with owls with kim", 5),
    ],
)
def test_other_kinds_of_grammar_keep_their_counts(pair, name, sentence, count):
    assert pair(name).agreed([sentence.split()]) == {sentence: count}


@pytest.mark.parametrize("name", ["verb-final", "categorial", "phrase-structure"])
def test_short_strings_of_other_kinds_of_grammar_agree(pair, name):
    assert any(pair(name).agreed(short_strings(pair(name).words[:9], 3)).values())
    assert pair(name).report.approximations == ()


@needs_shared
def test_trees_and_families_have_a_linguists_names(pair):
    grammar = pair("g8gap").ltag.grammar
    families = {family.name: [tree.name for tree in family.trees] for family in grammar.families}
    assert {"alphaS_np_V_np", "alphaS_np_np_V_e"} <= set(families["trans-verb"])
    assert grammar.trees["betaVP_vp_P_np"].is_auxiliary
    assert pair("g8gap").report.selection == ("COMPS", "SPR", "HEAD.MOD", "GAP")


def test_other_selection_features_give_other_trees_and_the_same_counts(pair):
    proposed, chosen = pair("verb-final"), pair("verb-final", selection=("objekte", "KOPF.ZU"))
    assert chosen.report.selection == ("SYN.OBJEKTE", "SYN.KOPF.ZU")
    assert "SYN.SUBJEKT" in chosen.report.alternatives
    assert chosen.ltag.grammar.trees.keys() != proposed.ltag.grammar.trees.keys()
    sentences = generated(chosen.source, tries=300)[:60]
    assert all(chosen.agreed(sentences).values())


def phrase_structure(**more):
    files = {path.name: path.read_text() for path in (OWN / "phrase-structure").iterdir()}
    return files | {f"{name}.tdl": files[f"{name}.tdl"] + text for name, text in more.items()}


def test_readings_of_one_word_are_merged_and_reported_or_else_kept_apart(tmp_path):
    words = (
        'a := sign & [ ORTH "deer", CAT np, NUM sg ]. b := sign & [ ORTH "deer", CAT np, NUM pl ].'
    )
    folder = write_folder(tmp_path / "tdl", phrase_structure(lexicon=words))
    merged, apart = (
        Pair(folder, tmp_path / "a"),
        Pair(folder, tmp_path / "b", separate_readings=True),
    )
    assert (merged.count("deer hunts deer"), apart.count("deer hunts deer")) == (1, 2)
    assert merged.hpsg.parse(["deer", "hunts", "deer"]).count == 2
    assert "can lower the count with deer" in merged.report.approximations[0]
    assert apart.report.approximations == ()


def test_a_rule_that_feeds_itself_is_cut_and_reported(tmp_path):
    rule = "again := sign & [ CAT s, ARGS < [ CAT s ] > ]."
    both = Pair(write_folder(tmp_path / "tdl", phrase_structure(rules=rule)), tmp_path / "ltag")
    assert both.hpsg.parse(["kim", "hunts"]).count is None
    assert both.count("kim hunts") == 3
    assert "the rule again applies to its own result without end" in both.report.approximations[0]


def test_an_ignored_feature_lets_more_parse_and_is_reported():
    compilation = compile_tdl(OWN / "phrase-structure", ignore=["num"])
    assert Workbench(compilation.grammar).answer("kim hunt").count == 1
    assert compilation.report.approximations == ("what signs ask of NUM is ignored",)


def test_several_roots_all_start_a_sentence():
    files = phrase_structure(roots="fragment := sign & [ CAT np, NUM pl ].")
    source = Memory("two roots", {name: text.encode() for name, text in files.items()})
    ltag = Workbench(compile_tdl(source).grammar)
    assert [ltag.answer(text).count for text in ("kim hunts", "owls", "kim")] == [1, 1, 0]


def test_lists_that_types_append_are_gaps_or_only_gather(pair):
    report = pair("appending").report
    assert (report.left_out, report.approximations) == (("RELS",), ())


def test_a_boolean_that_types_compute_from_different_values_is_reported(tmp_path):
    files = read_folder(OWN / "appending")
    files["lexicon.tdl"] += b'nobody := noun & [ ORTH "nobody", NEG.ON yes ].'
    report = compile_tdl(Memory("g", files)).report
    assert "ON is not computed from the values of other trees" in report.approximations


DIFFERENCE_LISTS = """
    dlist := *top* & [ LIST list, LAST list ]. sign :+ [ GAP dlist ]. full := sign & [ GAP <! !> ].
"""


@pytest.mark.parametrize(
    ("root", "rule", "counts"),
    [
        ("full", "ARGS < [ CAT np, GAP #g ] >", {"a": 0, "b": 1}),
        ("sign", "ARGS < [ CAT np, GAP #g ], [ CAT np, GAP #g ] >", {"a b": 0, "a a": 1, "b b": 1}),
    ],
)
def test_a_list_that_is_read_by_a_type_or_by_sharing_is_kept(tmp_path, root, rule, counts):
    files = phrase_structure(types=DIFFERENCE_LISTS) | {
        "lexicon.tdl": """a := sign & [ ORTH "a", CAT np, GAP <! sg !> ].
            b := sign & [ ORTH "b", CAT np, GAP <! !> ].""",
        "rules.tdl": f"rule := sign & [ CAT s, GAP #g, {rule} ].",
        "roots.tdl": f"root := {root} & [ CAT s ].",
    }
    both = Pair(write_folder(tmp_path / "tdl", files), tmp_path / "ltag")
    assert both.agreed(text.split() for text in counts) == counts


def test_where_every_value_is_kept_a_shared_one_stays_shared(tmp_path, monkeypatch):
    monkeypatch.setattr(relevance, "MAX_VISITS", 0)
    words = "".join(
        f'{word} := sign & [ ORTH "{word}", CAT {cat}, BOX.IN {num} ].'
        for word, cat, num in (("a", "np", "sg"), ("b", "np", "pl"), ("c", "v", "sg"))
    )
    files = phrase_structure(types="box := *top* & [ IN num ]. sign :+ [ BOX box ].") | {
        "lexicon.tdl": words + 'd := sign & [ ORTH "d", CAT conj ].',
        "rules.tdl": """rule := sign &
            [ CAT s, ARGS < [ CAT np, BOX #b ], [ CAT np, BOX #b ], [ CAT conj ] > ].""",
    }
    both = Pair(write_folder(tmp_path / "tdl", files), tmp_path / "ltag")
    assert both.agreed([["a", "a", "d"], ["a", "b", "d"]]) == {"a a d": 1, "a b d": 0}


def test_roots_that_exclude_each_other_are_reported_if_one_reading_meets_both():
    roots = "one := sign & [ CAT s, NUM sg ]. many := sign & [ CAT s, NUM pl ]."
    files = phrase_structure() | {"roots.tdl": roots}
    report = compile_tdl(Memory("g", {name: text.encode() for name, text in files.items()})).report
    assert report.approximations == ("a reading that meets several roots counts once for each",)
