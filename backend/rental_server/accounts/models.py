from django.contrib.auth.models import AbstractUser
from django.db import models
from django.utils import timezone


class User(AbstractUser):
    """An account."""


class Allowance(models.Model):
    """When a name or an address will have all its free guesses again, in Unix time."""

    key = models.CharField(max_length=64, primary_key=True)
    whole_at = models.FloatField(db_index=True)


class SignInLink(models.Model):
    """A link that signs its user in once. Only its token's hash is stored."""

    user = models.ForeignKey(User, models.CASCADE)
    token_hash = models.CharField(max_length=64, unique=True)
    expires = models.DateTimeField()


class ApiToken(models.Model):
    user = models.ForeignKey(User, models.CASCADE)
    name = models.CharField(max_length=200)
    token_hash = models.CharField(max_length=64, unique=True)
    created = models.DateTimeField(default=timezone.now)
    last_used = models.DateTimeField(null=True)
