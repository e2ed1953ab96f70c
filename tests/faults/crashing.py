"""Loaded by the tests' workers: parsing the sentence that is a grammar's comment ends in SIGSEGV.

No input is known to crash the kernel, so its place is taken by a read of address 0.
"""

import ctypes
import resource

from celery.concurrency.asynpool import AsynPool
from celery.signals import worker_init

from rental.workbench import Workbench


def _crashing(parse):
    def parse_or_crash(workbench, sentence, **options):
        if sentence == workbench.grammar.comment:
            ctypes.string_at(0)
        return parse(workbench, sentence, **options)

    return parse_or_crash


Workbench.outcome = _crashing(Workbench.outcome)
Workbench.parse = _crashing(Workbench.parse)
resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
# A pool looks for dead processes every five seconds, and waits one more for their last words.
# So many deaths cannot afford that.
AsynPool.timers = property(lambda pool: {pool.maintain_pool: 0.1})


@worker_init.connect
def _wait_less(sender, **_):
    sender.worker_lost_wait = 0.1
