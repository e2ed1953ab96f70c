from datetime import timedelta

from django.db import models
from django.utils import timezone

SILENCE = timedelta(seconds=45)


class Presence(models.Model):
    """A worker, or a beat if it has no `queues`, and when it was last heard of."""

    name = models.TextField()
    queues = models.TextField()
    processes = models.PositiveIntegerField()
    started = models.DateTimeField()
    seen = models.DateTimeField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["name", "queues"], name="presence_once"),)

    @property
    def is_alive(self) -> bool:
        return timezone.now() - self.seen < SILENCE
