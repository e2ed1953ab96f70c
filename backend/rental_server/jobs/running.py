"""A worker's attempt at a job: claiming it, reporting on it and finishing it exactly once."""

import contextvars
import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.db import DatabaseError, connection, transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from rental.errors import RentalError
from rental_server.api.encoding import to_json
from rental_server.api.errors import ApiError, as_refusal
from rental_server.jobs import services, stopping
from rental_server.jobs.kinds import KINDS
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
        return Job.objects.filter(pk=self.job.pk, state=State.RUNNING, attempts=self.job.attempts)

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
            done=F("total"),
            finished=timezone.now(),
            result=to_json(result),
            file_name=file[0] if file else "",
            **fields,
        )
        JobFile.objects.filter(job=self.job).delete()
        if file:
            JobFile.objects.create(job=self.job, content=file[1])


def run(job_id: int) -> None:
    """Do a job if it is still queued. A message that comes twice does nothing the second time."""
    if attempt := _claim(job_id):
        with logs.about_job(job_id, attempt.job.kind, attempt.job.request_id):
            _do(attempt)


def _do(attempt: Attempt) -> None:
    try:
        with _heartbeat(attempt):
            import_string(KINDS[attempt.job.kind].function)(attempt)
    except Stopped:
        pass
    except RentalError as error:
        services.end(attempt.row, State.FAILED, as_refusal(error).error)
    except RecursionError:
        services.end(
            attempt.row,
            State.FAILED,
            ApiError("refused", "the answer is nested too deeply to be shown"),
        )
    except Exception as error:
        logger.exception("job %s failed", attempt.job.pk)
        message = f"the worker failed ({type(error).__name__}); its log has the cause"
        services.end(attempt.row, State.ERRORED, ApiError("errored", message))


def _claim(job_id: int) -> Attempt | None:
    queued = Job.objects.filter(pk=job_id, state=State.QUEUED)
    job, now = queued.first(), timezone.now()
    if job is None:
        return None
    if job.key and now - job.wanted > services.PATIENCE:
        # Whoever asked has typed on or left, and should not wait behind this.
        services.end(queued, State.CANCELLED)
        return None
    unclaimed = queued.filter(attempts=job.attempts)
    job.attempts += 1
    is_ours = unclaimed.update(state=State.RUNNING, attempts=job.attempts, heartbeat=now)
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
            except DatabaseError:
                logger.exception("job %s missed a heartbeat", attempt.job.pk)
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
