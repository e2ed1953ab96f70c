"""From bytes to text, and from a place in that text to an error."""

import codecs
import re
import unicodedata

from rental.errors import GrammarSyntaxError

# UTF-32 comes first, as its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LINE_END = re.compile(r"\r+\n|\r")


def decode(data: bytes, name: str, *, legacy: str | None = None) -> str:
    """The text of the file `name`, in NFC and with `\\n` for every line end.

    Reads UTF-8, and UTF-16 or UTF-32 with a byte order mark. One code page cannot be told from
    another, so anything else is refused unless the format has a known Latin `legacy` encoding.
    """
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        before = error.object[: error.start].decode(encoding, "replace")
        if legacy is None or encoding != "utf-8" or not _may_be_latin(data):
            raise _undecodable(name, error, normalize(before)) from None
        text = data.decode(legacy, "replace")
    text = normalize(text)
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise GrammarSyntaxError(
            "this is not a text file: it has a zero byte", file=name, line=line
        )
    return text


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


def _may_be_latin(data: bytes) -> bool:
    """Not if it is UTF-8 in part, and so damaged, or has whole words of another alphabet."""
    return data.decode("utf-8", "ignore").isascii() and not re.search(rb"[\x80-\xff]{4}", data)


def _undecodable(name: str, error: UnicodeDecodeError, before: str) -> GrammarSyntaxError:
    if error.reason in ("unexpected end of data", "truncated data"):
        cause = "the file ends in the middle of a character: it is cut short, or not in UTF-8"
    else:
        byte, encoding = error.object[error.start], error.encoding.upper()
        cause = f"byte 0x{byte:02X} is not valid {encoding}; save the file as UTF-8"
    return error_at(cause, name, before + "\ufffd", len(before))
