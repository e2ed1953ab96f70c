"""A run as CSV. It has a suite's columns, so it can be read as a suite again."""

import csv
import io
from collections.abc import Iterable

from rental.formats.cells import guarded
from rental.formats.runs.rows import Parsed

_HEADINGS = (
    *("id", "sentence", "grammatical", "phenomena", "comment"),
    *("derivations", "as expected", "change", "unknown words", "error", "milliseconds"),
)


def csv_bytes(rows: Iterable[Parsed]) -> bytes:
    """In UTF-8 with a byte order mark, without which Excel takes it for a code page."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(_HEADINGS)
    for number, row in enumerate(rows, 1):
        item, is_decided = row.item, row.count is not None
        cells = (
            item.id or str(number),
            item.text,
            _yes(not item.starred),
            "; ".join(item.phenomena),
            item.comment,
            str(row.count) if is_decided else "",
            _yes(bool(row.count) != item.starred) if is_decided else "",
            row.verdict,
            " ".join(row.unknown),
            row.error,
            str(round(row.seconds * 1000)),
        )
        writer.writerow(map(guarded, cells))
    return text.getvalue().encode("utf-8-sig", "backslashreplace")


def _yes(holds: bool) -> str:
    return "yes" if holds else "no"
