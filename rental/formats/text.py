"""From bytes to text, and from a place in that text to an error."""

import codecs
import re
import unicodedata

from rental.errors import GrammarSyntaxError, RentalError
from rental.progress import Note, no_note

# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LINE_END = re.compile(r"\r+\n|\r")
_FOREIGN_WORD = re.compile(r"\w{0,20}[^\0-\x7f]\w{0,20}")
# Python has codecs for these too, but nobody saves a file in them.
_NOT_FOR_FILES = ("idna", "punycode", "raw-unicode-escape", "unicode-escape", "utf-7")


def decode(
    data: bytes,
    name: str,
    *,
    legacy: str | None = None,
    encoding: str | None = None,
    note: Note = no_note,
) -> str:
    """The text of the file `name`, in NFC and with `\\n` for every line end.

    UTF-8, UTF-16 and UTF-32 are told by their bytes. One code page cannot be told from another:
    the user names it as `encoding`. Failing that, a format's usual Latin `legacy` encoding is
    taken where the bytes allow it, with a `note`. Anything else is refused.
    """
    given, chosen = encoding and check_encoding(encoding), _encoding(data)
    is_assumed = False
    if chosen == "utf-8" and not (data.isascii() and b"\x1b" not in data):
        if data.isascii() or not _is_in(data, "utf-8"):
            is_assumed = not given and bool(legacy) and _may_be_latin(data, legacy or "")
            chosen = given or (legacy if is_assumed else None) or chosen
        elif given and not given.startswith("utf") and _is_in(data, given):
            note(f"{name} is in UTF-8, and was read so and not as {encoding}")
    try:
        text = data.decode(chosen)
    except UnicodeDecodeError as error:
        before = normalize(error.object[: error.start].decode(chosen, "replace"))
        raise _undecodable(name, error, before, encoding if chosen == given else None) from None
    if is_assumed and (word := _FOREIGN_WORD.search(text)):
        note(
            f"{name} is not in UTF-8 and was read as {legacy}, which gives {word[0]!r};"
            " if that is wrong, name its encoding (--encoding)"
        )
    text = normalize(text)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise GrammarSyntaxError(
            "this is not a text file: it has a zero byte", file=name, line=line
        )
    return text


def check_encoding(name: str) -> str:
    """Python's name for an encoding that a user gave."""
    try:
        "a".encode(name)
        if (known := codecs.lookup(name).name) not in _NOT_FOR_FILES:
            return known
    except (LookupError, ValueError):
        pass
    raise RentalError(
        f"there is no encoding {name!r}; give one such as windows-1252, iso-8859-2 or euc-kr"
    )


def normalize(text: str) -> str:
    """Text in NFC, with `\\n` line ends and no byte order mark at the start of a line."""
    if "\r" in text:
        text = _LINE_END.sub("\n", text)
    # Marks stay behind where files were joined.
    return unicodedata.normalize("NFC", text.lstrip("\ufeff").replace("\n\ufeff", "\n"))


def comment_text(comment: str) -> str:
    """What a `;` comment says."""
    return comment.lstrip(";").removeprefix(" ").rstrip()


def error_at(cause: str, file: str | None, text: str, offset: int) -> GrammarSyntaxError:
    """An error that points at `text[offset]`."""
    start = text.rfind("\n", 0, offset) + 1
    return GrammarSyntaxError(
        cause,
        file=file,
        line=text.count("\n", 0, offset) + 1,
        column=offset - start + 1,
        text=text[start:].partition("\n")[0],
    )


def offset_of(error: GrammarSyntaxError, text: str) -> int:
    """Where in `text` an error with a line and column points."""
    before = text.split("\n")[: (error.line or 1) - 1]
    return sum(len(line) + 1 for line in before) + (error.column or 1) - 1


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero halves of its ASCII characters.
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > max(4 * min(even, odd), min(len(data), 2000) // 16):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _is_in(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _may_be_latin(data: bytes, legacy: str) -> bool:
    """Not if it is UTF-8 in part, and so damaged, or has whole words of another alphabet."""
    is_foreign = re.search(rb"[\x80-\xff]{4}", data) or not _is_in(data, legacy)
    return data.decode("utf-8", "ignore").isascii() and not is_foreign


def _undecodable(
    name: str, error: UnicodeDecodeError, before: str, given: str | None
) -> GrammarSyntaxError:
    invalid = f"byte 0x{error.object[error.start]:02X} is not valid"
    if given:
        cause = f"{invalid} {given}; is the file in another encoding?"
    elif error.reason in ("unexpected end of data", "truncated data"):
        cause = "the file ends in the middle of a character: it is cut short, or not in UTF-8"
    else:
        remedy = "save the file as UTF-8, or name its encoding (--encoding)"
        cause = f"{invalid} {error.encoding.upper()}; {remedy}"
    return error_at(cause, name, before + "\ufffd", len(before))
