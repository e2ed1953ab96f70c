"""How a command finds its site and opens it. Django is imported only then."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from rental.errors import RentalError
from rental_server.local.folder import DataFolder
from rental_server.startup import configure, require_secrets

DataDir = Annotated[
    Path | None,
    typer.Option(
        help="The site's data folder.",
        envvar="RENTAL_DATA_DIR",
        show_default="~/.local/share/rental",
    ),
]


def uses_folder(data_dir: Path | None) -> bool:
    return bool(data_dir or not os.environ.get("DATABASE_URL"))


def prepare_folder(data_dir: Path | None) -> DataFolder:
    folder = _folder(data_dir)
    try:
        folder.prepare()
    except OSError as error:
        raise RentalError(f"cannot use the data folder {folder.path}: {error.strerror}") from None
    return folder


def require(data_dir: Path | None) -> None:
    """A mistyped folder must not become a new, empty site."""
    folder = _folder(data_dir)
    if not os.environ.get("DATABASE_URL") and not folder.database.exists():
        raise RentalError(f"there is no site in {folder.path}")


@contextmanager
def alone_in(folder: DataFolder, advice: str = "") -> Iterator[None]:
    with (folder.path / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            message = f"{folder.path} is already served at {folder.last_url()}{advice}"
            raise RentalError(message) from None
        yield


def set_up(data_dir: Path | None) -> None:
    """Set Django up, and leave the database as it is."""
    import django

    if uses_folder(data_dir):
        prepare_folder(data_dir)
    configure()
    django.setup()


def open_site(data_dir: Path | None) -> None:
    """Set Django up, on a database whose tables are up to date."""
    set_up(data_dir)
    from django.core.management import call_command
    from django.db import connection
    from django.db.migrations.loader import MigrationLoader

    from rental_server.operations import schema

    with database_errors("cannot open the database"):
        loader = MigrationLoader(connection)
    schema.refuse_newer(schema.applied(loader), "the database")
    if not schema.is_current(loader):
        call_command("migrate", verbosity=0, skip_checks=True)


@contextmanager
def database_errors(outcome: str) -> Iterator[None]:
    from django.db import DatabaseError

    from rental_server import outages

    try:
        yield
    except DatabaseError as error:
        raise RentalError(f"{outcome}: {outages.explained(error)}") from None


def _folder(data_dir: Path | None) -> DataFolder:
    require_secrets()
    if data_dir:
        os.environ["RENTAL_DATA_DIR"] = str(data_dir.resolve())
    return DataFolder.from_environment()
