"""Beat's scheduler, which waits out an outage instead of ending or flooding the log."""

import logging
from typing import Any

from django.db import connection
from django_celery_beat.schedulers import DatabaseScheduler

from rental_server import outages

logger = logging.getLogger(__name__)


class Scheduler(DatabaseScheduler):  # type: ignore[misc]
    def tick(self, *args: Any, **kwargs: Any) -> Any:
        tick = super().tick

        def tick_if_connected() -> Any:
            # Left to itself, a tick would log a traceback for each look at its schedule.
            with connection.cursor() as cursor:
                cursor.execute("SELECT 1")
            return tick(*args, **kwargs)

        return outages.outlast(tick_if_connected)

    def apply_entry(self, entry: Any, producer: Any = None) -> None:
        try:
            self.apply_async(entry, producer=producer, advance=False)
        except Exception as error:
            logger.warning("%s could not be sent: %s", entry.task, error)
