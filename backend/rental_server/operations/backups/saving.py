"""Taking a backup: every table as it was at one moment, while others go on writing."""

import os
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from typing import IO, Any

from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from rental.errors import RentalError
from rental.progress import Progress
from rental_server.operations import schema
from rental_server.operations.backups import archive, tables


def save(file: IO[bytes], progress: Progress) -> Counter[str]:
    """Write the database as it is, migrated or not, and count each table's rows."""
    counts: Counter[str] = Counter()
    with _one_moment():
        loader = MigrationLoader(connection)
        migrations = schema.applied(loader)
        if not migrations:
            raise RentalError("the database holds no site to back up")
        schema.refuse_newer(migrations, "the database")
        models = tables.models_at(loader, migrations).values()
        total = sum(model._base_manager.count() for model in models)

        def counting(table: archive.Table) -> Iterator[Any]:
            before = counts.total()
            for number, row in enumerate(table.rows):
                if number % 1000 == 0:
                    progress("Backing up", before + number, total)
                counts[table.name] += 1
                yield row

        header = archive.Header(version("rental"), timezone.now().isoformat(), migrations)
        found = (replace(table, rows=counting(table)) for table in map(tables.read, models))
        archive.write(file, header, found)
    return counts


@contextmanager
def whole_or_nothing(path: Path) -> Iterator[IO[bytes]]:
    """A file that only its owner can read, and that has its name once it is safely on disk."""
    with tempfile.TemporaryDirectory(prefix=f".{path.name}.", dir=path.parent) as folder:
        part = Path(folder, "part")
        part.touch(mode=0o600)
        with part.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        part.replace(path)


@contextmanager
def _one_moment() -> Iterator[None]:
    connection.ensure_connection()
    if connection.vendor == "sqlite":
        # The site's transactions take the write lock at once, which a reader has no need of.
        vars(transaction.get_connection())["transaction_mode"] = "DEFERRED"
    with transaction.atomic():
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        yield
