import csv
import io
from datetime import datetime

import pytest
from delphin import derivation, itsdb, tsql

from rental.formats import suites
from rental.formats.runs.profile import profile_files, readings_of
from rental.formats.runs.rows import Parsed
from rental.formats.runs.table import csv_bytes
from rental.formats.suites import Item
from rental.workbench import Workbench
from tests.support.files import write_folder

ITEMS = [
    Item("Kim sleeps.", False, 1, "10", ("agreement", "tense"), 'a@b \\ "c"\nd'),
    Item("Kim sleep.", True, 2, "20", ("agreement",)),
    Item("Kim sees the man with the telescope.", False, 3, "30"),
]


@pytest.fixture(scope="module")
def rows(sample):
    workbench = Workbench(sample)
    answers = [workbench.answer(item.text) for item in ITEMS]
    return [
        Parsed(item, answer.count, 0.25, readings=readings_of(sample, answer))
        for item, answer in zip(ITEMS, answers, strict=True)
    ] + [Parsed(Item("Zoé", False, 4, "40"), None, 30, ["Zoé"], "stopped at the time limit")]


def test_pydelphin_opens_a_profile_with_its_readings(rows, tmp_path):
    write_folder(tmp_path, profile_files(rows, "Sample", datetime(2026, 3, 4, 5, 6, 7)))
    profile = itsdb.TestSuite(tmp_path)
    assert rows[2].count > 1
    assert [*map(tuple, tsql.select("i-id i-wf readings total error", profile))] == [
        ("10", "1", "1", "250", None),
        ("20", "0", "0", "250", None),
        ("30", "1", str(rows[2].count), "250", None),
        ("40", "1", "-1", "30000", "stopped at the time limit"),
    ]
    assert profile["run"][0]["start"] == datetime(2026, 3, 4, 5, 6, 7)
    responses = list(profile.processed_items())
    assert [len(each.results()) for each in responses] == [1, 0, rows[2].count, 0]
    for result in responses[2].results():
        tree = derivation.from_string(result["derivation"])
        assert [each.form for each in tree.terminals()] == [*ITEMS[2].text[:-1].split(), "."]
        assert [(each.start, each.end) for each in tree.preterminals()] == [
            (start, start + 1) for start in range(8)
        ]
    first = responses[0].result(0)
    assert [each.entity for each in first.derivation().preterminals()][:2] == [
        "alphaNXN",
        "alphanx0V",
    ]
    assert first.tree()[0] == "S"
    assert rows[0].readings[0].notation in first["flags"]
    assert suites.load(tmp_path)[:3] == ITEMS


def test_ids_that_are_no_numbers_give_way_to_positions(tmp_path):
    rows = [Parsed(Item("a", False, 1, name), 0, 0) for name in ("7", "7b")]
    write_folder(tmp_path, profile_files(rows, "", datetime.now()))
    assert [item["i-id"] for item in itsdb.TestSuite(tmp_path)["item"]] == [1, 2]


def cells(rows):
    return list(csv.DictReader(io.StringIO(csv_bytes(rows).decode("utf-8-sig"))))


def test_csv_says_what_came_of_each_sentence(rows):
    shown = [(row["id"], row["derivations"], row["as expected"]) for row in cells(rows)]
    assert shown == [
        ("10", "1", "yes"),
        ("20", "0", "yes"),
        ("30", shown[2][1], "yes"),
        ("40", "", ""),
    ]


@pytest.mark.parametrize(
    "text", ["=1+1", "-ing forms", "+wh", "@home", "007", "3/4", "1e5", "May 1", "TRUE", "'=x"]
)
def test_a_cell_stays_text_and_is_read_back(text, tmp_path):
    rows = [Parsed(Item(text, False, 2, text), 10**20, 0)]
    [row] = cells(rows)
    assert (row["sentence"], row["id"]) == (f"'{text}", f"'{text}")
    assert row["derivations"] == f"'{10**20}"
    [item] = suites.load(write_folder(tmp_path, {"run.csv": csv_bytes(rows)}) / "run.csv")
    assert (item.text, item.id) == (text, text)


@pytest.mark.parametrize("text", ["'s fine", "3 men sleep", "May we?", "42"])
def test_plain_text_is_left_alone(text):
    assert cells([Parsed(Item(text, False, 1), 1, 0)])[0]["sentence"] == text
