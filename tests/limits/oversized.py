"""Inputs of any size, to stand at a limit or beyond it."""

import gzip
import io
import struct
import tarfile
import zipfile

from tests.support.files import zipped

MEGABYTE = 2**20


def deep_tree(depth):
    return "(S " * (depth - 1) + "V<>" + ")" * (depth - 1)


def wide_tree(nodes, leaf="NP!"):
    return f"(S V<> {f'{leaf} ' * (nodes - 2)})"


def chained_equations(depth, node="S"):
    """Short paths that together nest a structure so deep."""
    return "\n".join(f"{node}:<f{n} next> = {node}:<f{n + 1}>" for n in range(depth - 1))


def compressed_zeros(megabytes):
    """A tar.gz of one file. A gzip file may have many parts, so one is made and repeated."""
    member = tarfile.TarInfo("zeros")
    member.size = megabytes * MEGABYTE
    return gzip.compress(member.tobuf()) + gzip.compress(bytes(MEGABYTE)) * (megabytes + 1)


def zip_that_claims(size, content=b"", compression=zipfile.ZIP_DEFLATED):
    """A zip whose one file is said to have `size` bytes."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", compression, compresslevel=1) as archive:
        archive.writestr("grammar.rental", content)
    data = bytearray(stream.getvalue())
    struct.pack_into("<I", data, data.rindex(b"PK\1\2") + 24, size)
    return bytes(data)


def nested_zips(depth):
    return zipped({"inner.zip": nested_zips(depth - 1) if depth > 1 else zipped({})})
