"""The way back from ACE's output, on a recording of it."""

import json
import re

import pytest

from rental.errors import GrammarSyntaxError, RentalError
from rental.formats import tdl
from tests.formats.tdl.recording import RECORDED, SENTENCES
from tests.support.command import answers, rental

TEXT = RECORDED.read_text(encoding="utf-8")
SENT, READING = [line for line in TEXT.split("\n") if not line.startswith("NOTE")][:2]


@pytest.fixture(scope="module")
def folder(sample, tmp_path_factory):
    folder = tmp_path_factory.mktemp("export")
    tdl.dump(tdl.export(sample), folder)
    return folder


def translated(folder, *lines):
    return list(tdl.translate(tdl.load_key(folder), lines, "out.ace"))


def test_the_answers_are_those_of_rental_parse(folder):
    text = "".join(f"{' '.join(tokens)}\n" for tokens in SENTENCES)
    expected = answers("parse", "sample", "--tokenized", "--max-derivations", "all", stdin=text)
    assert sum(each["count"] for each in expected) > len(SENTENCES)
    found = answers("translate", folder, RECORDED)
    assert found == [each | {"seconds": 0} for each in expected]
    assert answers("translate", folder, stdin=re.sub("NOTE.*\n", "", TEXT)) == found


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_output_saved_on_windows(folder, encoding, tmp_path):
    saved = tmp_path / "saved.txt"
    saved.write_bytes(TEXT.replace("\n", "\r\n").encode(encoding))
    assert answers("translate", folder, saved) == answers("translate", folder, RECORDED)


def test_output_copied_from_a_terminal_may_have_colours(folder):
    (answer,) = translated(folder, f"\x1b[0;1m{SENT}\x1b[0m", f"\x1b[32m{READING}\x1b[0m", "")
    assert (answer.tokens, answer.count) == (("Kim", "sleeps", "."), 1)


def test_derivations_are_drawn(folder):
    shown = rental("translate", folder, stdin=f"{SENT}\n{READING}\n\n").stdout
    assert shown.startswith("Kim sleeps .\n  1 derivation\n\n  1. (alphanx0V")


def test_readings_of_one_derivation_are_merged(folder):
    (answer,) = translated(folder, SENT, READING, READING.replace("Kim_", "other_"), "")
    assert answer.count == 1


@pytest.mark.parametrize(
    ("remark", "limit"),
    [
        ("NOTE: hit RAM limit while unpacking", "memory"),
        ("NOTE: terminating search, too much RAM", "memory"),
        ("NOTE: cancelling parse, taking too long", "time"),
        ("NOTE: lexemes do not span position 0 `out of time'!", None),
    ],
)
def test_a_limit_leaves_the_count_open(folder, remark, limit):
    first, second = translated(folder, remark, SENT, READING, "", SENT, READING, "")
    assert (first.limit, first.count) == (limit, None if limit else 1)
    assert (second.limit, second.count) == (None, 1)


@pytest.mark.parametrize(
    ("lines", "line", "cause"),
    [
        (["Kim sleeps ."], 1, "expected SENT: or SKIP:"),
        ([SENT, READING], 2, "cut short in the sentence 'Kim sleeps .'"),
        ([SENT, READING[:-40], ""], 2, "no derivation tree as ACE prints it"),
        ([SENT, READING.partition(" ; ")[0], ""], 2, "without -T"),
        ([SENT, READING.replace("alphanx0V", "other"), ""], 2, "has no rule other"),
        ([f"{SENT} more", READING, ""], 2, "does not span"),
        ([SENT, READING, SENT], 3, "no blank line"),
        ([SENT, ""], 2, "has no reading"),
    ],
)
def test_bad_output_is_refused_with_its_line(folder, lines, line, cause):
    with pytest.raises(GrammarSyntaxError, match=re.escape(cause)) as caught:
        translated(folder, *lines)
    assert f"out.ace, line {line}:" in str(caught.value)


def test_a_wrong_folder_and_a_damaged_key(folder, tmp_path):
    with pytest.raises(RentalError, match=r"has no rental\.json"):
        tdl.load_key(tmp_path)
    key = json.loads((folder / "rental.json").read_text(encoding="utf-8"))
    (tmp_path / "rental.json").write_text(json.dumps(key | {"lengths": {}}))
    with pytest.raises(RentalError, match=r"is damaged .* convert the grammar again"):
        tdl.load_key(tmp_path)


def test_empty_input_is_an_error(folder):
    result = rental("translate", folder)
    assert (result.returncode, "holds no sentence" in result.stderr) == (2, True)
