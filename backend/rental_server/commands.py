"""The commands of `rental` that need the server. Each imports Django only when it runs."""

import fcntl
import os
import socket
from pathlib import Path
from typing import Annotated

import typer

from rental.cli.common import GrammarPath, load_grammar, progress_bar
from rental.errors import RentalError
from rental_server.local.folder import DEFAULT_PORT, DataFolder
from rental_server.startup import configure

DataDir = Annotated[
    Path | None,
    typer.Option(
        help="The site's data folder.",
        envvar="RENTAL_DATA_DIR",
        show_default="~/.local/share/rental",
    ),
]
UserName = Annotated[str, typer.Argument(metavar="NAME", help="The account's name.")]

user = typer.Typer(help="Manage the workbench's accounts.", no_args_is_help=True)


def serve(
    port: Annotated[
        int, typer.Option(min=0, max=65535, help="The port on loopback; 0 takes a free one.")
    ] = DEFAULT_PORT,
    data_dir: DataDir = None,
    open_browser: Annotated[bool, typer.Option("--open", help="Open a browser.")] = False,
) -> None:
    """Run the workbench, with its workers, and print a one-time sign-in link."""
    folder = _prepare_folder(data_dir)
    with (folder.path / "lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise RentalError(f"{folder.path} is already served at {folder.last_url()}") from None
        try:
            listener = socket.create_server(("127.0.0.1", port))
        except OSError as error:
            cause = os.strerror(error.errno or 0)
            raise RentalError(f"cannot use port {port}: {cause}; choose one with --port") from None
        folder.remember_url(f"http://127.0.0.1:{listener.getsockname()[1]}")
        _open_site(data_dir)
        from rental_server.local import serving

        serving.serve(listener, open_browser)


def import_grammar(
    grammar: GrammarPath,
    name: Annotated[str | None, typer.Option(help="The name of a new grammar.")] = None,
    into: Annotated[
        str | None, typer.Option(help="A stored grammar, to open a draft of the differences.")
    ] = None,
    account: Annotated[
        str | None, typer.Option("--user", help="Who imports it.", show_default="the first account")
    ] = None,
    data_dir: DataDir = None,
) -> None:
    """Store a grammar in the workbench, and print its address."""
    if (name is None) == (into is None):
        raise RentalError("give one of --name and --into")
    model = load_grammar(grammar)
    _open_site(data_dir)
    from rental_server.local import importing

    with progress_bar() as progress:
        store = importing.as_new if into is None else importing.as_draft
        report = store(model, grammar.resolve().name, name or into or "", account, progress)
    print(report)


@user.command()
def add(name: UserName, data_dir: DataDir = None) -> None:
    """Make an account, and print a one-time sign-in link for it."""
    _open_site(data_dir)
    from rental_server.accounts import services as accounts

    print(accounts.sign_in_link(accounts.add_user(name)))


@user.command()
def link(name: UserName, data_dir: DataDir = None) -> None:
    """Print a one-time sign-in link for an account."""
    _open_site(data_dir)
    from rental_server.accounts import services as accounts

    print(accounts.sign_in_link(accounts.find_user(name)))


def _prepare_folder(data_dir: Path | None) -> DataFolder:
    if data_dir:
        os.environ["RENTAL_DATA_DIR"] = str(data_dir.resolve())
    folder = DataFolder.from_environment()
    try:
        folder.prepare()
    except OSError as error:
        raise RentalError(f"cannot use the data folder {folder.path}: {error.strerror}") from None
    return folder


def _open_site(data_dir: Path | None) -> None:
    """Set Django up, on a database whose tables are up to date."""
    import django
    from django.core.management import call_command
    from django.db import DatabaseError, connection
    from django.db.migrations.executor import MigrationExecutor

    if data_dir or not os.environ.get("DATABASE_URL"):
        _prepare_folder(data_dir)
    configure()
    django.setup()
    try:
        executor = MigrationExecutor(connection)
    except DatabaseError as error:
        raise RentalError(f"cannot open the database: {str(error).strip()}") from None
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        call_command("migrate", verbosity=0, skip_checks=True)
