"""The files of a grammar, whether they lie in a folder or in a zip or tar archive.

Archives are read in memory and never unpacked to disk, and no name leads outside its source.
"""

import bz2
import copy
import gzip
import io
import lzma
import os
import posixpath
import tarfile
import unicodedata
import zipfile
import zlib
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, Self

from rental.errors import RentalError
from rental.formats.text import check_encoding, decode
from rental.limits import MAX_ARCHIVE_FILES, MAX_NESTED_ARCHIVES, MAX_UNPACKED_BYTES
from rental.progress import Note, no_note

MAX_WRAPPING_FOLDERS = 4

_ARCHIVE_SUFFIXES = (".zip", ".tar", ".tgz", ".tar.gz", ".tar.bz2", ".tar.xz")
_DAMAGE = (
    EOFError,
    OSError,
    ValueError,
    RuntimeError,
    lzma.LZMAError,
    tarfile.TarError,
    zipfile.BadZipFile,
    zlib.error,
)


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
        folders = [""]
        for _ in range(MAX_WRAPPING_FOLDERS + 1):
            listings = [self.listing(folder) for folder in folders]
            found = [name for files, _ in listings for name in files if is_main(name)]
            if len(found) > 1:
                names = ", ".join(found[:5])
                raise RentalError(f"{self.label}: holds several {kind} ({names}); give one")
            if found:
                return found[0]
            folders = [name for _, inner in listings for name in inner]
        return None


class Folder(Source):
    """A folder on disk. With `main`, it stands for the grammar that this file heads."""

    def __init__(self, root: Path, main: str | None = None) -> None:
        super().__init__(main or str(root))
        self._root = root.resolve()
        self._main = main
        self._paths = {"": self._root}
        self._listings: dict[str, tuple[list[str], list[str]]] = {}

    def find_main(self, is_main: Callable[[str], bool], kind: str = "grammars") -> str | None:
        if self._main is None:
            return super().find_main(is_main, kind)
        self.listing("")
        return self._main if is_main(self._main) else None

    def listing(self, folder: str) -> tuple[list[str], list[str]]:
        if folder not in self._listings:
            files: list[str] = []
            folders: list[str] = []
            for entry in self._entries(folder):
                name = posixpath.join(folder, _composed(entry.name))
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
                return [entry for entry in entries if not _is_litter(entry.name)]
        except OSError as error:
            if folder:
                return []
            raise RentalError(f"{self.label}: cannot be read: {error.strerror}") from None


class Memory(Source):
    """Files held in memory, such as the members of an archive."""

    def __init__(self, label: str, files: dict[str, bytes]) -> None:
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
        return self._files[name]


def find_grammar(
    path: str | os.PathLike[str], is_main: Callable[[str], bool], wanted: str
) -> tuple[Source, str]:
    """The files at `path` and the one that heads the grammar; `wanted` describes it to the user."""
    path = Path(path)
    opened = open_path(path)
    source = opened if isinstance(opened, Source) else Folder(path.parent, _composed(path.name))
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
    files = _unpack(data, path.name)
    if files is None:
        return data
    for _ in range(MAX_NESTED_ARCHIVES):
        name = next(iter(files), "")
        if len(files) != 1 or not name.lower().endswith(_ARCHIVE_SUFFIXES):
            return Memory(path.name, files)
        files = _unpack(files[name], name) or {}
    raise RentalError(f"{path.name}: archives are nested more than {MAX_NESTED_ARCHIVES} deep")


def _read_file(path: Path, name: str) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise RentalError(f"{name}: is not a regular file")
        if path.stat().st_size > MAX_UNPACKED_BYTES:
            raise _too_large(name)
        return path.read_bytes()
    except OSError as error:
        raise RentalError(f"{name}: cannot be read: {error.strerror}") from None


