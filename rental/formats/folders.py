"""Writing several files into a folder, so that the earlier ones stay whole until all are ready."""

import os
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from rental.errors import RentalError


def replace_files(folder: Path, contents: Mapping[str, bytes], stale: Iterable[str] = ()) -> None:
    """Write `contents`, the first file last, and remove the `stale` files."""
    for name in contents:
        _check_name(name)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        # Every file is complete before any is replaced, so a full disk leaves the old grammar.
        with tempfile.TemporaryDirectory(prefix=".rental-", dir=folder) as scratch:
            staged = {name: Path(scratch, str(number)) for number, name in enumerate(contents)}
            for name, path in staged.items():
                path.write_bytes(contents[name])
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
            # Stale files go first: on some disks one of them is a new file in another case.
            for name in stale:
                (folder / name).unlink()
            for name in reversed(staged):
                staged[name].replace(folder / name)
    except OSError as error:
        place = error.filename or folder
        raise RentalError(f"{place}: cannot be written: {error.strerror}") from None


def _check_name(name: str) -> None:
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        raise RentalError(f"{name}: this locale cannot name the file; use a UTF-8 locale") from None
