"""Cutting a grammar into rows, and inserting many versions at once."""

import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from django.db import connection

from rental.errors import RentalError
from rental.ltag.grammar import Grammar
from rental.progress import Progress, no_progress
from rental_server.api.typed import is_storable
from rental_server.grammars import indexing
from rental_server.grammars.models import NAME_LENGTH, Version
from rental_server.grammars.values import Kind, Settings, Value, WordForm, encode, name_of

BATCH = 1000
_WORTH_ANALYSING = 5000


class Record(NamedTuple):
    """The columns of a version that do not say when it holds."""

    row: int
    kind: str
    position: int
    parent: int | None
    deleted: bool
    name: str
    words: str
    terms: str
    etag: str
    content: str


def record(kind: str, value: Value, row: int, position: int, parent: int | None) -> Record:
    name, content = name_of(value), encode(kind, value)
    if "\\u0000" in content and not is_storable(json.loads(content)):
        raise RentalError(f"{kind} {name!r} holds a null character, which cannot be stored")
    words, terms = indexing.words_of(value), indexing.terms_of(value)
    etag = hashlib.blake2b(f"{parent} {content}".encode(), digest_size=12).hexdigest()
    return Record(
        row, kind, position, parent, False, name[:NAME_LENGTH], words, terms, etag, content
    )


def copy_of(version: Version) -> Record:
    return Record._make(getattr(version, column) for column in Record._fields)


def records_of(grammar: Grammar, progress: Progress = no_progress) -> list[Record]:
    """The rows of a new grammar, numbered from 1."""
    total = len(grammar.trees) + len(grammar.lexicon) + len(grammar.morphology.forms)
    records, family = [], None
    for row, (kind, value) in zip(count(1), values_of(grammar)):
        family = row if kind == "family" else family
        records.append(record(kind, value, row, row, family if kind == "tree" else None))
        progress("Storing", min(row, total), total)
    return records


def values_of(grammar: Grammar) -> Iterator[tuple[Kind, Value]]:
    morphology = grammar.morphology
    settings = Settings(
        title=grammar.title,
        axiom=grammar.axiom,
        start_equations=grammar.start_equations,
        unknown_category=grammar.unknown_category,
        use_anchorless_trees=grammar.use_anchorless_trees,
        comment=grammar.comment,
        extras=grammar.extras,
        categories=tuple(morphology.categories.items()),
        expansions=tuple(morphology.expansions.items()),
    )
    yield "settings", settings
    for family in grammar.families:
        yield "family", replace(family, trees=())
        yield from (("tree", tree) for tree in family.trees)
    yield from (("template", template) for template in grammar.templates)
    yield from (("default", entry) for entry in grammar.defaults)
    yield from (("entry", entry) for entry in grammar.lexicon)
    yield from (("form", WordForm(*item)) for item in morphology.forms.items())


def insert(records: Sequence[Record], grammar_id: int, draft_id: int | None, since: int) -> None:
    """Plain SQL: making a model object of each row would hold the lock several times as long."""
    names = ("grammar_id", "draft_id", "since", *Record._fields)
    columns = ", ".join(map(connection.ops.quote_name, names))
    marks = f"({', '.join(['%s'] * len(names))})"
    with connection.cursor() as cursor:
        for start in range(0, len(records), BATCH):
            batch = records[start : start + BATCH]
            cursor.execute(
                f"INSERT INTO {Version._meta.db_table} ({columns}) "
                f"VALUES {', '.join([marks] * len(batch))}",
                [cell for each in batch for cell in (grammar_id, draft_id, since, *each)],
            )
        # Left to itself, PostgreSQL could go on for long taking this grammar to have no rows.
        if len(records) >= _WORTH_ANALYSING and connection.vendor == "postgresql":
            cursor.execute(f"ANALYZE (SKIP_LOCKED) {Version._meta.db_table}")
