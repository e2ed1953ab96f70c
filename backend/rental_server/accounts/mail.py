"""Email, sent by a worker, on a site that has a mail server."""

import textwrap

from django.conf import settings
from django.core.mail import send_mail
from django.db.models import Q
from django.utils import timezone

from rental_server.accounts import services
from rental_server.accounts.models import User
from rental_server.jobs import services as jobs
from rental_server.jobs.models import Job
from rental_server.jobs.running import Attempt


def send_later(user: User, subject: str, body: str) -> None:
    if settings.SENDS_EMAIL and user.email:
        jobs.start("email", user, None, {"subject": textwrap.shorten(subject, 200), "body": body})


def offer_reset(name: str) -> None:
    """Mail a sign-in link to the accounts of this name or address, once a minute at most."""
    lately = Job.objects.filter(kind="reset", created__gt=timezone.now() - services.PAUSE)
    users = User.objects.filter(Q(username=name) | Q(email__iexact=name), is_active=True)
    for user in users.exclude(email="").exclude(pk__in=lately.values("owner")):
        jobs.start("reset", user, None, {})


def send(attempt: Attempt) -> None:
    _deliver(attempt, **attempt.arguments)


def send_reset(attempt: Attempt) -> None:
    """The link is made here, so that it is stored nowhere."""
    user = attempt.job.owner
    link = services.sign_in_link(user, services.RESET_LIFETIME)
    body = (
        f"This link signs you in to RenTAL as {user}, to choose a new password. "
        f"It works once, within an hour.\n\n{link}?reset\n\n"
        "If you did not ask for it, you need do nothing.\n"
    )
    _deliver(attempt, "Choose a new password for RenTAL", body)


def _deliver(attempt: Attempt, subject: str, body: str) -> None:
    send_mail(subject, body, None, [attempt.job.owner.email])
    attempt.finish()
