"""Running a command in a new process, and what it took."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

RUNS = 3


class Run(NamedTuple):
    seconds: float
    wall: float
    megabytes: float
    output: str

    @property
    def answers(self) -> list[dict[str, Any]]:
        return [json.loads(line) for line in self.output.splitlines()]

    @property
    def parsing(self) -> float:
        """The CPU time of the sentences alone, without start-up."""
        return sum(float(answer["seconds"]) for answer in self.answers)


def python(*arguments: object, stdin: str = "") -> Run:
    command = [sys.executable, *map(str, arguments)]
    with tempfile.TemporaryFile("w+") as given, tempfile.TemporaryFile("w+") as taken:
        given.write(stdin)
        given.seek(0)
        started = time.monotonic()
        process = subprocess.Popen(command, stdin=given, stdout=taken, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.monotonic() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit(f"failed: {' '.join(command)}")
        taken.seek(0)
        return Run(usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss / 1024, taken.read())


def convert(source: Path, out: Path) -> Run:
    return python("-m", "rental.cli", "convert", source, "-o", out)


def parse(grammar: Path, sentences: Sequence[str], *options: object) -> Run:
    counting = ("--json", "--max-derivations", 0, *options)
    return python("-m", "rental.cli", "parse", grammar, *counting, stdin="\n".join(sentences))


def calibration() -> float:
    """The loop that was timed beside lem."""
    return min(python("-c", "sum(i * i for i in range(20_000_000))").seconds for _ in range(RUNS))
