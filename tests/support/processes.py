"""What /proc says of the processes that a test has started."""

import os
import signal
from contextlib import contextmanager, suppress
from pathlib import Path

from tests.support.servers import eventually


def descendants(pid):
    children = []
    # A thread may end at any moment.
    with suppress(OSError):
        for thread in Path(f"/proc/{pid}/task").iterdir():
            with suppress(OSError):
                children += map(int, (thread / "children").read_text().split())
    return [found for child in children for found in (child, *descendants(child))]


def is_running(pid):
    return _state(pid) not in ("Z", None)


@contextmanager
def frozen(pid):
    os.kill(pid, signal.SIGSTOP)
    try:
        eventually(lambda: _state(pid) == "T")
        yield
    finally:
        with suppress(ProcessLookupError):
            os.kill(pid, signal.SIGCONT)


def ports_of(pids):
    """For each local TCP port that one of these processes has open, that process."""
    owners = {}
    for pid in pids:
        with suppress(OSError):
            for link in Path(f"/proc/{pid}/fd").iterdir():
                with suppress(OSError):
                    owners[os.readlink(link)] = pid
    _, *sockets = map(str.split, Path("/proc/net/tcp").read_text().splitlines())
    return {
        int(each[1].rpartition(":")[2], 16): owners[name]
        for each in sockets
        if (name := f"socket:[{each[9]}]") in owners
    }


def _state(pid):
    with suppress(OSError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0]
    return None
