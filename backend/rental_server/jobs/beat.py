"""Beat's scheduler, which waits out an outage instead of ending or flooding the log."""

import logging
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from django.db import connection
from django_celery_beat.schedulers import DatabaseScheduler

from rental_server import outages

logger = logging.getLogger(__name__)

_PAUSE_SECONDS = 2


class Scheduler(DatabaseScheduler):  # type: ignore[misc]
    def setup_schedule(self) -> None:
        """The library only logs an entry that it cannot store, and would never send its task."""
        while True:
            _when_connected(super().setup_schedule)
            if self.app.conf.beat_schedule.keys() <= self.schedule.keys():
                return
            time.sleep(_PAUSE_SECONDS)

    def tick(self, *args: Any, **kwargs: Any) -> Any:
        return _when_connected(partial(super().tick, *args, **kwargs))

    def apply_entry(self, entry: Any, producer: Any = None) -> None:
        try:
            self.apply_async(entry, producer=producer, advance=False)
        except Exception as error:
            logger.warning("%s could not be sent: %s", entry.task, error)


def _when_connected(action: Callable[[], Any]) -> Any:
    """Without a database, the library logs a traceback for each look at its schedule."""

    def ask_first() -> Any:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
        return action()

    return outages.outlast(ask_first)
