"""Zip and tar archives, which are read in memory and never unpacked to disk."""

import bz2
import gzip
import io
import lzma
import posixpath
import re
import stat
import tarfile
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from rental.errors import RentalError
from rental.limits import MAX_ARCHIVE_FILES, MAX_NESTED_ARCHIVES, MAX_UNPACKED_BYTES

_SUFFIXES = (".zip", ".tar", ".tgz", ".tar.gz", ".tar.bz2", ".tar.xz")
_OTHER_PACKERS = {b"7z\xbc\xaf'\x1c": "7-Zip", b"Rar!\x1a\x07": "RAR", b"(\xb5/\xfd": "Zstandard"}
_LEAFLET = re.compile(r"(?:.*/)?(?:readme|licen[cs]e|copying)(?:\.(?:txt|md))?", re.IGNORECASE)
_MOST_LINKS_IN_A_ROW = 8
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

Files = dict[str, bytes | None]
"""Contents by name. None is a link to no file of the archive."""


class _Member(NamedTuple):
    """A file, or else a link to the member named `target`."""

    name: str
    size: int = 0
    read: Callable[[int], bytes] = bytes
    target: str | None = None


def unpacked(data: bytes, label: str) -> Files | None:
    """The files in an archive, or in the one archive that it holds. None if `data` is none."""
    if (files := _unpack(data, label)) is None:
        return None
    for _ in range(MAX_NESTED_ARCHIVES):
        names = [name for name in files if not _LEAFLET.fullmatch(name)]
        if len(names) != 1 or not names[0].lower().endswith(_SUFFIXES):
            return files
        files = _unpack(files[names[0]] or b"", names[0]) or {}
    raise RentalError(f"{label}: archives are nested more than {MAX_NESTED_ARCHIVES} deep")


def _unpack(data: bytes, label: str) -> Files | None:
    for mark, packer in _OTHER_PACKERS.items():
        if data.startswith(mark):
            raise RentalError(f"{label}: {packer} archives are not read; pack it as a zip or tar")
    try:
        data = decompressed(data, label)
        if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return _contents(_zip_members(data, label), label, may_repeat=False)
        if data[257:262] == b"ustar" or tarfile.is_tarfile(io.BytesIO(data)):
            # A tar is brought up to date by adding a file again.
            return _contents(_tar_members(data), label, may_repeat=True)
    except (*_DAMAGE, KeyError) as error:
        raise _damaged(label, error) from None
    return None


def _contents(members: Iterator[_Member], label: str, may_repeat: bool) -> Files:
    files: dict[str, bytes] = {}
    links: dict[str, str] = {}
    room = MAX_UNPACKED_BYTES
    for count, member in enumerate(members, 1):
        if count > MAX_ARCHIVE_FILES:
            raise RentalError(f"{label}: holds more than {MAX_ARCHIVE_FILES:,} files")
        if not (name := _member_name(member.name, label)):
            continue
        if member.target is not None:
            links[name] = composed(posixpath.normpath(member.target))
            continue
        if (room := room - member.size) < 0:
            raise too_large(label)
        content = member.read(member.size)
        if files.get(name, content) != content and not may_repeat:
            raise RentalError(f"{label}: holds two different files named {name}")
        files[name] = content
    linked = {name: _followed(name, files, links) for name in links}
    if sum(len(content or b"") for content in linked.values()) > room:
        raise too_large(label)
    return {**linked, **files}


def _followed(name: str, files: dict[str, bytes], links: dict[str, str]) -> bytes | None:
    for _ in range(_MOST_LINKS_IN_A_ROW):
        name = name if name in files else links.get(name, name)
    return files.get(name)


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
        raise too_large(label)
    return data


def _zip_members(data: bytes, label: str) -> Iterator[_Member]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for member in archive.infolist():
            if member.flag_bits & 1:
                raise RentalError(f"{label}: the archive has a password; pack it without one")
            if not member.filename.endswith(("/", "\\")):
                with archive.open(member) as stream:
                    is_bounded = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
                    read = stream.read if is_bounded else partial(_read_by_sips, stream)
                    if stat.S_ISLNK(member.external_attr >> 16):
                        yield _link(_zip_name(member), read(4096)[:4096].decode(errors="replace"))
                    else:
                        yield _Member(_zip_name(member), member.file_size, read)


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


def _link(name: str, relative: str) -> _Member:
    return _Member(name, target=posixpath.join(posixpath.dirname(name), relative))


def _tar_members(data: bytes) -> Iterator[_Member]:
    with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
        for member in archive:
            if member.isfile() and (stream := archive.extractfile(member)):
                yield _Member(member.name, member.size, stream.read)
            elif member.issym():
                yield _link(member.name, member.linkname)
            elif member.islnk():
                yield _Member(member.name, target=member.linkname)
        # tarfile stops without a word at a header that is cut or garbled.
        if not data.startswith(bytes(tarfile.BLOCKSIZE), archive.offset):
            raise EOFError("it has no end mark")


def _member_name(written: str, label: str) -> str | None:
    parts = [part for part in written.replace("\\", "/").split("/") if part not in ("", ".")]
    if ".." in parts:
        raise RentalError(f"{label}: the name {written!r} leads outside the archive")
    if len(parts) > 64:
        raise RentalError(f"{label}: folders are nested more than 64 deep")
    return None if any(map(is_litter, parts)) else composed("/".join(parts))


def is_litter(name: str) -> bool:
    return name.startswith(".") or name.lower() in ("__macosx", "thumbs.db", "desktop.ini")


def composed(name: str) -> str:
    return unicodedata.normalize("NFC", name)


def _damaged(label: str, error: Exception) -> RentalError:
    return RentalError(f"{label}: the archive is damaged or cut short ({error})")


def too_large(label: str) -> RentalError:
    return RentalError(f"{label}: is larger than {MAX_UNPACKED_BYTES // 2**20} MB unpacked")
