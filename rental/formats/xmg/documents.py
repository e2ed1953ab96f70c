"""An XML file's encoding, and the line by which RenTAL knows a file that it wrote."""

import re

from rental.errors import GrammarSyntaxError, RentalError
from rental.formats.text import check_encoding, decode
from rental.formats.xmg.markup import DECLARATION, read_element, written_attributes
from rental.progress import Note

_ENCODING = re.compile(rb"""\s*<\?xml\s[^<>]*?encoding\s*=\s*["']([^"']+)""")
_STAMP = re.compile(r"\s*<\?rental(\s[^<>]*)\?>")


def decoded(data: bytes, name: str, encoding: str | None, note: Note) -> str:
    """Unicode shows by its bytes; else `encoding` holds, and failing that the declared one."""
    declared = _ENCODING.match(data, 0, 1000)
    if encoding or not declared or data.isascii():
        return decode(data, name, encoding=encoding, note=note)
    try:
        own = check_encoding(declared[1].decode("latin-1"))
    except RentalError as error:
        raise GrammarSyntaxError(f"{error} (--encoding)", file=name, line=1) from None
    # Windows writes its own code page under this name, with quotes where ISO has controls.
    if own == "iso8859-1" and not re.search(rb"[\x81\x8d\x8f\x90\x9d]", data):
        own = "windows-1252"
    return decode(data, name, encoding=None if own.startswith("utf") else own, note=note)


def heading(stamp: dict[str, str]) -> str:
    """`stamp` has the file's own name, and settings for which XMG has no place."""
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<?rental{written_attributes(stamp)}?>\n'


def split_heading(text: str) -> tuple[dict[str, str], str]:
    """A file's stamp, if it has one, and what follows its heading."""
    declaration = DECLARATION.match(text)
    start = declaration.end() if declaration else 0
    stamp = _STAMP.match(text, start)
    try:
        found = read_element(f"<stamp{stamp[1]}/>", None).attributes if stamp else {}
    except GrammarSyntaxError:
        found = {}
    return found, text[stamp.end() if stamp else start :].strip()
