"""The XTAG layout: a `.gram` file and the files that it lists. See docs/xtag.md."""

from os import PathLike

from rental.formats.sources import find_grammar
from rental.formats.xtag.reading import is_main_file, read
from rental.formats.xtag.writing import dump, files, losses
from rental.ltag.grammar import Grammar
from rental.progress import Note, Progress, no_note, no_progress

__all__ = ["dump", "files", "is_main_file", "load", "losses", "read"]


def load(
    path: str | PathLike[str],
    *,
    progress: Progress = no_progress,
    encoding: str | None = None,
    note: Note = no_note,
) -> Grammar:
    """Read an XTAG distribution from a folder, a zip or tar archive, or its `.gram` file."""
    source, main = find_grammar(path, is_main_file, "an XTAG .gram file")
    return read(source, main, progress, encoding=encoding, note=note)
