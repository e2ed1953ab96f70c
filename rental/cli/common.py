"""What commands share: their arguments, reading the grammar, and where output goes."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from rental import formats, samples
from rental.errors import RentalError
from rental.formats import converted
from rental.formats.checks import Places
from rental.ltag.grammar import Grammar
from rental.progress import Progress, no_progress

GrammarPath = Annotated[
    Path,
    typer.Argument(
        metavar="GRAMMAR",
        help="A grammar's folder, zip, tar or file, or `sample` for RenTAL's own.",
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Write JSON, an object a line.")]
Tokenized = Annotated[
    bool, typer.Option("--tokenized", help="Take what stands between spaces as the tokens.")
]
Axiom = Annotated[
    str | None,
    typer.Option(metavar="CAT", help="The category of a parse.", show_default="the grammar's"),
]
Seconds = Annotated[float, typer.Option(min=0, help="The time that a sentence may take.")]
Megabytes = Annotated[
    int, typer.Option(min=1, max=1 << 30, help="The memory that a sentence may take.")
]
Encoding = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="The encoding of files that do not show their own, such as cp1251.",
    ),
]
Childless = Annotated[
    formats.Childless | None,
    typer.Option(help="What a plain node without children is, in XMG XML."),
]


def source_path(path: Path) -> Path:
    """Where the LTAG that the user means lies."""
    if converted.is_converted(path):
        converted.load(path)
        raise RentalError(f"{path} is a converted grammar; this command needs its LTAG source")
    return samples.GRAMMAR if path == Path("sample") and not path.exists() else path


def load_grammar(
    path: Path,
    encoding: str | None = None,
    childless: formats.Childless | None = None,
    places: Places | None = None,
) -> Grammar:
    source = source_path(path)
    notes: list[str] = []
    with progress_bar() as progress:
        grammar = formats.load(
            source,
            progress=progress,
            encoding=encoding,
            childless=childless,
            note=notes.append,
            places=places,
        )
    for note in notes:
        warn(note)
    return grammar


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on standard error, if that is a terminal. It vanishes when the work is done."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    from rich import console, progress

    columns = (progress.TextColumn("{task.description}", markup=False), progress.BarColumn())
    terminal = console.Console(stderr=True)
    with progress.Progress(
        *columns,
        progress.MofNCompleteColumn(),
        console=terminal,
        transient=True,
        redirect_stdout=sys.stdout.isatty(),
    ) as bar:
        task = bar.add_task("", total=None)
        yield lambda stage, done, total: bar.update(
            task, description=stage, completed=done, total=total
        )


def print_json(value: object) -> None:
    print(json.dumps(value, ensure_ascii=False), flush=True)


def warn(message: object) -> None:
    print(f"warning: {message}", file=sys.stderr)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
