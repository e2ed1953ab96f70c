"""Requests that wait for a worker leave the web process threads for saves."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor

from rental_server.jobs import waiting
from rental_server.jobs.kinds import QUEUES
from tests.support.hosting import SERVICES
from tests.support.servers import eventually


def waits(queue):
    looks = []
    waiting.wait(queue, lambda: looks.append(queue))
    return bool(looks)


def test_a_backlog_takes_only_its_own_queues_seats():
    seated, over = set(), threading.Event()

    def is_unfinished():
        seated.add(threading.get_ident())
        return not over.is_set()

    with ThreadPoolExecutor(50) as pool:
        try:
            asks = [pool.submit(waiting.wait, "check", is_unfinished, 600) for _ in range(50)]
            seats = waiting.SEATS["check"]
            eventually(lambda: sum(each.done() for each in asks) == 50 - seats == 50 - len(seated))
            assert (waits("check"), waits("quick")) == (False, True)
        finally:
            over.set()
    assert waits("check")


def test_the_web_process_has_more_threads_than_seats():
    [threads] = re.findall(r"--threads=(\d+)", SERVICES["web"]["command"])
    assert set(waiting.SEATS) == set(QUEUES)
    assert sum(waiting.SEATS.values()) <= int(threads) / 2
