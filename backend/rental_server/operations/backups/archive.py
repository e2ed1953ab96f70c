"""The backup file: gzipped lines of JSON, which are written and read one at a time.

{"format": "rental-backup", "version": 1, "release": ..., "created": ..., "migrations": [...]}
{"table": "accounts.User", "columns": ["id", ...], "last_id": 7}
[1, ...]                                    a row; then more rows, and more tables
{"sha256": ...}                             of all the lines before
"""

import base64
import gzip
import hashlib
import json
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from itertools import chain
from typing import IO, Any

from rental.errors import RentalError

FORMAT = "rental-backup"
VERSION = 1
_LONGEST_HEADER = 2**20
# The largest row is an upload or a download, in base64.
_LONGEST_LINE = 2**30


@dataclass
class Header:
    """The rows have the shape that the tables had after these `migrations`."""

    release: str
    created: str
    migrations: list[tuple[str, str]]


@dataclass
class Table:
    """`last_id` is the highest that was ever given out, so that none is given out again."""

    name: str
    columns: list[str]
    last_id: int | None
    rows: Iterable[Any]


def write(file: IO[bytes], header: Header, tables: Iterable[Table]) -> None:
    digest = hashlib.sha256()
    encode = json.JSONEncoder(separators=(",", ":"), default=_as_text).encode
    with gzip.GzipFile("", "wb", compresslevel=4, fileobj=file, mtime=0) as packed:

        def put(value: object) -> None:
            line = f"{encode(value)}\n".encode()
            digest.update(line)
            packed.write(line)

        put({"format": FORMAT, "version": VERSION, **asdict(header)})
        for table in tables:
            put({"table": table.name, "columns": table.columns, "last_id": table.last_id})
            for row in table.rows:
                put(row)
            packed.flush()
        put({"sha256": digest.hexdigest()})


def _as_text(value: object) -> str:
    """The text from which the value's field makes it again."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def verify(file: IO[bytes], name: str) -> Header:
    """Read the whole file, and refuse it unless it is as it was written."""
    lines = _lines(file, name)
    first = next(lines)
    for _ in lines:
        pass
    with _well_formed(name):
        return _header(first, name)


def tables(file: IO[bytes], name: str) -> Iterator[Table]:
    """Those of a file that is verified. A table's rows must be read before the next table."""
    values = map(json.loads, _lines(file, name))
    heads = []

    def rows() -> Iterator[Any]:
        with _well_formed(name):
            for value in chain(values, [None]):
                if not isinstance(value, list):
                    heads.append(value)
                    return
                yield value

    with _well_formed(name):
        next(values)
        heads.append(next(values, None))
        while head := heads.pop():
            yield Table(head["table"], head["columns"], head["last_id"], rows())


@contextmanager
def _well_formed(name: str) -> Iterator[None]:
    """An edited file can have a checksum that fits."""
    try:
        yield
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        raise RentalError(f"{name} is damaged: a line is not as it was written ({error})") from None


def _header(line: bytes, name: str) -> Header:
    fields = json.loads(line)
    if fields["version"] != VERSION:
        raise RentalError(
            f"{name} is from a newer RenTAL ({fields['release']}); upgrade RenTAL first"
        )
    migrations = [(app, migration) for app, migration in fields["migrations"]]
    return Header(fields["release"], fields["created"], migrations)


def _lines(file: IO[bytes], name: str) -> Iterator[bytes]:
    """All but the checksum, which they must match."""
    file.seek(0)
    if file.read(2) != b"\x1f\x8b":
        raise RentalError(f"{name} is not a RenTAL backup, or not as `rental backup` wrote it")
    file.seek(0)
    digest = hashlib.sha256()
    try:
        with gzip.GzipFile(fileobj=file, mode="rb") as packed:
            line = packed.readline(_LONGEST_HEADER)
            if not line.startswith(f'{{"format":"{FORMAT}",'.encode()):
                raise RentalError(f"{name} is not a RenTAL backup, or its beginning is damaged")
            while following := packed.readline(_LONGEST_LINE):
                digest.update(line)
                yield line
                line = following
    except EOFError:
        raise RentalError(f"{name} is cut short") from None
    except (gzip.BadGzipFile, zlib.error) as error:
        raise RentalError(f"{name} is damaged: {error}") from None
    if not line.startswith(b'{"sha256":'):
        raise RentalError(f"{name} is cut short")
    if line != f'{{"sha256":"{digest.hexdigest()}"}}\n'.encode():
        raise RentalError(f"{name} is damaged: its content does not match its checksum")
