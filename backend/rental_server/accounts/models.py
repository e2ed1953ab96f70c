from django.contrib.auth.models import AbstractUser
from django.db import models


class User(AbstractUser):
    """An account. It has no usable password: sign-in is by link."""


class SignInLink(models.Model):
    """A link that signs its user in once. Only its token's hash is stored."""

    user = models.ForeignKey(User, models.CASCADE)
    token_hash = models.CharField(max_length=64, unique=True)
    expires = models.DateTimeField()
