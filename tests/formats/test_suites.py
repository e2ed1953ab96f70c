import csv
import gzip
import io
import re
from collections import Counter

import pytest

from rental.errors import GrammarSyntaxError, RentalError
from rental.formats import suites
from rental.formats.suites import Item, loads
from tests.support.files import edited, tarred, write_folder, zipped
from tests.support.shared import SHARED, needs_shared


def test_items_keep_their_star_and_line():
    text = "\ufeff# Agreement\r\nKim sleeps.\r\n\r\n  * Kim sleep.  \r\n; note\r\n∗Kim #1 sleep"
    assert loads(text) == [
        Item("Kim sleeps.", starred=False, line=2),
        Item("Kim sleep.", starred=True, line=4),
        Item("Kim #1 sleep", starred=True, line=6),
    ]


def test_an_empty_suite_has_no_items():
    assert loads("") == []


def test_a_star_alone_is_an_error():
    with pytest.raises(GrammarSyntaxError, match=r"line 2: expected a sentence after \*"):
        loads("Kim sleeps.\n*\n")


@pytest.fixture
def load(tmp_path):
    return lambda name, content: suites.load(write_folder(tmp_path, {name: content}) / name)


ROWS = [
    ["ID", "Sentence", "Grammatical?", "Phenomena", "Notes", "Source"],
    ["1a", 'Zoé, they said, "sleeps".', "yes", "agreement; quotes", "", "Smith"],
    ["1b", "Zoé sleep.", "0", "", "two\nlines", ""],
    ["", "*Sleeps.", "", "", "", ""],
]
TABLE_ITEMS = [
    ('Zoé, they said, "sleeps".', False, "1a", ("agreement", "quotes"), "Source: Smith"),
    ("Zoé sleep.", True, "1b", (), "two\nlines"),
    ("Sleeps.", True, "", (), ""),
]


def saved(rows, **options):
    stream = io.StringIO()
    csv.writer(stream, **options).writerows(rows)
    return stream.getvalue()


def without_lines(items):
    return [(item.text, item.starred, item.id, item.phenomena, item.comment) for item in items]


TABLES = {
    "commas": saved(ROWS),
    "semicolons": "sep=;\n" + saved(ROWS, delimiter=";"),
    "tabs in UTF-16": saved(ROWS, delimiter="\t").encode("utf-16"),
    "all quoted": saved(ROWS, quoting=csv.QUOTE_ALL).encode("utf-8-sig"),
    "a title and gaps": saved([["My suite"], [], *(["", *row, ""] for row in ROWS), [""] * 8]),
    "other order": saved([row[::-1] for row in ROWS]),
    "joined": saved([*ROWS[:2], ["# more"], ROWS[0], *ROWS[2:]]),
}


@pytest.mark.parametrize("name", ["suite.csv", "upload"])
@pytest.mark.parametrize("content", TABLES.values(), ids=TABLES)
def test_a_table_however_it_was_saved(content, name, load):
    assert without_lines(load(name, content)) == TABLE_ITEMS


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("s.txt", "Kim, I think, sleeps.\n*Kim sleep."),
        ("s.csv", "sentence\nKim, I think, sleeps.\n*Kim sleep."),
        ("s.csv", '"Kim, I think, sleeps."\n*Kim sleep.'),
        ("s.csv", '# Agreement\n"Kim, I think, sleeps."\n*Kim sleep.'),
        ("s.tsv", "text\tstarred\nKim, I think, sleeps.\nKim sleep.\tx"),
    ],
)
def test_commas_stay_in_their_sentences(name, content, load):
    assert [item[:2] for item in load(name, content)] == [
        ("Kim, I think, sleeps.", False),
        ("Kim sleep.", True),
    ]


