from typing import Any

from billiard.exceptions import WorkerLostError
from celery.signals import task_failure, worker_init
from django.db import close_old_connections, connection
from django.utils.module_loading import import_string

from rental_server.celery import app
from rental_server.jobs import recovery, running
from rental_server.jobs.kinds import KINDS
from rental_server.jobs.models import Job, State
from rental_server.regression import schedules


@app.task(name="rental.run")
def run(job_id: int) -> None:
    close_old_connections()
    running.run(job_id)


@app.task(name="rental.sweep")
def sweep() -> None:
    close_old_connections()
    recovery.sweep()


@app.task(name="rental.schedules")
def start_due_runs() -> None:
    close_old_connections()
    schedules.start_due()


@worker_init.connect
def _import_before_forking(**_: Any) -> None:
    for kind in KINDS.values():
        import_string(kind.function)


@task_failure.connect
def _retry_after_crash(sender: Any, exception: Exception, args: list[int], **_: Any) -> None:
    """The pool knows at once that a process died, so its job need not wait for the sweep."""
    if isinstance(exception, WorkerLostError) and sender.name == run.name:
        recovery.retry(Job.objects.filter(pk=args[0], state=State.RUNNING))
        # This process forks the pool's, which must not share a connection.
        connection.close()
