"""Reading a grammar to import, from an upload or from the command line."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from rental import formats
from rental.ltag.grammar import Grammar
from rental.progress import Progress


@dataclass(frozen=True)
class Choices:
    """What the files leave open. `selection` names the selection features of a TDL grammar."""

    encoding: str | None = None
    childless: formats.Childless | None = None
    selection: Sequence[str] = ()


@dataclass(frozen=True)
class Reading:
    """`source` is what the user calls the files, and `notes` what the user must be told."""

    model: Grammar
    source: str
    choices: Choices
    notes: list[str]


def read_path(path: Path, source: str, choices: Choices, progress: Progress) -> Reading:
    notes: list[str] = []
    model = formats.load(
        path,
        progress=progress,
        encoding=choices.encoding,
        childless=choices.childless,
        note=notes.append,
    )
    return Reading(model, source, choices, notes)
