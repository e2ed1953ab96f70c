import re

import pytest

from rental import samples
from rental.convert.classes import CLASSES, classify
from rental.convert.converter import Converter
from rental.convert.parser import ConvertedParser
from rental.formats import suites
from rental.ltag.lint import lint
from rental.ltag.reference import ReferenceParser
from rental.words.tokenizer import tokenize

ITEMS = suites.loads(samples.SUITE.read_text(encoding="utf-8"))

# A by-phrase is an agent or a place, and attachments of n phrases are counted by Catalan's numbers.
AMBIGUOUS = {
    "The cat was chased by the dog.": 2,
    "The book was put on the table by Kim.": 3,
    "Kim saw the man with the telescope.": 2,
    "Kim saw the man with the telescope in the park.": 5,
    "Kim saw the man with the telescope in the park near the garden.": 14,
}


@pytest.fixture(scope="module", params=["ltag", "hpsg"])
def answers(request, sample):
    is_ltag = request.param == "ltag"
    parser = ReferenceParser(sample) if is_ltag else ConvertedParser(Converter(sample).complete())
    return {item.text: parser.parse(tokenize(item.text, sample.morphology.forms)) for item in ITEMS}


def test_each_sentence_has_the_readings_that_it_should(answers):
    expected = {item.text: 0 if item.starred else AMBIGUOUS.get(item.text, 1) for item in ITEMS}
    assert {text: answer.count for text, answer in answers.items()} == expected


def test_no_starred_sentence_fails_for_want_of_a_word(answers):
    assert [word for answer in answers.values() for word in answer.unknown] == ["wombat"]


def test_the_suite_uses_every_tree(answers, sample):
    derivations = (each.derivation(n) for each in answers.values() for n in range(each.count))
    assert set(re.findall(r"(?:alpha|beta)\w+", " ".join(map(str, derivations)))) == {*sample.trees}


def test_it_has_every_class_of_tree(sample):
    assert set(map(classify, sample.trees.values())) == set(CLASSES)


def test_lint_finds_nothing(sample):
    assert list(lint(sample)) == []
