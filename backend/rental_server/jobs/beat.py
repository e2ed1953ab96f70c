"""Beat's scheduler, which waits out a database that is away instead of ending."""

from typing import Any

from django_celery_beat.schedulers import DatabaseScheduler

from rental_server import outages


class Scheduler(DatabaseScheduler):  # type: ignore[misc]
    def tick(self, *args: Any, **kwargs: Any) -> Any:
        tick = super().tick
        return outages.outlast(lambda: tick(*args, **kwargs))
