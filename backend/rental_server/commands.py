"""The commands of `rental` that need the server. Each imports Django only when it runs."""

import os
import socket
from typing import Annotated

import typer

from rental.cli.common import Childless, Encoding, GrammarPath, progress_bar, source_path, warn
from rental.errors import RentalError
from rental_server.local.folder import DEFAULT_PORT
from rental_server.operations import site
from rental_server.operations.site import DataDir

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
    folder = site.prepare_folder(data_dir)
    with site.alone_in(folder):
        try:
            listener = socket.create_server(("127.0.0.1", port))
        except OSError as error:
            cause = os.strerror(error.errno or 0)
            raise RentalError(f"cannot use port {port}: {cause}; choose one with --port") from None
        folder.remember_url(f"http://127.0.0.1:{listener.getsockname()[1]}")
        site.open_site(data_dir)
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
    encoding: Encoding = None,
    childless: Childless = None,
    selection: Annotated[
        str, typer.Option(help="A TDL grammar's selection features, such as SPR,COMPS.")
    ] = "",
    data_dir: DataDir = None,
) -> None:
    """Store a grammar in the workbench, and print its address."""
    if (name is None) == (into is None):
        raise RentalError("give one of --name and --into")
    from rental_server.grammars.work.reading import Choices, read_path

    path = source_path(grammar)
    choices = Choices(encoding, childless, selection.replace(",", " ").split())
    with progress_bar() as progress:
        reading = read_path(path, grammar.resolve().name, choices, progress)
    for note in reading.notes:
        warn(note)
    site.open_site(data_dir)
    from rental_server.local import importing

    with progress_bar() as progress:
        store = importing.as_new if into is None else importing.as_draft
        report = store(reading, name or into or "", account, progress)
    print(report)


@user.command()
def add(name: UserName, data_dir: DataDir = None) -> None:
    """Make an account, and print a one-time sign-in link for it."""
    site.open_site(data_dir)
    from rental_server.accounts import services as accounts

    with site.database_errors("cannot make the account and its link"):
        print(accounts.sign_in_link(accounts.add_user(name)))


@user.command()
def link(name: UserName, data_dir: DataDir = None) -> None:
    """Print a one-time sign-in link for an account."""
    site.open_site(data_dir)
    from rental_server.accounts import services as accounts

    with site.database_errors("cannot make a link"):
        print(accounts.sign_in_link(accounts.find_user(name)))
