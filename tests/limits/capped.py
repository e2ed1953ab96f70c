"""The `rental` command under a cap on memory and on processor time."""

import multiprocessing
import os
import resource
import sys
from typing import NamedTuple

MEGABYTES = 768
CPU_SECONDS = 10

# Each run is a fork of one small process, which spares it the imports.
_PROCESSES = multiprocessing.get_context("forkserver")
_PROCESSES.set_forkserver_preload(
    [f"rental.{name}" for name in ("cli.main", "cli.parse", "cli.convert", "cli.test")]
    + [f"rental.formats.{name}" for name in ("native", "xtag", "xmg", "structures")]
    + ["pytest"]
)


class Result(NamedTuple):
    status: int
    stdout: str
    stderr: str


def _run(folder, arguments):
    from rental.cli.main import main

    resource.setrlimit(resource.RLIMIT_DATA, (MEGABYTES << 20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS,) * 2)
    os.chdir(folder)
    for number, name in ((1, "stdout"), (2, "stderr")):
        os.dup2(os.open(f".{name}", os.O_WRONLY | os.O_CREAT | os.O_TRUNC), number)
    sys.argv = ["rental", *arguments]
    main()


def rental(folder, *arguments):
    """Runs in `folder`. To meet a cap, or to end in a traceback, fails the test."""
    process = _PROCESSES.Process(target=_run, args=(folder, arguments))
    process.start()
    process.join()
    result = Result(process.exitcode, *((folder / f".{n}").read_text() for n in Result._fields[1:]))
    assert result.status >= 0, f"killed by signal {-result.status}"
    assert "Traceback" not in result.stderr, result.stderr
    assert "too large to work on" not in result.stderr
    return result


def refusal(folder, *arguments):
    """The first line of the error."""
    result = rental(folder, *arguments)
    assert (result.status, result.stderr[:7]) == (2, "error: "), result
    return result.stderr.partition("\n")[0].removeprefix("error: ")
