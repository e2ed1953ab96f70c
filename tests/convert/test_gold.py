"""XTAG, converted to a file and parsed from that file alone."""

from hashlib import sha256

import pytest

from rental.convert.parser import ConvertedParser
from rental.formats import converted
from rental.workbench import Workbench
from tests.support.shared import GOLD_FILES, gold_rows


@pytest.fixture(scope="module")
def workbench(xtag):
    return Workbench(xtag)


@pytest.fixture(scope="module")
def parser(workbench):
    return ConvertedParser(converted.loads(workbench.converted()))


def test_every_tree_is_converted_in_its_class(workbench):
    report = workbench.report()
    assert {name: (each.trees, each.entries) for name, each in report.classes.items()} == {
        "A": (327, 328),
        "B": (772, 2031),
        "C": (70, 2883),
        "D": (57, 4097),
    }
    assert [problem.place.name for problem in report.problems] == ["betanx1Vbynx0s2-PRO"]


@pytest.mark.parametrize("name", GOLD_FILES)
def test_every_gold_row_has_exactly_its_derivations(parser, name):
    rows, wrong = gold_rows(name), []
    for row in rows:
        answer = parser.parse(row["tokens"])
        found = "".join(f"{each}\n" for each in sorted(map(str, answer.derivations())))
        if (answer.count, sha256(found.encode()).hexdigest()) != (row["count"], row["sha256"]):
            wrong.append((" ".join(row["tokens"]), row["count"], answer.count))
    assert len(rows) > 200
    assert wrong == []


def test_non_canonical_derivations_can_be_drawn(workbench):
    for row in gold_rows("xtag-trees")[::12]:
        view = workbench.parse(" ".join(row["tokens"]), tokenized=True)
        [analysis] = view.analyses
        assert list(words_of(analysis.derived)) == row["tokens"]
        assert row["derivations"] is None or analysis.notation in row["derivations"]


def words_of(node):
    if node.kind == "word":
        yield node.label
    for child in node.children:
        yield from words_of(child)
