"""A worker's attempt at a job: claiming it, reporting on it and finishing it exactly once."""

import contextvars
import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from django.db import Error, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from rental.errors import RentalError
from rental_server import outages
from rental_server.api.encoding import to_json
from rental_server.api.errors import ApiError, as_refusal
from rental_server.jobs import recovery, services, stopping
from rental_server.jobs.kinds import KINDS, MAIL
from rental_server.jobs.models import Job, JobFile, State
from rental_server.operations import logs

logger = logging.getLogger(__name__)

HEARTBEAT_SECONDS = 2.0
PROGRESS_SECONDS = 0.2


class Stopped(Exception):
    """The job was cancelled, or given to another worker."""


class Attempt:
    """What a job's function is given. Its last step is `finish`."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.arguments: dict[str, Any] = job.arguments
        self._reported = 0.0

    @property
    def row(self) -> QuerySet[Job]:
        """The job's row, for as long as the job is this attempt's."""
        claim = {"attempts": self.job.attempts, "message": self.job.message}
        return Job.objects.filter(pk=self.job.pk, state=State.RUNNING, **claim)

    @property
    def is_last(self) -> bool:
        return self.job.attempts >= recovery.MAX_ATTEMPTS

    def progress(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() - self._reported >= PROGRESS_SECONDS:
            self.update(stage=stage, done=done, total=total)
            self._reported = time.monotonic()

    def update(self, **fields: Any) -> None:
        if not self.row.update(heartbeat=timezone.now(), **fields):
            raise Stopped

    def upload(self) -> bytes:
        if file := JobFile.objects.filter(job=self.job).first():
            return bytes(file.content)
        raise Stopped

    @transaction.atomic
    def finish(
        self, result: object = None, file: tuple[str, bytes] | None = None, **fields: Any
    ) -> None:
        """Call this inside the transaction that stores the work, so that both happen or neither."""
        self.update(
            state=State.DONE,
            done=fields.get("total", F("total")),
            finished=timezone.now(),
            result=to_json(result),
            file_name=file[0] if file else "",
            **fields,
        )
        JobFile.objects.filter(job=self.job).delete()
        if file:
            JobFile.objects.create(job=self.job, content=file[1])


def run(job_id: int, message: str = "") -> None:
    """Do a job if it is still queued. A message that comes twice does nothing the second time."""
    attempt = outages.outlast(lambda: _claim(job_id, message))
    if attempt is None:
        return
    with logs.about_job(job_id, attempt.job.kind, attempt.job.request_id):
        try:
            with _heartbeat(attempt):
                import_string(KINDS[attempt.job.kind].function)(attempt)
        except Stopped:
            pass
        except Exception as error:
            outages.outlast(_remedy(attempt, error))


def _remedy(attempt: Attempt, error: Exception) -> Callable[[], None]:
    """What to write of a job whose function has raised."""
    row = attempt.row
    if isinstance(error, RecursionError):
        error = RentalError("the answer is nested too deeply to be shown")
    if isinstance(error, RentalError):
        return partial(services.end, row, State.FAILED, as_refusal(error).error)
    if cause := outages.cause_of(error):
        logger.warning("job %s was cut short, since %s", attempt.job.pk, cause)
        return partial(recovery.retry, row, cause)
    if attempt.job.kind in MAIL and isinstance(error, OSError):
        logger.warning("job %s could not send its email: %s", attempt.job.pk, error)
        return partial(recovery.postpone, row, f"the mail server did not take it ({error})")
    logger.error("job %s failed", attempt.job.pk, exc_info=error)
    message = f"the worker failed ({type(error).__name__}); its log has the cause"
    return partial(services.end, row, State.ERRORED, ApiError("errored", message))


def _claim(job_id: int, message: str) -> Attempt | None:
    queued = Job.objects.filter(pk=job_id, state=State.QUEUED)
    job, now = queued.first(), timezone.now()
    if job is None:
        return None
    if job.key and now - job.wanted > services.PATIENCE:
        # Whoever asked has typed on or left, and should not wait behind this.
        services.end(queued, State.CANCELLED)
        return None
    unclaimed = queued.filter(attempts=job.attempts)
    job.attempts, job.message = job.attempts + 1, message
    is_ours = unclaimed.update(
        state=State.RUNNING, attempts=job.attempts, message=message, heartbeat=timezone.now()
    )
    return Attempt(job) if is_ours else None


def _make_way(attempt: Attempt) -> None:
    """Cancel a slow parse that nobody waits for any more, if another waits behind it."""
    kinds = [name for name, kind in KINDS.items() if kind.queue == "parse"]
    if attempt.job.kind in kinds:
        lately = timezone.now() - services.PATIENCE
        if Job.objects.filter(kind__in=kinds, state=State.QUEUED, wanted__gt=lately).exists():
            services.end(attempt.row.filter(wanted__lt=lately), State.CANCELLED)


@contextmanager
def _heartbeat(attempt: Attempt) -> Iterator[None]:
    over = threading.Event()

    def beat() -> None:
        while not over.wait(HEARTBEAT_SECONDS):
            try:
                _make_way(attempt)
                attempt.update()
            except Error as error:
                logger.warning("job %s missed a heartbeat: %s", attempt.job.pk, error)
                connection.close()
            except Stopped:
                if not over.wait(HEARTBEAT_SECONDS):
                    stopping.end_process()
        connection.close()

    threading.Thread(target=contextvars.copy_context().run, args=[beat], daemon=True).start()
    try:
        yield
    finally:
        over.set()
