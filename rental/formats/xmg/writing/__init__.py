"""The writer of XMG XML."""

import os
from pathlib import Path

from rental.errors import RentalError
from rental.formats.folders import replace_files
from rental.formats.sources import Folder
from rental.formats.xmg.documents import split_heading
from rental.formats.xmg.writing.export import files, losses
from rental.ltag.grammar import Grammar

__all__ = ["dump", "files", "losses"]

_HEAD = 1 << 16


def dump(grammar: Grammar, folder: str | os.PathLike[str]) -> None:
    """Write a grammar into a folder, in place of an earlier export.

    Other files stay. If one is in the way, nothing is written and `RentalError` names it.
    """
    folder, contents = Path(folder), files(grammar)
    own = _own_files(folder) if os.path.isdir(folder) else set()
    for name in contents:
        if name not in own and os.path.lexists(folder / name):
            raise RentalError(
                f"{folder / name} is in the way and was not written by RenTAL;"
                " move it, or choose another folder"
            )
    replace_files(folder, contents, own - contents.keys())


def _own_files(folder: Path) -> set[str]:
    """A stamp names its file, so a copy that the user keeps under another name is not ours."""
    source = Folder(folder)
    heads = {name: source.head(name, _HEAD) for name in source.listing("")[0]}
    stamps = {name: split_heading(head.decode(errors="replace"))[0] for name, head in heads.items()}
    return {name for name, stamp in stamps.items() if stamp.get("file") == name}