def _unpack(data: bytes, label: str) -> dict[str, bytes] | None:
    """The files in an archive, or None if `data` is no archive."""
    try:
        data = decompressed(data, label)
        if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            members = _zip_members(data, label)
        elif data[257:262] == b"ustar" or tarfile.is_tarfile(io.BytesIO(data)):
            members = _tar_members(data)
        else:
            return None
        files = {}
        room = MAX_UNPACKED_BYTES
        for count, (written, size, read) in enumerate(members, 1):
            if count > MAX_ARCHIVE_FILES:
                raise RentalError(f"{label}: holds more than {MAX_ARCHIVE_FILES:,} files")
            if name := _member_name(written, label):
                room -= size
                if room < 0:
                    raise _too_large(label)
                files[name] = read(size)
    except (*_DAMAGE, KeyError) as error:
        raise _damaged(label, error) from None
    return files


def decompressed(data: bytes, label: str) -> bytes:
    """`data` with any gzip, bzip2 or xz compression undone."""
    stream: io.BufferedIOBase
    if data.startswith(b"\x1f\x8b"):
        stream = gzip.GzipFile(fileobj=io.BytesIO(data))
    elif data.startswith(b"BZh"):
        stream = bz2.BZ2File(io.BytesIO(data))
    elif data.startswith(b"\xfd7zXZ\0"):
        stream = lzma.LZMAFile(io.BytesIO(data))  # noqa: SIM115
    else:
        return data
    try:
        with stream:
            data = stream.read(MAX_UNPACKED_BYTES + 1)
    except _DAMAGE as error:
        raise _damaged(label, error) from None
    if len(data) > MAX_UNPACKED_BYTES:
        raise _too_large(label)
    return data


_Members = Iterator[tuple[str, int, Callable[[int], bytes]]]


def _zip_members(data: bytes, label: str) -> _Members:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for member in archive.infolist():
            if member.flag_bits & 1:
                raise RentalError(f"{label}: the archive has a password; pack it without one")
            if not member.filename.endswith(("/", "\\")):
                with archive.open(member) as stream:
                    is_bounded = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
                    read = stream.read if is_bounded else partial(_read_by_sips, stream)
                    yield _zip_name(member), member.file_size, read


def _read_by_sips(stream: Any, size: int) -> bytes:
    """zipfile unpacks all the bzip2 or LZMA that it reads, whatever size the member claims."""
    stream.MIN_READ_SIZE = sip = 64
    content = bytearray()
    while len(content) <= size and (more := stream.read1(sip)):
        content += more
    return bytes(content)


def _zip_name(member: zipfile.ZipInfo) -> str:
    """Many packers write UTF-8 names without setting the flag that says so."""
    try:
        flagged = member.flag_bits & 0x800
        return member.filename if flagged else member.filename.encode("cp437").decode()
    except UnicodeError:
        return member.filename


def _tar_members(data: bytes) -> _Members:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for member in archive:
            if member.isfile() and (stream := archive.extractfile(member)):
                yield member.name, member.size, stream.read
        # tarfile stops without a word at a header that is cut or garbled.
        if not data.startswith(bytes(tarfile.BLOCKSIZE), archive.offset):
            raise EOFError("it has no end mark")


def _member_name(written: str, label: str) -> str | None:
    parts = [part for part in written.replace("\\", "/").split("/") if part not in ("", ".")]
    if ".." in parts:
        raise RentalError(f"{label}: the name {written!r} leads outside the archive")
    if len(parts) > 64:
        raise RentalError(f"{label}: folders are nested more than 64 deep")
    return None if any(map(_is_litter, parts)) else _composed("/".join(parts))


def _is_litter(name: str) -> bool:
    return name.startswith(".") or name == "__MACOSX"


def _composed(name: str) -> str:
    return unicodedata.normalize("NFC", name)


def _damaged(label: str, error: Exception) -> RentalError:
    return RentalError(f"{label}: the archive is damaged or cut short ({error})")


def _too_large(label: str) -> RentalError:
    return RentalError(f"{label}: is larger than {MAX_UNPACKED_BYTES // 2**20} MB unpacked")
