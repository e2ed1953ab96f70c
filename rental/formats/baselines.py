"""A baseline: what each sentence of a suite once gave. It is JSON, a sentence a line, for git."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from rental.errors import GrammarSyntaxError
from rental.formats.text import decode

VERSION = 1

_FORMAT = "rental-baseline"


@dataclass(frozen=True, slots=True)
class Record:
    """`count` is None where it was not found. `fingerprint` stands for the derivations."""

    count: int | None
    fingerprint: str
    preferred: bool | None = None


def dumps(records: Mapping[str, Record]) -> str:
    rows: list[dict[str, object]] = [{"format": _FORMAT, "version": VERSION}]
    rows += [
        {"text": text, "count": record.count, "fingerprint": record.fingerprint}
        for text, record in records.items()
    ]
    return "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows)


def load(path: Path) -> dict[str, Record]:
    """The records by their sentences."""
    name = str(path)
    lines = decode(path.read_bytes(), name).split("\n")
    match _json(lines[0]):
        case {"format": kind, "version": int(version)} if kind == _FORMAT:
            if version != VERSION:
                cause = f"the baseline is in version {version}; this RenTAL reads version {VERSION}"
                raise GrammarSyntaxError(cause, file=name, line=1)
        case _:
            raise GrammarSyntaxError("this is not a baseline of rental test", file=name, line=1)
    records = {}
    for number, line in enumerate(lines[1:], 2):
        match _json(line):
            case {"text": str(text), "count": int() | None as count, "fingerprint": str(digest)}:
                records[text] = Record(count, digest)
            case _ if line.strip():
                cause = "expected a sentence's text, count and fingerprint, in JSON"
                raise GrammarSyntaxError(cause, file=name, line=number, text=line)
    return records


def _json(line: str) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None
