"""Starting, awaiting and ending jobs."""

import hashlib
import logging
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from rental_server.accounts.models import User
from rental_server.api.encoding import to_json
from rental_server.api.errors import ApiError, Refusal
from rental_server.celery import app
from rental_server.jobs import waiting
from rental_server.jobs.models import ACTIVE, Job, JobFile, State
from rental_server.operations import logs

logger = logging.getLogger(__name__)

PATIENCE = timedelta(seconds=waiting.WAIT_SECONDS + 3)
ANSWER_LIFETIME = timedelta(minutes=5)
# Long enough for a client that keeps asking to hear of a failure, and no longer.
FAILURE_LIFETIME = timedelta(seconds=2)


def start(
    kind: str,
    owner: User,
    grammar_id: int | None,
    arguments: dict[str, Any],
    *,
    upload: bytes | None = None,
    key: str = "",
) -> Job:
    with transaction.atomic():
        job = Job.objects.create(
            kind=kind,
            owner=owner,
            grammar_id=grammar_id,
            arguments=arguments,
            key=key,
            request_id=logs.current_request(),
        )
        if upload is not None:
            JobFile.objects.create(job=job, content=upload)
        send(job)
    return job


def send(job: Job) -> None:
    """Tell a worker, once the row is committed. If the broker is down, the sweep will."""
    transaction.on_commit(lambda: _publish(job))


def _publish(job: Job) -> bool:
    try:
        app.send_task("rental.run", [job.pk], queue=job.queue, retry=False)
    except Exception as error:
        # Each transport has errors of its own, and none may undo what is committed.
        logger.warning("job %s could not be sent: %s", job.pk, error)
        return False
    return True


def ask(kind: str, owner: User, grammar_id: int, arguments: dict[str, Any]) -> Job:
    """The live job for these arguments, started if there is none, after a short wait for it."""
    key = hashlib.sha256(to_json([kind, owner.pk, grammar_id, arguments]).encode()).hexdigest()
    now = timezone.now()
    usable = (
        Q(state__in=ACTIVE)
        | Q(state=State.DONE, finished__gt=now - ANSWER_LIFETIME)
        | Q(state__in=(State.FAILED, State.ERRORED), finished__gt=now - FAILURE_LIFETIME)
    )
    job = Job.objects.filter(usable, key=key).last()
    if job and job.state in ACTIVE:
        Job.objects.filter(pk=job.pk).update(wanted=now)
    job = job or start(kind, owner, grammar_id, arguments, key=key)
    if job.state in ACTIVE:
        waiting.wait(job.queue, Job.objects.filter(pk=job.pk, state__in=ACTIVE).exists)
        job = Job.objects.filter(pk=job.pk).first() or job
    if job.state == State.QUEUED:
        _remind(job)
    return job


def _remind(job: Job) -> None:
    """Its message may have been lost, and whoever asks should not wait for the sweep."""
    now = timezone.now()
    if (now - job.heartbeat).total_seconds() < waiting.WAIT_SECONDS:
        return
    if not _publish(job):
        raise Refusal(503, "unavailable", "the workers cannot be reached; try again in a moment")
    Job.objects.filter(pk=job.pk, state=State.QUEUED).update(heartbeat=now)


def cancel(job: Job) -> None:
    """A worker that has the job sees this at its next step, and keeps nothing."""
    end(Job.objects.filter(pk=job.pk), State.CANCELLED)
    job.refresh_from_db()


@transaction.atomic
def end(jobs: QuerySet[Job], state: State, error: ApiError | None = None) -> None:
    """End those of `jobs` that are active, with no result."""
    ids = list(jobs.filter(state__in=ACTIVE).select_for_update().values_list("pk", flat=True))
    Job.objects.filter(pk__in=ids).update(
        state=state, error=to_json(error) if error else "", finished=timezone.now()
    )
    JobFile.objects.filter(job__in=ids).delete()
