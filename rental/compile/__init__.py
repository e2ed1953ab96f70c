"""Compiling an HPSG in TDL to an FB-LTAG (Becker and Lopez 2000). See docs/compile.md."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from rental.compile.compiler import MAX_PROJECTIONS, Compilation, Compiler, Report
from rental.compile.source import Readings, SourceGrammar, SourceParser
from rental.compile.tdl.layout import TOOL_FOLDERS, grammar_folders, loads_from_parent
from rental.formats.sources import Folder, Source, open_path
from rental.progress import Note, Progress, no_note, no_progress

__all__ = [
    "MAX_PROJECTIONS",
    "Compilation",
    "Readings",
    "Report",
    "SourceParser",
    "compile_tdl",
    "is_tdl",
    "source_parser",
]

Files = str | PathLike[str] | Source
"""A folder, an archive, or a grammar's configuration, script or top file."""


def is_tdl(files: Files) -> bool:
    """Whether the outermost grammar is in TDL. An export may lie in its source's folder."""
    source, main = _opened(files)
    if main is not None:
        return main.lower().endswith((".tdl", "script"))
    if not (found := grammar_folders(source)):
        return False
    from rental.formats import xmg, xtag
    from rental.formats.native import layout

    folders = [""]
    for _ in range(depth := len(Path(found[0]).parts)):
        folders += [name for each in folders for name in source.listing(each)[1]]
    names = (name for each in set(folders) for name in source.listing(each)[0])
    has_ltag = any(layout.is_main_file(name) or xtag.is_main_file(name) for name in names)
    return not (has_ltag or xmg.has_trees(source, depth))


def compile_tdl(
    files: Files,
    *,
    selection: Sequence[str] = (),
    ignore: Sequence[str] = (),
    separate_readings: bool = False,
    max_projections: int = MAX_PROJECTIONS,
    encoding: str | None = None,
    progress: Progress = no_progress,
) -> Compilation:
    """With no `selection` features, some are proposed. Those to `ignore` are left out of signs.

    With `separate_readings`, each reading of a word form gets trees of its own.
    """
    warnings: list[str] = []
    source = _read(files, encoding, warnings.append, progress)
    compiler = Compiler(source, list(dict.fromkeys(warnings)))
    return compiler.run(selection, ignore, separate_readings, max_projections, progress)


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
    # PyDelphin is slow to import, and `is_tdl` is asked of every grammar.
    from rental.compile.tdl.reading import read_grammar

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
    is_script = "script" in path.name.lower() and not path.suffix
    if folder.name.lower() in TOOL_FOLDERS or (
        is_script and loads_from_parent(Folder(folder).decoding("latin-1", no_note), path.name)
    ):
        return Folder(folder.parent), f"{folder.name}/{path.name}"
    return Folder(folder), path.name
