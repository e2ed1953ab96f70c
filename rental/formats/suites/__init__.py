"""Test suites: plain text, CSV, and [incr tsdb()] skeletons. See docs/suites.md."""

import posixpath
from os import PathLike
from pathlib import Path

from rental.errors import GrammarSyntaxError, RentalError
from rental.formats.sources import Source, open_path
from rental.formats.suites import skeleton, table
from rental.formats.suites.plain import Item, check_size, doubts, loads
from rental.formats.text import decode
from rental.progress import Note, no_note

__all__ = ["Item", "load", "loads"]

_TABLES = (".csv", ".tsv")
_WORKBOOKS = ("xl/workbook.xml", "content.xml")
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


def load(
    path: str | PathLike[str], *, encoding: str | None = None, note: Note = no_note
) -> list[Item]:
    """Read a text or CSV file, or a skeleton's folder, archive or `item` file.

    `encoding` is for files that are not in Unicode, and `note` is told what is left out.
    A suite with no sentence is an error: it could never fail.
    """
    path = Path(path)
    is_part = skeleton.is_main_file(path.name) and path.with_name(skeleton.SCHEMA).is_file()
    opened = open_path(path.parent if is_part else path)
    if not isinstance(opened, Source):
        items = _read_file(path.name, opened, encoding, note)
    elif main := opened.find_main(skeleton.is_main_file, "suites"):
        items = skeleton.read(opened.decoding(encoding, note), main, note)
    else:
        name = _only_file(opened)
        note(f"{path.name}: the suite was read from {name}")
        items = _read_file(name, opened.read(name), encoding, note)
    if not items:
        raise RentalError(f"{path.name}: the suite has no sentences")
    return items


def _only_file(source: Source) -> str:
    if name := source.find_main(_may_be_suite, "suites"):
        return name
    hint = "; save a spreadsheet as CSV" if any(map(source.locate, _WORKBOOKS)) else ""
    raise RentalError(
        f"{source.label}: found no suite; expected a text or CSV file, or a folder, zip or tar"
        f" with one, or with a skeleton's files item and relations{hint}"
    )


def _may_be_suite(name: str) -> bool:
    stem, suffix = posixpath.splitext(posixpath.basename(name).lower())
    return suffix in (".txt", *_TABLES) and stem not in ("readme", "license", "licence", "source")


def _read_file(name: str, data: bytes, encoding: str | None, note: Note) -> list[Item]:
    if data.startswith(_OLD_WORKBOOK):
        raise RentalError(f"{name}: is an Office file; save it as CSV or as plain text")
    text = decode(check_size(data, name), name, encoding=encoding, note=note)
    try:
        is_table = name.lower().endswith(_TABLES)
        items = table.read(text, is_named_so=is_table, note=lambda said: note(f"{name}: {said}"))
        if items is None:
            items = loads(text)
            for doubt in doubts(items):
                note(f"{name}, {doubt}")
    except GrammarSyntaxError as error:
        raise error.within(name) from None
    return items
