"""Finding jobs whose message or worker was lost, and clearing away old results."""

from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from rental_server.api.errors import ApiError
from rental_server.jobs import services
from rental_server.jobs.kinds import MAIL
from rental_server.jobs.models import ACTIVE, Job, JobFile, State

MAX_ATTEMPTS = 3
JOBS_A_SWEEP = 500
FILE_LIFETIME = timedelta(days=7)


@transaction.atomic
def sweep() -> None:
    now = timezone.now()
    since = now - timedelta(seconds=settings.JOB_SILENCE_SECONDS)
    silent = Job.objects.filter(state__in=ACTIVE, heartbeat__lt=since)
    # Waiting for a row that a stuck worker has locked would hold up every preview.
    free = silent.select_for_update(skip_locked=True).values_list("pk", flat=True)
    retry(Job.objects.filter(pk__in=list(free[:JOBS_A_SWEEP])))
    passing = Job.objects.filter(~Q(key="") | Q(kind__in=MAIL))
    passing.filter(finished__lt=now - 2 * services.ANSWER_LIFETIME).only("pk").delete()
    old_files = JobFile.objects.filter(job__finished__lt=now - FILE_LIFETIME)
    Job.objects.filter(pk__in=old_files.values("job")).update(file_name="")
    old_files.delete()


def resume_all() -> None:
    retry(Job.objects.all())


@transaction.atomic
def retry(jobs: QuerySet[Job], cause: str = "the worker stopped during this job") -> None:
    """Send those of `jobs` that are active again, but give up on one that keeps being cut short."""
    _give_up(jobs, cause)
    for job in jobs.filter(state__in=ACTIVE).select_for_update().only("kind", "arguments"):
        Job.objects.filter(pk=job.pk).update(state=State.QUEUED, heartbeat=timezone.now())
        services.send(job)


@transaction.atomic
def postpone(jobs: QuerySet[Job], cause: str) -> None:
    """As `retry`, but the sweep sends them, after its usual silence."""
    _give_up(jobs, cause)
    jobs.filter(state__in=ACTIVE).update(state=State.QUEUED, heartbeat=timezone.now())


def _give_up(jobs: QuerySet[Job], cause: str) -> None:
    error = ApiError("errored", f"gave up after trying {MAX_ATTEMPTS} times: {cause}")
    services.end(jobs.filter(attempts__gte=MAX_ATTEMPTS), State.ERRORED, error)
