"""The workers and the beat that `rental serve` keeps running."""

import logging
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from rental_server.jobs.kinds import QUEUES

logger = logging.getLogger(__name__)

_WORKER = ["worker", "--concurrency=1", "--without-gossip", "--without-mingle"]
COMMANDS = [
    *([*_WORKER, f"--queues={name}", f"--hostname={name}"] for name in QUEUES),
    ["beat"],
]


@contextmanager
def celery_processes() -> Iterator[None]:
    """Run a worker for each queue and a beat, and start again any that ends."""
    children = [_start(command) for command in COMMANDS]
    stopping = threading.Event()

    def watch() -> None:
        while not stopping.wait(2):
            for number, command in enumerate(COMMANDS):
                if children[number].poll() is not None:
                    logger.warning("celery %s ended; starting it again", " ".join(command))
                    _stop(children[number])
                    children[number] = _start(command)

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        stopping.set()
        watcher.join()
        for child in children:
            _stop(child)


def _start(command: list[str]) -> subprocess.Popen[bytes]:
    python = [sys.executable, "-P", "-m", "rental_server.local.child"]
    return subprocess.Popen(
        [*python, "--quiet", "--app=rental_server.celery", *command],
        stdin=subprocess.PIPE,
        stdout=sys.stderr,
        start_new_session=True,
        # Celery warns root against pickled messages, which this site does not accept.
        env={"PYTHONWARNINGS": "ignore:You're running the worker with superuser", **os.environ},
    )


def _stop(child: subprocess.Popen[bytes]) -> None:
    # Jobs are rows and can be run again, so there is nothing to wait for.
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(child.pid, signal.SIGKILL)
    child.communicate()
