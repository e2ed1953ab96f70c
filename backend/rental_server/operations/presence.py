"""Workers and beat say in the database that they are alive, which works with any broker."""

import logging
import socket
import threading
import time
from datetime import timedelta
from typing import Any

from celery import signals
from django.db import Error, connection
from django.utils import timezone

from rental_server.operations.models import Presence

logger = logging.getLogger(__name__)

EVERY_SECONDS = 10
FORGOTTEN_AFTER = timedelta(hours=1)


class _Signer:
    def __init__(self, name: str, queues: str, processes: int) -> None:
        self._key = {"name": name, "queues": queues}
        self._fields = {"processes": processes, "started": timezone.now()}

    def sign(self, **_: Any) -> None:
        now = timezone.now()
        try:
            if not Presence.objects.filter(**self._key).update(seen=now, **self._fields):
                Presence.objects.filter(seen__lt=now - FORGOTTEN_AFTER).delete()
                row = Presence(seen=now, **self._key, **self._fields)
                Presence.objects.bulk_create([row], ignore_conflicts=True)
        except Error as error:
            logger.info("cannot say that %s is alive: %s", self._key["name"], error)
            connection.close()

    def keep_signing(self, **_: Any) -> None:
        def repeat() -> None:
            while True:
                self.sign()
                # PostgreSQL has few connections, and this one would mostly be idle.
                connection.close()
                time.sleep(EVERY_SECONDS)

        threading.Thread(target=repeat, daemon=True).start()


@signals.celeryd_after_setup.connect
def _worker_starts(sender: str, instance: Any, **_: Any) -> None:
    """The pool's processes sign, since the one that forks them must hold no connection."""
    queues = ",".join(sorted(instance.app.amqp.queues.consume_from))
    signer = _Signer(sender, queues, instance.concurrency)
    signals.worker_process_init.connect(signer.keep_signing, weak=False)


@signals.beat_init.connect
def _beat_starts(**_: Any) -> None:
    """Beat counts as alive for as long as it sends its tasks."""
    signer = _Signer(f"beat@{socket.gethostname()}", "", 1)
    signals.after_task_publish.connect(signer.sign, weak=False)
