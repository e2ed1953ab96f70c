"""The operator's commands of `rental`. Each imports Django only when it runs."""

import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import IO, Annotated

import typer

from rental.cli.common import counted, progress_bar
from rental.errors import RentalError
from rental_server.operations import site
from rental_server.operations.backups import archive
from rental_server.operations.site import DataDir

_STANDARD_STREAM = Path("-")


def backup(
    file: Annotated[Path, typer.Argument(help="The file to write; `-` is standard output.")],
    data_dir: DataDir = None,
) -> None:
    """Write the whole site to one file. The server can go on running."""
    if file == _STANDARD_STREAM and sys.stdout.isatty():
        raise RentalError("a backup is not text; name a file, or redirect the output")
    if file.exists():
        raise RentalError(f"{file} already exists")
    if not file.parent.is_dir():
        raise RentalError(f"there is no folder {file.parent}")
    site.require(data_dir)
    site.set_up(data_dir)
    from rental_server.operations.backups import saving

    is_stream = file == _STANDARD_STREAM
    target = nullcontext(sys.stdout.buffer) if is_stream else saving.whole_or_nothing(file)
    with site.database_errors("no backup was made"), target as output, progress_bar() as progress:
        counts = saving.save(output, progress)
        output.flush()
    print(f"Backed up {_contents(counts)}.", file=sys.stderr if is_stream else sys.stdout)


def restore(
    file: Annotated[Path, typer.Argument(help="A backup; `-` is standard input.")],
    replace: Annotated[
        bool, typer.Option("--replace", help="Delete all that the site holds now.")
    ] = False,
    check: Annotated[
        bool, typer.Option("--check", help="Only see whether it can be restored.")
    ] = False,
    data_dir: DataDir = None,
) -> None:
    """Restore a backup from either database and any earlier release. Stop the server first."""
    from rental_server.operations import schema

    name = "the input" if file == _STANDARD_STREAM else str(file)
    with ExitStack() as stack:
        source = stack.enter_context(_rereadable(file))
        header = archive.verify(source, name)
        schema.refuse_newer(header.migrations, name)
        taken = f"the backup of {header.created[:16].replace('T', ' ')} UTC"
        if check:
            print(f"{name} is whole: {taken}, by RenTAL {header.release}.")
            return
        if site.uses_folder(data_dir):
            folder = site.prepare_folder(data_dir)
            stack.enter_context(site.alone_in(folder, "; stop that server first"))
        site.set_up(data_dir)
        from rental_server.operations.backups import restoring

        with site.database_errors("nothing was changed"), progress_bar() as progress:
            counts = restoring.restore(source, name, header, replace, progress)
    print(f"Restored {taken}: {_contents(counts)}.")
    print("Everyone signs in again; `rental user link NAME` is for those with no password.")


def prune(
    days: Annotated[int, typer.Option(min=0, max=36500, help="Keep all that is younger.")] = 90,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Count, and delete nothing.")] = False,
    data_dir: DataDir = None,
) -> None:
    """Delete old runs and jobs. Revisions, baselines and what reviews show are kept."""
    site.require(data_dir)
    site.open_site(data_dir)
    from rental_server.operations import pruning

    with site.database_errors("pruning stopped"):
        counts = pruning.prune(datetime.now(UTC) - timedelta(days=days), dry_run)
    listed = ", ".join(counted(number, noun) for noun, number in counts.items())
    print(f"{'Would delete' if dry_run else 'Deleted'} {listed}.")


def _contents(counts: Counter[str]) -> str:
    named = {"accounts.User": "account", "grammars.Grammar": "grammar"}
    named |= {"grammars.Revision": "revision", "regression.Run": "run"}
    listed = ", ".join(counted(counts[table], noun) for table, noun in named.items())
    return f"{listed} ({counted(counts.total(), 'row')} in all)"


@contextmanager
def _rereadable(file: Path) -> Iterator[IO[bytes]]:
    with nullcontext(sys.stdin.buffer) if file == _STANDARD_STREAM else file.open("rb") as source:
        if source.seekable():
            yield source
            return
        with tempfile.TemporaryFile() as copy:
            shutil.copyfileobj(source, copy)
            yield copy
