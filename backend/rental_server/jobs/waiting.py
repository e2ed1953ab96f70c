"""A request's short wait for a live answer, during which it holds a thread of the web process."""

import threading
import time
from collections.abc import Callable

WAIT_SECONDS = 2.0
# Fewer in all than the web process has threads, so that a backlog holds up no save.
SEATS = {"quick": 6, "parse": 4, "check": 3, "long": 1}

_seats = {queue: threading.Semaphore(count) for queue, count in SEATS.items()}


def wait(queue: str, is_unfinished: Callable[[], bool], seconds: float = WAIT_SECONDS) -> None:
    """Return at once if the queue's seats are taken. The client asks again either way."""
    if not _seats[queue].acquire(blocking=False):
        return
    try:
        began = time.monotonic()
        while (waited := time.monotonic() - began) < seconds and is_unfinished():
            time.sleep(0.008 + waited / 20)
    finally:
        _seats[queue].release()
