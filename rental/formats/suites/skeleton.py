"""[incr tsdb()] skeletons and profiles: their items, with the phenomena of each."""

import posixpath
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from rental.errors import GrammarSyntaxError, RentalError
from rental.formats.archives import decompressed
from rental.formats.sources import Source
from rental.formats.suites.plain import Item, check_size, item_of
from rental.limits import MAX_SUITE_SENTENCES, TOO_MANY_SENTENCES
from rental.progress import Note

SCHEMA = "relations"

_UNGRAMMATICAL, _IGNORED = "0", "2"


def is_main_file(name: str) -> bool:
    return posixpath.basename(name) in ("item", "item.gz")


def read(source: Source, main: str, note: Note) -> list[Item]:
    tables = _Tables(source, main)
    names = {row["p-id"]: row["p-name"] for _, row in tables.rows("phenomenon", "p-id", "p-name")}
    phenomena = defaultdict(list)
    for _, row in tables.rows("item-phenomenon", "i-id", "p-id"):
        phenomena[row["i-id"]].append(names.get(row["p-id"]) or row["p-id"])
    items: list[Item] = []
    ignored = []
    for line, row in tables.rows("item", "i-id", "i-input"):
        if row.get("i-wf") == _IGNORED:
            ignored.append(row["i-id"])
            continue
        if len(items) == MAX_SUITE_SENTENCES:
            raise GrammarSyntaxError(TOO_MANY_SENTENCES, file=main, line=line)
        try:
            item = item_of(row["i-input"], line)
        except GrammarSyntaxError as error:
            raise error.within(main) from None
        starred = item.starred or row.get("i-wf") == _UNGRAMMATICAL
        own = tuple(dict.fromkeys(phenomena[row["i-id"]]))
        items.append(Item(item.text, starred, line, row["i-id"], own, row.get("i-comment", "")))
    if ignored:
        shown = ", ".join(ignored[:10]) + ", ..." * (len(ignored) > 10)
        note(f"{main}: items whose i-wf is {_IGNORED} are left out ({len(ignored):,}): {shown}")
    return items


class _Tables:
    """PyDelphin is imported when it is needed, so that other commands do not wait for it."""

    def __init__(self, source: Source, main: str) -> None:
        from delphin import tsdb

        self._source, self._folder = source, posixpath.dirname(main)
        schema = source.locate(posixpath.join(self._folder, SCHEMA))
        if schema is None:
            raise RentalError(f"{source.label}: the file {SCHEMA} is missing beside {main}")
        self._schema_name = schema
        # PyDelphin reads a schema from disk only, and the source may be an archive.
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, SCHEMA).write_text(source.text(schema), encoding="utf-8")
            try:
                relations = tsdb.read_schema(folder)
            except tsdb.TSDBError as error:
                raise GrammarSyntaxError(f"not a schema: {error}", file=schema) from None
            except (AttributeError, IndexError):
                cause = "not a schema: a field has no type, such as :string"
                raise GrammarSyntaxError(cause, file=schema) from None
        self._fields = {name: [each.name for each in fields] for name, fields in relations.items()}

    def rows(self, table: str, *needed: str) -> Iterator[tuple[int, dict[str, str]]]:
        """A table's rows with their lines. One whose file is absent has none."""
        from delphin import tsdb

        path = posixpath.join(self._folder, table)
        name = self._source.locate(path) or self._source.locate(f"{path}.gz")
        if name is None:
            return
        fields = self._fields.get(table, [])
        if missing := [field for field in needed if field not in fields]:
            raise GrammarSyntaxError(f"{table} has no field {missing[0]}", file=self._schema_name)
        data = check_size(decompressed(self._source.read(name), name), name)
        text = self._source.decoded(data, name)
        for number, line in enumerate(text.split("\n"), 1):
            if not line.strip():
                continue
            try:
                cells = [(cell or "").strip() for cell in tsdb.split(line)]
            except tsdb.TSDBError as error:
                raise GrammarSyntaxError(str(error), file=name, line=number, text=line) from None
            if len(cells) != len(fields):
                cause = f"expected {len(fields)} fields with @ between, but found {len(cells)}"
                raise GrammarSyntaxError(cause, file=name, line=number, text=line)
            yield number, dict(zip(fields, cells, strict=True))
