import pytest

from rental.errors import GrammarSyntaxError
from rental.formats import baselines
from rental.formats.baselines import Record

RECORDS = {"Zoé sleeps.": Record(10**30, "ab"), 'Say "when"': Record(None, "")}
TEXT = f"""\
{{"format": "rental-baseline", "version": 1}}
{{"text": "Zoé sleeps.", "count": {10**30}, "fingerprint": "ab"}}
{{"text": "Say \\"when\\"", "count": null, "fingerprint": ""}}
"""


def test_version_1_is_written_and_read_even_after_windows(tmp_path):
    assert baselines.dumps(RECORDS) == TEXT
    (tmp_path / "base").write_text(TEXT, encoding="utf-8-sig", newline="\r\n")
    assert baselines.load(tmp_path / "base") == RECORDS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1: this is not a baseline"),
        (TEXT.replace('"version": 1', '"version": 2'), "line 1: the baseline is in version 2"),
        (TEXT[:-9], "line 3: expected a sentence's"),
        (TEXT.replace("null", '"many"'), "line 3: expected a sentence's"),
    ],
)
def test_a_broken_one_is_named_with_its_line(text, message, tmp_path):
    (tmp_path / "base").write_text(text, encoding="utf-8")
    with pytest.raises(GrammarSyntaxError, match=f"base, {message}"):
        baselines.load(tmp_path / "base")
