from django.conf import settings
from django.db import models
from django.utils import timezone


class Member(models.Model):
    grammar = models.ForeignKey("grammars.Grammar", models.CASCADE, db_index=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT)
    role = models.CharField(max_length=20)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["grammar", "user"], name="member_once"),)


class Invitation(models.Model):
    """A link that makes one person a member. Only its token's hash is stored."""

    grammar = models.ForeignKey("grammars.Grammar", models.CASCADE)
    inviter = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE)
    role = models.CharField(max_length=20)
    token_hash = models.CharField(max_length=64, unique=True)
    expires = models.DateTimeField()


class News(models.Model):
    """Something that happened. `path` is that of its page, among the grammar's."""

    grammar = models.ForeignKey("grammars.Grammar", models.CASCADE)
    text = models.TextField()
    path = models.TextField()
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        abstract = True


class Activity(News):
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True)


class Notification(News):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE)
    read = models.BooleanField(default=False)
