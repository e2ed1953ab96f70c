"""The results of `rental test` as CSV and as an [incr tsdb()] profile."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime
from pathlib import Path

from rental.cli.common import progress_bar, warn
from rental.cli.judging import Result
from rental.errors import RentalError
from rental.formats.folders import replace_files
from rental.formats.runs import profile
from rental.formats.runs.rows import Parsed
from rental.formats.runs.table import csv_bytes
from rental.formats.saving import save_bytes
from rental.ltag.derivations import Answer
from rental.ltag.grammar import Grammar


def save_csv(path: Path, results: Sequence[Result]) -> None:
    save_bytes(path, csv_bytes(map(_row, results)))


def check_profile_folder(folder: Path) -> None:
    """A suite's own folder, or a treebank, has tables of the same names."""
    is_free = not folder.exists() or (folder.is_dir() and not any(folder.iterdir()))
    if not (is_free or profile.is_own_profile(folder)):
        raise RentalError(f"{folder} is in use; give --profile a new folder, or an earlier run's")


def save_profile(
    folder: Path, results: Sequence[Result], grammar: Grammar, parse: Callable[[str], Answer]
) -> None:
    rows: list[Parsed] = []
    with progress_bar() as progress:
        for result in results:
            progress("Writing the profile", len(rows), len(results))
            row = _row(result)
            if row.count:
                row = replace(row, readings=profile.readings_of(grammar, parse(row.item.text)))
            rows.append(row)
    replace_files(folder, profile.profile_files(rows, grammar.title, datetime.now()))
    for loss in profile.profile_losses(rows):
        warn(loss)


def _row(result: Result) -> Parsed:
    outcome = result.outcome
    error = result.message if outcome.count is None else ""
    return Parsed(
        result.item, outcome.count, outcome.seconds, outcome.unknown, error, result.verdict or ""
    )
