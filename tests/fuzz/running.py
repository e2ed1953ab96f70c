"""Running a reader on damaged copies of its sample."""

import shutil
import signal
import tempfile
from collections.abc import Callable
from contextlib import contextmanager
from pathlib import Path
from random import Random
from typing import NamedTuple

from rental.errors import GrammarSyntaxError, RentalError
from tests.fuzz.mutations import mutated
from tests.support.files import write_folder

CPU_SECONDS = 5


class Target(NamedTuple):
    """`read` takes a folder with the files that `sample` gives, and `use` what was read."""

    sample: Callable
    read: Callable
    use: Callable = lambda found: None
    mutate: Callable = mutated


class Hang(BaseException):
    """No `except Exception` of a reader may take this for the input's fault."""


@contextmanager
def _cpu_limit():
    def stop(*_):
        raise Hang

    before = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, CPU_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


class Runner:
    """Holds one folder, so that a run writes only the files that differ from the last."""

    def __init__(self, target):
        self._target = target
        self.sample = {
            name: content.encode() if isinstance(content, str) else content
            for name, content in target.sample().items()
        }
        self.folder, self._written = Path(tempfile.mkdtemp(prefix="fuzz-")), {}

    def close(self):
        shutil.rmtree(self.folder)

    def files(self, seed):
        return self._target.mutate(Random(seed), self.sample)

    def run(self, files):
        """True if the files were read, and False if they were refused as they should be."""
        for name in self._written.keys() - files.keys():
            (self.folder / name).unlink()
        write_folder(self.folder, dict(files.items() - self._written.items()))
        self._written = files
        with _cpu_limit():
            try:
                found = self._target.read(self.folder)
            except RentalError as error:
                self._check_place(error, files)
                return False
            try:
                self._target.use(found)
            except RentalError:
                return False
        return True

    def _check_place(self, error, files):
        message = str(error).partition("\n")[0]
        names = [self.folder.name, *(Path(name).name for name in self.sample)]
        if not any(name.endswith((".zip", ".tgz")) for name in self.sample):
            assert any(name in message for name in names), f"names no file: {message}"
        if isinstance(error, GrammarSyntaxError) and error.file in files and error.line:
            lines = files[error.file].count(b"\n") + files[error.file].count(b"\r") + 1
            assert 1 <= error.line <= lines, f"names no line of the file: {message}"
