"""Grammars by several authors have TuLiPA's counts, and keep them and their meaning on export."""

import csv
import gc
from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import pytest

from rental import formats
from rental.convert.converter import Converter
from rental.convert.parser import ConvertedParser
from rental.formats import native, xmg
from rental.ltag.reference import ReferenceParser
from rental.words.tokenizer import split_tokens
from rental.workbench import Workbench
from tests.support.shared import SHARED, needs_shared

pytestmark = needs_shared

FOLDER = SHARED / "grammars" / "xmg"
WITH_MEANING = ("alternations-combined", "caused-motion", "frenchtag-core", "tulipa-verbs")
NAMES = (*WITH_MEANING, "arabtag", "probes", "tulipa-copy", "xmg-xtag-core")
WITH_TRACES = ("frenchtag-core", "xmg-xtag-core")

# TuLiPA lists a derivation once for each analysis of this word that fits it.
LISTED_TWICE = {
    ("frenchtag-core", "Jean qui aime Marie dort"): "aime",
    ("xmg-xtag-core", "Bill and Mary sleep"): "sleep",
}
# TuLiPA gives both uses of "the" one number. It parses "the men love a woman".
MISSED = ("xmg-xtag-core", "the men love the woman")
OUR_COUNTS = dict.fromkeys([*LISTED_TWICE, MISSED], 1)


@pytest.fixture(scope="module", autouse=True)
def few_collections():
    """As on the command line. Looking for cycles would take half of these tests' time."""
    before = gc.get_threshold()
    gc.set_threshold(200_000, 20, 20)
    yield
    gc.set_threshold(*before)
    for each in (read, derivations, exported):
        each.cache_clear()


@cache
def read(name):
    return formats.load(FOLDER / name, childless="empty" if name in WITH_TRACES else None)


@cache
def rows(name):
    with (FOLDER / name / "expected.tsv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def answers(parser, name):
    return [parser.parse(split_tokens(row["sentence"]), axiom=row["axiom"]) for row in rows(name)]


def notations(found):
    return [sorted(map(str, answer.derivations())) for answer in found]


def hpsg(grammar):
    return ConvertedParser(Converter(grammar).converted)


@cache
def derivations(name):
    return notations(answers(hpsg(read(name)), name))


@cache
def exported(name):
    return xmg.files(read(name))


def test_every_grammar_is_tried():
    assert sorted(path.parent.name for path in FOLDER.glob("*/expected.tsv")) == sorted(NAMES)


@pytest.mark.parametrize("name", NAMES)
def test_both_parsers_have_tulipas_counts(name):
    sentences = [row["sentence"] for row in rows(name)]
    counts = [OUR_COUNTS.get((name, row["sentence"]), int(row["parses"])) for row in rows(name)]
    found = answers(ReferenceParser(read(name)), name)
    assert [*zip(sentences, (each.count for each in found), strict=True)] == [
        *zip(sentences, counts, strict=True)
    ]
    assert derivations(name) == notations(found)


@pytest.mark.parametrize(("name", "sentence"), LISTED_TWICE)
def test_tulipa_counts_one_derivation_for_each_analysis(name, sentence):
    grammar, word = read(name), LISTED_TWICE[name, sentence]
    listed = []
    for analysis in grammar.morphology.forms[word]:
        forms = {**grammar.morphology.forms, word: (analysis,)}
        alone = replace(grammar, morphology=replace(grammar.morphology, forms=forms))
        listed += map(str, ReferenceParser(alone).parse(sentence.split()).derivations())
    [row] = (row for row in rows(name) if row["sentence"] == sentence)
    assert (len(listed), len(set(listed))) == (int(row["parses"]), 1)


def test_the_sentence_that_tulipa_misses_is_built_like_one_that_it_parses():
    name, sentence = MISSED
    found = dict(zip((row["sentence"] for row in rows(name)), derivations(name), strict=True))
    assert found[sentence] == found["the man loves the woman"] != []


def test_arabic_vowels_may_be_typed_in_either_order():
    workbench = Workbench(read("arabtag"))
    for marks in ("\u0651\u064e", "\u064e\u0651"):
        sentence = f"هُن{marks} في ال منزلِ"
        assert workbench.answer(sentence, tokenized=True, axiom="pn").count == 1


@pytest.mark.parametrize("name", NAMES)
def test_our_own_format_holds_all_of_it(name, tmp_path):
    native.dump(read(name), tmp_path)
    assert formats.load(tmp_path) == read(name)


@pytest.mark.parametrize("name", NAMES)
def test_written_as_xmg_it_keeps_its_trees_and_derivations(name, tmp_path):
    for file, content in exported(name).items():
        (tmp_path / file).write_bytes(content)
    again = formats.load(tmp_path)
    assert list(again.trees) == list(read(name).trees)
    assert notations(answers(hpsg(again), name)) == derivations(name)


def shape(element):
    return element.tag, element.attrib, (element.text or "").strip(), [*map(shape, element)]


def variable(element):
    return element.get("coref") or element.get("varname")


def uses(holder, path):
    """Each variable with its path, on whichever side of a node."""
    for feature in holder.findall("fs/f"):
        name = feature.get("name")
        inner = path if name in ("top", "bot") else (*path, name)
        yield from ((variable(value), inner) for value in feature)
        yield from uses(feature, inner)


def meanings_of_trees(xml):
    """Each tree's semantics and frames, and where their variables stand in its syntax."""
    found = {}
    for entry in ElementTree.fromstring(xml).iter("entry"):
        parts = [part for part in entry if part.tag in ("semantics", "frame") and len(part)]
        known = {variable(each) for part in parts for each in part.iter()} - {None}
        holders = [*entry.findall("tree//narg"), *entry.findall("interface")]
        places = (use for number, each in enumerate(holders) for use in uses(each, (number,)))
        links = {use for use in places if use[0] in known}
        found[entry.get("name")] = sorted(map(shape, parts), key=lambda part: part[0]), links
    return found


def meanings_of_lemmas(xml):
    return sorted(
        (lemma.get("name"), anchor.get("tree_id"), str(shape(part)))
        for lemma in ElementTree.fromstring(xml).iter("lemma")
        for anchor in lemma
        for part in anchor.findall("sem")
        if len(part)
    )


@pytest.mark.parametrize("name", WITH_MEANING)
def test_written_as_xmg_it_keeps_its_semantics_and_frames(name):
    trees, lemmas = ((FOLDER / name / file).read_bytes() for file in ("grammar.xml", "lemma.xml"))
    before = meanings_of_trees(trees), meanings_of_lemmas(lemmas)
    assert any(links for _, links in before[0].values()) or before[1]
    assert meanings_of_trees(exported(name)["grammar.xml"]) == before[0]
    assert meanings_of_lemmas(exported(name)["lemma.xml"]) == before[1]