def test_a_text_files_sentence_is_not_taken_for_a_header(load):
    assert [item.text for item in load("s.txt", "Text\nKim")] == ["Text", "Kim"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1,Kim sleeps.,yes", ", line 1: the table has no column headed sentence"),
        ("sentence,text\na,b", ", line 1: several columns are for the sentence"),
        ("id,sentence\n1,Well, Kim", ", line 2: the row has more cells than the header"),
        ('id,sentence\n1,"Kim\n2,Sandy', ", line 2: a quote is out of place"),
        ("id,sentence\n1,", ", line 2: expected a sentence"),
        ('sentence,wf\n"a\nb",1\nKim,??', ", line 4: wf is '??'; write yes or no"),
        ("sentence,wf\n*Kim,1", ", line 2: the sentence is marked both grammatical and not"),
        ("sentence\nZoé sleeps".encode("cp1252"), ", line 2: byte 0xE9 is not valid UTF-8"),
        ("sentence\n", ": the suite has no sentences"),
        (zipped({"xl/workbook.xml": ""}), ": found no suite; expected a text or CSV file"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_table_that_would_need_a_guess_is_refused(content, message, load):
    with pytest.raises(RentalError, match=re.escape(f"s.csv{message}")):
        load("s.csv", content)


SKELETON = {
    "relations": """\
item:
  i-id :integer :key
  i-wf :integer
  i-input :string  # the sentence
  i-comment :string

phenomenon:
  p-id :integer :key
  p-name :string

item-phenomenon:
  i-id :integer :key
  p-id :integer :key
""",
    "item": "10@1@Zoé is \\s home.@\n20@0@Kim sleep.@no -s\n30@2@Set aside.@\n",
    "phenomenon": "1@Agreement\n2@Tense\n",
    "item-phenomenon": "20@1\n20@2\n",
}


def test_a_skeleton_as_folder_item_file_or_archive(tmp_path, load):
    folder = write_folder(tmp_path / "skeleton", SKELETON)
    profile = {f"run/{name}.gz": gzip.compress(text.encode()) for name, text in SKELETON.items()}
    packed = tarred(profile | {"run/relations": SKELETON["relations"]}, "gz")
    for items in (suites.load(folder), suites.load(folder / "item"), load("upload", packed)):
        assert items == [
            Item("Zoé is @ home.", False, 1, "10"),
            Item("Kim sleep.", True, 2, "20", ("Agreement", "Tense"), "no -s"),
        ]


@pytest.mark.parametrize(
    ("files", "message"),
    [
        (edited(SKELETON, "item", "@no -s", ""), "item, line 2: expected 4 fields"),
        (edited(SKELETON, "item", "\\s", "\\q"), "item, line 1: invalid escape"),
        (edited(SKELETON, "item", "Kim sleep.", ""), "item, line 2: expected a sentence"),
        (edited(SKELETON, "relations", "i-input", "input"), "relations: item has no field i-input"),
        (edited(SKELETON, "relations", "item:", "item"), "relations: not a schema"),
        (edited(SKELETON, "relations", " :integer :key", ""), "relations: not a schema"),
        ({"item": SKELETON["item"]}, "s.zip: the file relations is missing beside item"),
        ({"a/item": "", "b/item": ""}, "s.zip: holds several suites"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_broken_skeleton_is_named_with_its_cause(files, message, load):
    with pytest.raises(RentalError, match=f"^{message}"):
        load("s.zip", zipped(files))


@needs_shared
def test_the_csli_suite():
    items = suites.load(SHARED / "suites" / "csli")
    assert Counter(item.starred for item in items) == {False: 960, True: 388}
    assert items[0] == Item("Abrams works.", False, 1, "1", ("C_Complementation",))


def noted(path, **options):
    notes = []
    return [item.text for item in suites.load(path, note=notes.append, **options)], notes


def test_a_code_page_is_read_when_it_is_named(tmp_path):
    saved = {name: text.encode("cp1252") for name, text in SKELETON.items()}
    write_folder(tmp_path, saved | {"s.csv": "id;sentence\n1;Мария спит".encode("cp1251")})
    assert noted(tmp_path / "s.csv", encoding="cp1251") == (["Мария спит"], [])
    assert noted(tmp_path, encoding="cp1252")[0][0] == "Zoé is @ home."


def test_what_is_left_out_is_told(tmp_path):
    write_folder(tmp_path, SKELETON | {"s.csv": "sep=;\nMy suite;\n;\nid;sentence\n1;Kim"})
    assert noted(tmp_path)[1] == ["item: items whose i-wf is 2 are left out (1): 30"]
    assert noted(tmp_path / "s.csv") == (
        ["Kim"],
        ["s.csv: line 2 stands above the header and is left out: My suite"],
    )


def test_numbers_judgments_and_columns_in_plain_text_are_told(tmp_path):
    lines = ["3 dogs bark.", "(2a) *Kim sleep.", "1. Kim", "?*Kim", "Kim sleep.\t0", "1.5 is less"]
    assert noted(write_folder(tmp_path, {"s.txt": "\n".join(lines)}) / "s.txt") == (
        lines,
        [
            "s.txt, line 2 and 2 more: a leading number, ? or % is read as part of the sentence",
            "s.txt, line 5: a tab parts no columns without a header row",
        ],
    )


def test_a_text_file_may_come_in_an_archive(load):
    files = {"s/s.txt": "Kim sleeps.", "s/README.txt": "Hello", "__MACOSX/s/._s.txt": "\0"}
    assert [item.text for item in load("s.zip", zipped(files))] == ["Kim sleeps."]
    with pytest.raises(RentalError, match="holds several suites"):
        load("s.zip", zipped(files | {"s/t.csv": "Kim"}))


@pytest.mark.parametrize("mark", ["\u200f", "\u202b", "\u2067 "])
def test_a_mark_of_direction_hides_no_star_and_no_comment(mark, load):
    for name in ("s.txt", "s.csv"):
        assert [item[:2] for item in load(name, f"{mark}*نام علي\n")] == [("نام علي", True)]
    assert suites.loads(f"{mark}# نام\n{mark}\n") == []


@pytest.mark.parametrize(
    ("heading", "starred", "told"),
    [
        ("Parses", [False, True], "a sentence is starred where Parses is 0"),
        ("Urteil", [False, False], "no column is headed grammatical, .* comments: Urteil"),
    ],
)
def test_a_table_without_judgments_says_how_it_was_judged(heading, starred, told, tmp_path):
    table, notes = f"{heading}\tsentence\n2\tKim sleeps.\n0\tKim sleep.\n", []
    items = suites.load(write_folder(tmp_path, {"s.tsv": table}) / "s.tsv", note=notes.append)
    assert [item.starred for item in items] == starred
    assert items[0].comment == f"{heading}: 2"
    assert re.search(told, "".join(notes))
