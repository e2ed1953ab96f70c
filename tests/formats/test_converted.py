import json
import re

import pytest

from rental import samples
from rental.convert.converter import Converter
from rental.convert.parser import ConvertedParser
from rental.errors import GrammarSyntaxError, RentalError
from rental.formats import converted, suites
from rental.words.tokenizer import tokenize
from tests.support.build import entry, grammar, tree
from tests.support.equivalence import converted_text


@pytest.fixture(scope="module")
def text(sample):
    return converted_text(sample)


def parses(text):
    """Each sentence of the sample's suite with each derivation, and the rules that it needs."""
    loaded = converted.loads(text, "out.json")
    parser, found = ConvertedParser(loaded), {}
    for item in suites.loads(samples.SUITE.read_text()):
        forest = parser.chart(tokenize(item.text.rstrip(".?"), loaded.hpsg.words)).forest
        for index in range(forest.count):
            rules = {each.rule for each in parser.hpsg.constituents(forest.parse(index))}
            found[item.text, str(parser.derivation(forest, index))] = rules
    return found


def test_a_file_read_and_written_again_is_the_same(text):
    assert converted.dumps(converted.loads(text)) == text


@pytest.mark.parametrize(
    "rule", ["left-substitution", "right-substitution", "left-adjunction", "right-adjunction"]
)
def test_without_a_rule_exactly_the_parses_that_need_it_are_gone(text, rule):
    content, before = json.loads(text), parses(text)
    del content["rules"][rule]
    after = parses(json.dumps(content))
    assert after == {key: rules for key, rules in before.items() if rule not in rules}
    assert 0 < len(after) < len(before)


def test_any_name_stays_text():
    name, word = '~a "b" [c] |\\', 'é"#<'
    made = grammar(tree(name, "(S V<> P<>)"), entry(f"V={word} P={word}", families="loose"))
    answer = ConvertedParser(converted.loads(converted_text(made))).parse([word, word])
    assert [each.tree for each in answer.derivations()] == [name]


@pytest.mark.parametrize(
    ("pattern", "replacement", "cause"),
    [
        (r'"version": 1', '"version": 2', "reads version 1, not 2"),
        (r'"axiom": "S"', '"axiom": 3', "axiom: expected text, found a number"),
        (r'"sign": "phrase \[', '"sign": "phrase [[', "rules unary: expected a name, at character"),
        (r'"description"', '"descripton"', "rules unary: unknown key descripton"),
        (r'(?m)^  "the": "\w+"', '  "the": "lost"', "words the: lost is not among the paradigms"),
        (r'"title":', "title:", "not valid JSON"),
    ],
)
def test_a_damaged_file_names_line_and_cause(text, pattern, replacement, cause):
    line = text.count("\n", 0, re.search(pattern, text).start()) + 1
    with pytest.raises(GrammarSyntaxError, match=cause) as raised:
        parses(re.sub(pattern, replacement, text, count=1))
    assert (raised.value.file, raised.value.line) == ("out.json", line)


def test_a_file_cut_short_says_so(text):
    with pytest.raises(GrammarSyntaxError, match="cut short"):
        converted.loads(text[: len(text) // 2])


def test_other_json_is_refused():
    with pytest.raises(GrammarSyntaxError, match="no converted grammar"):
        converted.loads('{"trees": []}')


def test_a_failed_write_names_the_file(sample, tmp_path):
    (tmp_path / "file").write_text("kept")
    with pytest.raises(RentalError, match=r"file/out\.json: cannot write"):
        converted.dump(Converter(sample).complete(), tmp_path / "file" / "out.json")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]
