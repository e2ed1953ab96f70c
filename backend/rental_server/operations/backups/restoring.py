"""Restoring a backup: make the tables as they were then, fill them, and migrate them to today.

It is all one transaction, so a restore that fails or is killed changes nothing.
"""

from collections import Counter
from typing import IO, Any

from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from rental.errors import RentalError
from rental.progress import Progress
from rental_server.operations.backups import archive, tables


def restore(
    file: IO[bytes], name: str, header: archive.Header, replace: bool, progress: Progress
) -> Counter[str]:
    """Restore a file that is verified and not from a newer release, and count each table's rows."""
    with connection.constraint_checks_disabled(), transaction.atomic():
        _refuse_if_in_use()
        if not replace:
            _refuse_if_populated()
        _drop_tables()
        executor = MigrationExecutor(connection, _check_references)
        executor.migrate(header.migrations)
        counts = _fill(executor.loader, file, name, header, progress)
        executor = MigrationExecutor(connection, _check_references)
        executor.migrate(executor.loader.graph.leaf_nodes())
        # Nothing is left to migrate, but Django fills its own tables at the end of this command.
        call_command("migrate", verbosity=0, skip_checks=True)
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                for table in _site_tables():
                    cursor.execute(f"ANALYZE {connection.ops.quote_name(table)}")
    return counts


def _fill(
    loader: MigrationLoader, file: IO[bytes], name: str, header: archive.Header, progress: Progress
) -> Counter[str]:
    models = tables.models_at(loader, header.migrations)
    counts: Counter[str] = Counter()
    kilobytes, place = file.seek(0, 2) // 1000, name
    try:
        for table in archive.tables(file, name):
            place = f"{name}, table {table.name}"
            for rows in tables.insert(models[table.name], table):
                counts[table.name] += rows
                progress("Restoring (kB)", file.tell() // 1000, kilobytes)
        place = name
        connection.check_constraints()
    except (DataError, IntegrityError, ValueError) as error:
        cause = str(error).strip().partition("\n")[0]
        raise RentalError(f"{place}: the database refuses a row: {cause}") from None
    return counts


def _check_references(action: str, *_: Any) -> None:
    # PostgreSQL alters no table whose checks are still put off until the commit.
    if action == "apply_success" and connection.vendor == "postgresql":
        connection.check_constraints()


def _site_tables() -> list[str]:
    prefixes = ("django_", *(f"{app.label}_" for app in apps.get_app_configs()))
    return [name for name in connection.introspection.table_names() if name.startswith(prefixes)]


def _refuse_if_in_use() -> None:
    """Workers keep grammars in memory, and would go on answering from the old ones."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() "
                "AND application_name = %s AND pid <> pg_backend_pid()",
                [settings.APPLICATION_NAME],
            )
            if cursor.fetchone()[0]:
                raise RentalError("the site is running; stop its web process, workers and beat")


def _refuse_if_populated() -> None:
    # All that a site holds belongs to an account.
    users = apps.get_model(settings.AUTH_USER_MODEL)
    if users._meta.db_table in _site_tables() and users._base_manager.exists():
        raise RentalError("the site already holds data; --replace deletes all of it")


def _drop_tables() -> None:
    cascade = " CASCADE" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        for table in _site_tables():
            cursor.execute(f"DROP TABLE {connection.ops.quote_name(table)}{cascade}")
