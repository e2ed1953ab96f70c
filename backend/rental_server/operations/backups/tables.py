"""The tables that a backup holds, and their rows in terms that no database has for its own."""

from collections.abc import Iterator
from typing import Any

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import AutoField, BinaryField, CharField, IntegerField, Model, TextField

from rental_server.operations import schema
from rental_server.operations.backups.archive import Table

# Every other model of our apps is in a backup, with no need to name it.
TRANSIENT = {"accounts.Allowance", "operations.Presence"}

_BATCH_CELLS = 15_000
_BATCH_CHARACTERS = 2**22


def models_at(
    loader: MigrationLoader, migrations: list[schema.Migration]
) -> dict[str, type[Model]]:
    """The models as they were after these migrations, whatever they have become since."""
    if not migrations:
        return {}
    own, state = schema.own_apps(), loader.project_state(migrations)

    def is_kept(model: type[Model]) -> bool:
        # Django gives users tables of groups and permissions, which RenTAL does not use.
        linked = [field.related_model for field in model._meta.fields if field.related_model]
        is_own = all(each._meta.app_label in own for each in [model, *linked])
        return is_own and not model._meta.proxy and model._meta.label not in TRANSIENT

    found = filter(is_kept, state.apps.get_models(include_auto_created=True))
    return {model._meta.label: model for model in sorted(found, key=lambda m: m._meta.label)}


def read(model: type[Model]) -> Table:
    fields = model._meta.fields
    columns = [field.attname for field in fields]
    has_files = any(isinstance(field, BinaryField) for field in fields)
    rows = model._base_manager.order_by("pk").values_list(*columns)
    chunks = rows.iterator(chunk_size=1 if has_files else 500)
    return Table(model._meta.label, columns, _last_id(model), chunks)


def insert(model: type[Model], table: Table) -> Iterator[int]:
    """Store the rows, and yield the number in each batch. Plain SQL is several times as fast."""
    by_name = {field.attname: field for field in model._meta.fields}
    fields = [by_name[name] for name in table.columns]
    quote = connection.ops.quote_name
    columns = ", ".join(quote(field.column or "") for field in fields)
    start = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES "
    marks = f"({', '.join(['%s'] * len(fields))})"
    plain = CharField | TextField | IntegerField
    coded = [(n, each) for n, each in enumerate(fields) if not isinstance(each, plain)]
    with connection.cursor() as cursor:
        for batch in _batches(table):
            for row in batch:
                for n, field in coded:
                    if row[n] is not None or not field.null:
                        row[n] = field.get_db_prep_value(field.to_python(row[n]), cursor.db)
            cells = [cell for row in batch for cell in row]
            cursor.execute(start + ", ".join([marks] * len(batch)), cells)
            yield len(batch)
    if table.last_id:
        _continue_ids(model, table.last_id)


def _batches(table: Table) -> Iterator[list[list[Any]]]:
    batch, characters = [], 0
    for row in table.rows:
        batch.append(row)
        characters += sum(len(cell) for cell in row if isinstance(cell, str))
        if len(batch) * len(row) >= _BATCH_CELLS or characters >= _BATCH_CHARACTERS:
            yield batch
            batch, characters = [], 0
    if batch:
        yield batch


def _last_id(model: type[Model]) -> int | None:
    table, key = model._meta.db_table, model._meta.pk
    if not isinstance(key, AutoField):
        return None
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            sql = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
            cursor.execute(sql, [table, key.column])
        highest = model._base_manager.order_by("pk").values_list("pk", flat=True).last()
        return max(cursor.fetchone()[0] or 0, highest or 0)


def _continue_ids(model: type[Model], last_id: int) -> None:
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, last_id])
        else:
            sql = "SELECT setval(pg_get_serial_sequence(%s, %s), %s)"
            cursor.execute(sql, [table, model._meta.pk.column, last_id])
