"""Writing one file, so that an earlier one stays whole until the new one is."""

import os
from pathlib import Path

from rental.errors import RentalError


def save_text(path: str | os.PathLike[str], text: str) -> None:
    save_bytes(path, text.encode(errors="backslashreplace"))


def save_bytes(path: str | os.PathLike[str], data: bytes) -> None:
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".{target.name}.{os.getpid()}")
    try:
        # A pipe or a device must not be replaced.
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(data)
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(data)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise RentalError(f"{os.fspath(path)}: cannot write it: {error.strerror}") from None
