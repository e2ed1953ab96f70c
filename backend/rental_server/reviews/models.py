from django.conf import settings
from django.db import models
from django.utils import timezone


class Review(models.Model):
    """A draft that was submitted. It is open for as long as its draft is."""

    draft = models.OneToOneField("grammars.Draft", models.CASCADE)
    title = models.CharField(max_length=200)
    description = models.TextField()
    created = models.DateTimeField(default=timezone.now)

    @property
    def path(self) -> str:
        return f"reviews/{self.pk}"


class Remark(models.Model):
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT)
    text = models.TextField()
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True


class Decision(Remark):
    """An approval, or a request for changes, of the draft as it was at `step`."""

    review = models.ForeignKey(Review, models.CASCADE)
    approves = models.BooleanField()
    step = models.PositiveIntegerField()


class Thread(models.Model):
    """Comments on one `subject`, which has a `name` and, if it is of a row, follows that id."""

    review = models.ForeignKey(Review, models.CASCADE)
    subject = models.CharField(max_length=20)
    name = models.TextField()
    row = models.PositiveIntegerField(null=True)
    resolved_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True)


class Comment(Remark):
    thread = models.ForeignKey(Thread, models.CASCADE)
