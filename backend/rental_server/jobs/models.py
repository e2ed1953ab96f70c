from django.conf import settings
from django.db import models
from django.utils import timezone

from rental_server.jobs.kinds import KINDS


class State(models.TextChoices):
    """A job has `failed` if its input was at fault, and `errored` if we were."""

    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    ERRORED = "errored"
    CANCELLED = "cancelled"


ACTIVE = (State.QUEUED, State.RUNNING)


class Job(models.Model):
    """The truth about a piece of work. The broker's message only tells a worker to look here.

    A live job answers one request, which its `key` names; it is deleted soon after.
    """

    kind = models.CharField(max_length=20)
    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE)
    grammar = models.ForeignKey("grammars.Grammar", models.CASCADE, null=True)
    key = models.CharField(max_length=64, default="", db_index=True)
    arguments = models.JSONField()
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    # The id of the message that began the last attempt, which tells it from earlier ones.
    message = models.CharField(max_length=64, default="")
    request_id = models.CharField(max_length=64, default="")
    stage = models.TextField(default="")
    done = models.PositiveBigIntegerField(default=0)
    total = models.PositiveBigIntegerField(default=0)
    file_name = models.TextField(default="")
    created = models.DateTimeField(default=timezone.now)
    # When it was last sent, if it is queued; else when its worker was last heard of.
    heartbeat = models.DateTimeField(default=timezone.now)
    # When a client last asked for a live job's answer.
    wanted = models.DateTimeField(default=timezone.now)
    finished = models.DateTimeField(null=True)
    # JSON as text, since PostgreSQL's own type would reorder keys and refuse some characters.
    error = models.TextField(default="")
    result = models.TextField(default="")

    @property
    def queue(self) -> str:
        """A job with the argument `large` keeps out of the way of those that people wait for."""
        return "long" if self.arguments.get("large") else KINDS[self.kind].queue


class JobFile(models.Model):
    """An upload until its job ends, or what a job made. Workers share no disk, only rows."""

    job = models.OneToOneField(Job, models.CASCADE, primary_key=True)
    content = models.BinaryField()
