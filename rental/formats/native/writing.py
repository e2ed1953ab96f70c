"""Putting a grammar's files in a folder without harm to anything else that is there."""

import os
from pathlib import Path

from rental.errors import RentalError
from rental.formats.checks import UniqueNames
from rental.formats.folders import replace_files
from rental.formats.native import layout
from rental.formats.native.families import read_family
from rental.formats.native.manifest import read_manifest
from rental.formats.sources import Folder
from rental.ltag.grammar import Grammar


def dump(grammar: Grammar, folder: str | os.PathLike[str]) -> None:
    """Write a grammar into a folder, in place of the one that is there.

    Other files stay. If one is in the way, nothing is written and `RentalError` names it.
    """
    folder = Path(folder)
    contents = layout.files(grammar)
    own = _own_files(folder, grammar, contents) if os.path.isdir(folder) else set()
    replace_files(folder, contents, own - contents.keys())


def _own_files(folder: Path, grammar: Grammar, contents: dict[str, bytes]) -> set[str]:
    """The files of the grammar that is in the folder now."""
    source = Folder(folder)
    tables = {name for name in map(source.locate, layout.TABLES) if name}
    families = set(layout.present_families(source, ""))
    own: set[str] = set()
    if main := source.locate(layout.MAIN):
        listed = layout.listed_families(source, "", read_manifest(main, source.text(main)))
        own = {main, *tables, *listed.values()}
        # A family added by hand and not listed may go only if the new grammar has all of it.
        own.update(
            name
            for name in families - own
            if read_family(name, source.text(name), UniqueNames()) in grammar.families
        )
    foreign = (tables | families) - own | {name for name in contents if (folder / name).is_dir()}
    if foreign:
        raise RentalError(
            f"{folder / min(foreign)} is in the way and was not written by RenTAL;"
            " move it, or choose another folder"
        )
    return own
