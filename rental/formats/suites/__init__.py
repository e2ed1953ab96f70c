"""Test suites: plain text, CSV, and [incr tsdb()] skeletons. See docs/suites.md."""

from os import PathLike
from pathlib import Path

from rental.errors import GrammarSyntaxError, RentalError
from rental.formats.sources import Source, open_path
from rental.formats.suites import skeleton, table
from rental.formats.suites.plain import Item, loads
from rental.formats.text import decode

__all__ = ["Item", "load", "loads"]


def load(path: str | PathLike[str]) -> list[Item]:
    """Read a text or CSV file, or a skeleton's folder, archive or `item` file.

    A suite with no sentence is an error: it could never fail.
    """
    path = Path(path)
    is_part = skeleton.is_main_file(path.name) and path.with_name(skeleton.SCHEMA).is_file()
    opened = open_path(path.parent if is_part else path)
    items = skeleton.read(opened) if isinstance(opened, Source) else _read_file(path.name, opened)
    if not items:
        raise RentalError(f"{path.name}: the suite has no sentences")
    return items


def _read_file(name: str, data: bytes) -> list[Item]:
    text = decode(data, name)
    try:
        items = table.read(text, is_named_so=name.lower().endswith((".csv", ".tsv")))
        return loads(text) if items is None else items
    except GrammarSyntaxError as error:
        raise error.within(name) from None
