"""The version of all the code that decides what a sentence's result is.

It is a digest of that code, since a release's number stays the same from one commit to the next.
"""

import hashlib
from importlib.util import find_spec
from pathlib import Path

import rental

_NO_PART_IN_PARSING = ("cli", "formats", "samples")


def digest(library: Path, kernel: Path) -> str:
    sources = [
        path
        for path in sorted(library.rglob("*.py"))
        if path.relative_to(library).parts[0] not in _NO_PART_IN_PARSING
    ]
    return hashlib.sha256(b"\0".join(path.read_bytes() for path in [*sources, kernel])).hexdigest()


def _installed() -> str:
    # Found and not imported: the web process never loads the kernel.
    kernel = find_spec("rental.hpsg._kernel")
    assert kernel
    assert kernel.origin
    return digest(Path(rental.__file__).parent, Path(kernel.origin))


ENGINE = _installed()
