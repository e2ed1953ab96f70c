"""The command line's entry: its own commands, and those that other packages add."""

import gc
import os
import sys
from importlib import import_module
from importlib.metadata import entry_points, version
from typing import Annotated

import typer

from rental.errors import RentalError

BAD_INPUT = 2
_COMMANDS = (
    *("convert", "parse", "translate", "verify", "explain", "lint", "diff", "test", "export"),
    "compile",
)
# pytest would take a function of this name for a test.
_FUNCTIONS = {"test": "run_suite"}


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"rental {version('rental')}")
        raise typer.Exit


def _options(
    _: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_print_version, is_eager=True),
    ] = False,
) -> None:
    """Write FB-LTAG grammars, convert them to strongly equivalent HPSG, and parse with both."""


def application(only: str = "") -> typer.Typer:
    """With `only` the name of a command, the others are not imported."""
    app = typer.Typer(
        callback=_options,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    points = () if only in _COMMANDS else entry_points(group="rental.commands")
    known = {*_COMMANDS, *(point.name for point in points)}
    wanted = {only} & known or known
    for name in (each for each in _COMMANDS if each in wanted):
        module = import_module(f"rental.cli.{name}")
        app.command(name)(getattr(module, _FUNCTIONS.get(name, name)))
    for point in (each for each in points if each.name in wanted):
        command = point.load()
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=point.name)
        else:
            app.command(point.name)(command)
    return app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # A derivation can nest as deep as its sentence is long.
    sys.setrecursionlimit(10_000)
    # A grammar is millions of objects that live to the end, so looking for cycles is mostly waste.
    gc.set_threshold(200_000, 20, 20)
    try:
        application("".join(sys.argv[1:2]))(prog_name="rental")
    except RentalError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except (RecursionError, MemoryError) as error:
        cause = "out of memory" if isinstance(error, MemoryError) else "nested too deeply"
        print(f"error: the input is too large to work on: {cause}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"error: {place}{error.strerror or error}", file=sys.stderr)
        # What is still buffered for a full disk would fail again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(BAD_INPUT)
