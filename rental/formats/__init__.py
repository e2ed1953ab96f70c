"""Reading and writing grammars. `load` recognises a format by what a folder or archive holds.

A format's module is imported when it is first used, so that a command starts fast.
"""

import unicodedata
from importlib import import_module
from os import PathLike
from pathlib import Path
from posixpath import dirname
from types import ModuleType
from typing import Literal, Protocol, cast, get_args

from rental.errors import NoGrammarError, RentalError
from rental.formats.checks import Places
from rental.formats.sources import Folder, Source, open_path
from rental.ltag.grammar import Grammar
from rental.progress import Note, Progress, no_note, no_progress

__all__ = ["EXPORT_FORMATS", "Childless", "ExportFormat", "Writer", "load", "writer"]

Childless = Literal["empty", "substitution"]
"""What a plain node without children is in XMG XML."""

ExportFormat = Literal["native", "xtag", "xmg"]
EXPORT_FORMATS: dict[ExportFormat, str] = {
    "native": "RenTAL's text format",
    "xtag": "the XTAG layout",
    "xmg": "XMG XML",
}
"""Each is a module of this package, with what the user calls it."""


class Writer(Protocol):
    """The module of a format that can be written."""

    def files(self, grammar: Grammar) -> dict[str, bytes]:
        """The content of each file, by its name relative to the grammar's folder."""

    def dump(self, grammar: Grammar, folder: str | PathLike[str]) -> None:
        """Write those files, and harm no others."""

    def losses(self, grammar: Grammar) -> list[str]:
        """What the format cannot hold of this grammar, a line each."""


def writer(name: str) -> Writer:
    if name not in EXPORT_FORMATS:
        raise RentalError(f"there is no format {name}, only {', '.join(EXPORT_FORMATS)}")
    return cast(Writer, import_module(f"{__name__}.{name}"))


def load(
    path: str | PathLike[str],
    *,
    progress: Progress = no_progress,
    encoding: str | None = None,
    childless: Childless | None = None,
    note: Note = no_note,
    places: Places | None = None,
) -> Grammar:
    """Read a grammar in any format, from a folder, a zip or tar archive, or its main file.

    `encoding` is for files that do not show their own. `note` is told what was read in one of
    several possible ways, or is kept without effect. `places` is filled with the file and line of
    each tree and template.
    """
    from rental.formats.structures import check_grammar

    if childless not in (None, *get_args(Childless)):
        raise RentalError(f"childless is empty or substitution, not {childless}")
    places = Places() if places is None else places
    grammar = _read(Path(path), progress, encoding, childless, note, places)
    check_grammar(grammar, places, note)
    return grammar


def _read(
    path: Path,
    progress: Progress,
    encoding: str | None,
    childless: Childless | None,
    note: Note,
    places: Places,
) -> Grammar:
    from rental.formats import xtag
    from rental.formats.native import layout

    source, given = _opened(path)
    source = source.decoding(encoding, note)
    main = source.find_main(lambda name: layout.is_main_file(name) or xtag.is_main_file(name))
    if main is None or "/" in main:
        from rental.formats import xmg

        # The outermost grammar is meant: an export may lie in a folder beside XMG's files.
        if main is None or xmg.has_trees(source, main.count("/") - 1):
            options = xmg.Options(encoding, childless, note, places)
            if grammar := xmg.read(source, given, progress, options):
                return grammar
    if main is None:
        raise NoGrammarError(f"{source.label}: found no grammar; {_wanted(source, layout.MAIN)}")
    if not given and _has_xmg_beside(source, main):
        note(f"{main} was read, and not the XMG XML beside it; for that, give its file of trees")
    if layout.is_main_file(main):
        return layout.read(source, main, progress, places)
    return xtag.read(source, main, progress, encoding=encoding, note=note, places=places)


def _wanted(source: Source, main: str) -> str:
    from rental.formats.converted.writing import FORMAT

    if metagrammars := source.outermost(lambda name: name.lower().endswith(".mg")):
        return f"{metagrammars[0]} is a metagrammar; compile it with XMG, and give the XML"
    for name in source.outermost(lambda name: name.lower().endswith(".json")):
        if FORMAT.encode() in source.head(name, 256):
            return f"{name} is a converted grammar; give that file itself to rental parse"
    return f"expected XMG XML, or a folder, zip or tar that holds it, {main} or an XTAG .gram file"


def _has_xmg_beside(source: Source, main: str) -> bool:
    if not any(name.lower().endswith(".xml") for name in source.listing(dirname(main))[0]):
        return False
    from rental.formats import xmg

    return xmg.has_trees(source, main.count("/"))


def _opened(path: Path) -> tuple[Source, str | None]:
    """A single file comes with the others in its folder."""
    opened, name = open_path(path), unicodedata.normalize("NFC", path.name)
    return (opened, None) if isinstance(opened, Source) else (Folder(path.parent, name), name)


def __getattr__(name: str) -> ModuleType:
    if name not in EXPORT_FORMATS:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return import_module(f"{__name__}.{name}")
