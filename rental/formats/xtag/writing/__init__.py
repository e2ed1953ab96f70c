"""Writing a grammar in the XTAG layout."""

import os
from pathlib import Path

from rental.errors import RentalError
from rental.formats.folders import replace_files
from rental.formats.sources import Folder
from rental.formats.xtag.index import MAPPING, SECTIONS, SIDE_SECTIONS, Index
from rental.formats.xtag.reading import is_main_file
from rental.formats.xtag.writing.layout import Layout
from rental.ltag.grammar import Grammar


def files(grammar: Grammar) -> dict[str, bytes]:
    """The content of each file, by its name relative to the grammar's folder."""
    return {name: text.encode() for name, text in Layout(grammar).texts.items()}


def losses(grammar: Grammar) -> list[str]:
    """What the layout cannot hold of this grammar, a line for each kind."""
    return Layout(grammar).losses.lines()


def dump(grammar: Grammar, folder: str | os.PathLike[str]) -> None:
    """Write a grammar into a folder, in place of an earlier export.

    Other files stay. If one is in the way, nothing is written and `RentalError` names it.
    """
    folder, contents = Path(folder), files(grammar)
    replace_files(folder, contents, _exported_files(folder, contents) - contents.keys())


def _exported_files(folder: Path, contents: dict[str, bytes]) -> set[str]:
    if not folder.is_dir():
        return set()
    source = Folder(folder)
    present = set(filter(is_main_file, source.listing("")[0]))
    own: set[str] = set()
    for main in present:
        index = Index(source, main)
        if index.settings.exported:
            listed = (index.files(key, required=False) for key in SECTIONS + SIDE_SECTIONS)
            own.update([main], filter(None, [source.locate(MAPPING)]), *listed)
    present.update(name for name in contents if os.path.lexists(folder / name))
    if foreign := {name for name in present if source.locate(name) not in own}:
        raise RentalError(
            f"{folder / min(foreign)} is in the way and was not written by RenTAL;"
            " move it, or choose another folder"
        )
    return own
