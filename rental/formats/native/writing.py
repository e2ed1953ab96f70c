"""Putting a grammar's files in a folder without harm to anything else that is there."""

import os
import tempfile
from pathlib import Path

from rental.errors import RentalError
from rental.formats.checks import UniqueNames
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
    try:
        folder.mkdir(parents=True, exist_ok=True)
        stale = _own_files(folder, grammar, contents) - contents.keys()
        # Every file is complete before any is replaced, so a full disk leaves the old grammar.
        with tempfile.TemporaryDirectory(prefix=".rental-", dir=folder) as scratch:
            staged = {name: Path(scratch, str(number)) for number, name in enumerate(contents)}
            for name, path in staged.items():
                path.write_bytes(contents[name])
                (folder / name).parent.mkdir(exist_ok=True)
            # Stale files go first: on some disks one of them is a new file in another case.
            for name in stale:
                (folder / name).unlink()
            for name in reversed(staged):
                staged[name].replace(folder / name)
    except OSError as error:
        place = error.filename or folder
        raise RentalError(f"{place}: cannot be written: {error.strerror}") from None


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
