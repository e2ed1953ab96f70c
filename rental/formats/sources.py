"""The files of a grammar, whether they lie in a folder or in a zip or tar archive.

No name leads outside its source.
"""

import copy
import os
import posixpath
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Self

from rental.errors import RentalError
from rental.formats.archives import composed, is_litter, too_large, unpacked
from rental.formats.archives import decompressed as decompressed  # It was first here.
from rental.formats.text import check_encoding, decode
from rental.limits import MAX_UNPACKED_BYTES
from rental.progress import Note, no_note

MAX_WRAPPING_FOLDERS = 4


class Source(ABC):
    """Files by their names, which are relative, in NFC and have `/` between folders."""

    def __init__(self, label: str) -> None:
        self.label = label
        self._encoding: str | None = None
        self._note: Note = no_note

    def decoding(self, encoding: str | None, note: Note) -> Self:
        """The same files, whose `text` is in `encoding` where it is not Unicode."""
        if encoding:
            check_encoding(encoding)
        other = copy.copy(self)
        other._encoding, other._note = encoding, note
        return other

    @abstractmethod
    def listing(self, folder: str) -> tuple[list[str], list[str]]:
        """The names of the files and of the folders in `folder`, each sorted."""

    @abstractmethod
    def read(self, name: str) -> bytes:
        """The content of a file that `listing` or `locate` gave."""

    def head(self, name: str, size: int) -> bytes:
        """The start of a file, to tell its format by. Empty if it cannot be read."""
        return self.read(name)[:size]

    def text(self, name: str, legacy: str | None = None) -> str:
        return self.decoded(self.read(name), name, legacy)

    def decoded(self, data: bytes, name: str, legacy: str | None = None) -> str:
        return decode(data, name, legacy=legacy, encoding=self._encoding, note=self._note)

    def locate(self, name: str) -> str | None:
        """The file of this name, or else the only one that differs from it in letter case."""
        found = ""
        parts = posixpath.normpath(name).split("/")
        for number, part in enumerate(parts, 1):
            names = self.listing(found)[0 if number == len(parts) else 1]
            wanted = posixpath.join(found, part)
            alike = [each for each in names if each.casefold() == wanted.casefold()]
            if wanted not in alike and len(alike) != 1:
                return None
            found = wanted if wanted in alike else alike[0]
        return found

    def find_main(self, is_main: Callable[[str], bool], kind: str = "grammars") -> str | None:
        """The outermost file that heads a grammar, looking into wrapping folders."""
        found = self.outermost(is_main)
        if len(found) > 1:
            names = ", ".join(found[:5])
            raise RentalError(f"{self.label}: holds several {kind} ({names}); give one")
        return found[0] if found else None

    def outermost(self, is_wanted: Callable[[str], bool]) -> list[str]:
        """The wanted files on the first level of folders that has any."""
        folders = [""]
        for _ in range(MAX_WRAPPING_FOLDERS + 1):
            listings = [self.listing(folder) for folder in folders]
            if found := [name for files, _ in listings for name in files if is_wanted(name)]:
                return found
            folders = [name for _, inner in listings for name in inner]
        return []


class Folder(Source):
    """A folder on disk. With `main`, it stands for the grammar that this file heads."""

    def __init__(self, root: Path, main: str | None = None) -> None:
        super().__init__(main or str(root))
        self._root = root.resolve()
        self._main = main
        self._paths = {"": self._root}
        self._listings: dict[str, tuple[list[str], list[str]]] = {}

    def outermost(self, is_wanted: Callable[[str], bool]) -> list[str]:
        if self._main is None:
            return super().outermost(is_wanted)
        self.listing("")
        return [self._main] if is_wanted(self._main) else []

    def listing(self, folder: str) -> tuple[list[str], list[str]]:
        if folder not in self._listings:
            files: list[str] = []
            folders: list[str] = []
            for entry in self._entries(folder):
                name = posixpath.join(folder, composed(entry.name))
                self._paths[name] = Path(entry.path)
                (folders if os.path.isdir(entry.path) else files).append(name)
            self._listings[folder] = sorted(files), sorted(folders)
        return self._listings[folder]

    def read(self, name: str) -> bytes:
        return _read_file(self._path(name), name)

    def head(self, name: str, size: int) -> bytes:
        try:
            if not (path := self._path(name)).is_file():
                return b""
            with path.open("rb") as file:
                return file.read(size)
        except (OSError, RentalError):
            return b""

    def _path(self, name: str) -> Path:
        path = self._paths.get(name, self._root / name)
        if not Path(os.path.realpath(path)).is_relative_to(self._root):
            raise RentalError(f"{name}: is a link that leads outside the grammar's folder")
        return path

    def _entries(self, folder: str) -> list[os.DirEntry[str]]:
        try:
            with os.scandir(self._paths[folder]) as entries:
                return [entry for entry in entries if not is_litter(entry.name)]
        except OSError as error:
            if folder:
                return []
            raise RentalError(f"{self.label}: cannot be read: {error.strerror}") from None


class Memory(Source):
    """Files held in memory, such as the members of an archive. None is a link to no file there."""

    def __init__(self, label: str, files: Mapping[str, bytes | None]) -> None:
        super().__init__(label)
        self._files = files
        self._inside: dict[str, tuple[set[str], set[str]]] = defaultdict(lambda: (set(), set()))
        for name in files:
            folder = posixpath.dirname(name)
            self._inside[folder][0].add(name)
            while folder:
                self._inside[posixpath.dirname(folder)][1].add(folder)
                folder = posixpath.dirname(folder)

    def listing(self, folder: str) -> tuple[list[str], list[str]]:
        files, folders = self._inside[folder]
        return sorted(files), sorted(folders)

    def read(self, name: str) -> bytes:
        if (content := self._files[name]) is None:
            raise RentalError(f"{name}: is a link to a file that the archive lacks")
        return content

    def head(self, name: str, size: int) -> bytes:
        return (self._files[name] or b"")[:size]


def find_grammar(
    path: str | os.PathLike[str], is_main: Callable[[str], bool], wanted: str
) -> tuple[Source, str]:
    """The files at `path` and the one that heads the grammar; `wanted` describes it to the user."""
    path = Path(path)
    opened = open_path(path)
    source = opened if isinstance(opened, Source) else Folder(path.parent, composed(path.name))
    main = source.find_main(is_main)
    if main is None:
        raise RentalError(
            f"{source.label}: found no grammar; expected a folder, zip or tar that holds {wanted}"
        )
    return source, main


def open_path(path: Path) -> Source | bytes:
    """The files in a folder or an archive, known by its content, or else one file's content."""
    if os.path.isdir(path):
        return Folder(path)
    data = _read_file(path, str(path))
    files = unpacked(data, path.name)
    return data if files is None else Memory(path.name, files)


def _read_file(path: Path, name: str) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise RentalError(f"{name}: is not a regular file")
        if path.stat().st_size > MAX_UNPACKED_BYTES:
            raise too_large(name)
        return path.read_bytes()
    except OSError as error:
        raise RentalError(f"{name}: cannot be read: {error.strerror}") from None
