"""Compiling an HPSG in TDL to an FB-LTAG (Becker and Lopez 2000). See docs/compile.md."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from rental.compile.compiler import MAX_PROJECTIONS, Compilation, Compiler, Report
from rental.compile.source import SourceGrammar, SourceParser
from rental.compile.tdl.layout import TOOL_FOLDERS, grammar_folders
from rental.compile.tdl.reading import read_grammar
from rental.formats.sources import Folder, Source, open_path
from rental.progress import Note, Progress, no_note, no_progress

__all__ = ["Compilation", "Report", "SourceParser", "compile_tdl", "is_tdl", "source_parser"]

Files = str | PathLike[str] | Source
"""A folder, an archive, or a grammar's configuration, script or top file."""


def is_tdl(files: Files) -> bool:
    """Whether there are TDL files. Ask the other formats first."""
    source, main = _opened(files)
    if main is None:
        return bool(grammar_folders(source))
    return main.lower().endswith((".tdl", "script"))


def compile_tdl(
    files: Files,
    *,
    selection: Sequence[str] = (),
    separate_readings: bool = False,
    max_projections: int = MAX_PROJECTIONS,
    encoding: str | None = None,
    progress: Progress = no_progress,
) -> Compilation:
    """With no `selection` features, some are proposed.

    With `separate_readings`, each reading of a word form gets trees of its own.
    """
    warnings: list[str] = []
    source = _read(files, encoding, warnings.append, progress)
    compiler = Compiler(source, list(dict.fromkeys(warnings)))
    return compiler.run(selection, separate_readings, max_projections, progress)


def source_parser(
    files: Files,
    *,
    encoding: str | None = None,
    note: Note = no_note,
    progress: Progress = no_progress,
) -> SourceParser:
    """A parser for the HPSG itself."""
    return SourceParser(_read(files, encoding, note, progress))


def _read(files: Files, encoding: str | None, note: Note, progress: Progress) -> SourceGrammar:
    source, main = _opened(files)
    is_decoding = isinstance(files, Source) and not encoding
    return read_grammar(
        source if is_decoding else source.decoding(encoding, note), main, note, progress
    )


def _opened(files: Files) -> tuple[Source, str | None]:
    if isinstance(files, Source):
        return files, None
    path = Path(files)
    if isinstance(opened := open_path(path), Source):
        return opened, None
    folder = path.absolute().parent
    if folder.name.lower() in TOOL_FOLDERS:
        return Folder(folder.parent), f"{folder.name}/{path.name}"
    return Folder(folder), path.name
