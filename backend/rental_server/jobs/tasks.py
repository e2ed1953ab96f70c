import logging
from collections.abc import Callable
from typing import Any

from billiard.exceptions import WorkerLostError
from celery.signals import task_failure, worker_init
from django.db import close_old_connections, connection
from django.utils.module_loading import import_string

from rental_server import outages
from rental_server.celery import app
from rental_server.jobs import recovery, running
from rental_server.jobs.kinds import KINDS
from rental_server.jobs.models import Job, State
from rental_server.regression import schedules

logger = logging.getLogger(__name__)


@app.task(name="rental.run")
def run(job_id: int) -> None:
    close_old_connections()
    running.run(job_id, run.request.id or "")


@app.task(name="rental.sweep")
def sweep() -> None:
    _unless_outage(recovery.sweep)


@app.task(name="rental.schedules")
def start_due_runs() -> None:
    _unless_outage(schedules.start_due)


def _unless_outage(chore: Callable[[], None]) -> None:
    """Beat will soon ask for it again."""
    close_old_connections()
    try:
        chore()
    except Exception as error:
        if not (cause := outages.cause_of(error)):
            raise
        logger.warning("%s is left out, since %s", chore.__name__, cause)


@worker_init.connect
def _import_before_forking(**_: Any) -> None:
    for kind in KINDS.values():
        import_string(kind.function)


@task_failure.connect
def _retry_after_crash(
    sender: Any, task_id: str, exception: Exception, args: list[int], **_: Any
) -> None:
    """The pool knows at once that a process died, so its job need not wait for the sweep."""
    if isinstance(exception, WorkerLostError) and sender.name == run.name:
        try:
            # The job may have been given to another worker long since.
            recovery.retry(Job.objects.filter(pk=args[0], state=State.RUNNING, message=task_id))
        finally:
            # This process forks the pool's, which must not share a connection.
            connection.close()
