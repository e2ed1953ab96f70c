"""Printing an answer for each item in order, from one process or several."""

import io
import signal
import sys
from collections.abc import Callable, Iterable
from contextlib import redirect_stdout
from typing import Any, TypeVar

from rental.errors import RentalError

Item = TypeVar("Item")

_CHUNK = 4
_respond: list[Callable[[Any], None]] = []


def print_each(respond: Callable[[Item], None], items: Iterable[Item], jobs: int) -> None:
    if jobs == 1:
        for item in items:
            respond(item)
            sys.stdout.flush()
        return
    import multiprocessing
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    everything = list(items)
    # Forked workers inherit the loaded grammar, which could not be pickled.
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("fork"), _start, (respond,))
    try:
        chunks = [everything[at : at + _CHUNK] for at in range(0, len(everything), _CHUNK)]
        for future in [pool.submit(_printed, chunk) for chunk in chunks]:
            print(future.result(), end="", flush=True)
    except BrokenProcessPool:
        raise RentalError("a parsing process was killed; lower --jobs or --megabytes") from None
    except BaseException:
        # Else an interrupt would wait for all the sentences that are left.
        for worker in multiprocessing.active_children():
            worker.terminate()
        raise
    finally:
        pool.shutdown()


def _start(respond: Callable[[Any], None]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _respond.append(respond)


def _printed(items: list[Any]) -> str:
    with redirect_stdout(io.StringIO()) as output:
        for item in items:
            _respond[0](item)
    return output.getvalue()
