"""Finding jobs whose message or worker was lost, and clearing away old results."""

from datetime import timedelta

from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone

from rental_server.api.errors import ApiError
from rental_server.jobs import services
from rental_server.jobs.kinds import MAIL
from rental_server.jobs.models import ACTIVE, Job, JobFile, State

MAX_ATTEMPTS = 3
SILENCE = timedelta(seconds=60)
FILE_LIFETIME = timedelta(days=7)


@transaction.atomic
def sweep() -> None:
    now = timezone.now()
    retry(Job.objects.filter(heartbeat__lt=now - SILENCE))
    passing = Job.objects.filter(~Q(key="") | Q(kind__in=MAIL))
    passing.filter(finished__lt=now - 2 * services.ANSWER_LIFETIME).only("pk").delete()
    old_files = JobFile.objects.filter(job__finished__lt=now - FILE_LIFETIME)
    Job.objects.filter(pk__in=old_files.values("job")).update(file_name="")
    old_files.delete()


def resume_all() -> None:
    retry(Job.objects.all())


@transaction.atomic
def retry(jobs: QuerySet[Job]) -> None:
    """Send those of `jobs` that are active again, but give up on one that keeps killing workers."""
    error = ApiError("errored", f"the worker stopped during this job, {MAX_ATTEMPTS} times over")
    services.end(jobs.filter(attempts__gte=MAX_ATTEMPTS), State.ERRORED, error)
    for job in jobs.filter(state__in=ACTIVE).select_for_update().only("kind", "arguments"):
        Job.objects.filter(pk=job.pk).update(state=State.QUEUED, heartbeat=timezone.now())
        services.send(job)
