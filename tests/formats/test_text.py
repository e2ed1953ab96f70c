import unicodedata

import pytest

from rental.errors import GrammarSyntaxError, RentalError
from rental.formats.text import decode

TEXT = "Zoé sleeps\nand so does Kim\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_encodings_are_recognised(encoding):
    assert decode(TEXT.encode(encoding), "f") == TEXT


@pytest.mark.parametrize("line_end", ["\r\n", "\r", "\r\r\n"])
def test_line_ends_are_made_alike(line_end):
    assert decode(TEXT.replace("\n", line_end).encode(), "f") == TEXT


def test_accents_are_composed():
    assert decode(unicodedata.normalize("NFD", TEXT).encode(), "f") == TEXT


def test_marks_of_joined_files_are_dropped():
    assert decode(TEXT.encode("utf-8-sig") * 2, "f") == TEXT * 2


def test_a_formats_legacy_encoding_is_read():
    assert decode("“Zoé”".encode("cp1252"), "f", legacy="cp1252") == "“Zoé”"


@pytest.mark.parametrize(
    ("data", "legacy", "cause"),
    [
        ("Kim\nZoé sleeps".encode("cp1252"), None, "0xE9 is not valid UTF-8; save the file as"),
        ("Kim\nМария спит".encode("cp1251"), "cp1252", "0xCC is not valid UTF-8"),
        ("Zoé\n".encode() + b"Ren\xe9e", "cp1252", "0xE9 is not valid UTF-8"),
        ("Kim\nZoé".encode()[:-1], None, "cut short"),
        (b"Kim and Sandy sleep\nin the \0 park", None, "not a text file"),
    ],
)
def test_what_would_be_a_guess_is_refused_with_its_line(data, legacy, cause):
    with pytest.raises(GrammarSyntaxError, match=f"^f, line 2: .*{cause}"):
        decode(data, "f", legacy=legacy)


def test_a_named_encoding_serves_only_what_is_not_unicode():
    notes = []
    for saved_as in ("cp1250", "utf-8", "utf-16"):
        assert decode("Łódź".encode(saved_as), "f", encoding="cp1250", note=notes.append) == "Łódź"
    assert decode("Zoé".encode(), "f", encoding="cp1250", note=notes.append) == "Zoé"
    assert notes == ["f is in UTF-8, and was read so and not as cp1250"]


def test_a_wrong_encoding_is_named():
    with pytest.raises(GrammarSyntaxError, match="line 2: byte 0xE9 is not valid euc-kr"):
        decode("Kim\nZoé sleeps".encode("cp1252"), "f", encoding="euc-kr")
    for name in ("klingon", "rot13", "unicode_escape", "a\0"):
        with pytest.raises(RentalError, match="there is no encoding"):
            decode(b"Kim", "f", encoding=name)
