"""The activity log, and notifications in the app and by email."""

from collections.abc import Iterable

from django.conf import settings

from rental_server.accounts import mail
from rental_server.accounts.models import User
from rental_server.grammars.models import Grammar
from rental_server.teams.access import members_of
from rental_server.teams.models import Activity, Notification
from rental_server.teams.roles import Role


def log(grammar: Grammar, actor: User | None, text: str, path: str = "") -> None:
    """`text` follows the actor's name: "merged revision 3"."""
    Activity.objects.create(grammar=grammar, actor=actor, text=text, path=path)


def notify(
    grammar: Grammar,
    text: str,
    path: str,
    to: Iterable[User] | None = None,
    but: User | None = None,
) -> None:
    """Tell those of `to` who are still members, or else every member who is more than a viewer."""
    members = members_of(grammar, Role.AUTHOR if to is None else Role.VIEWER)
    if to is not None:
        members = members.filter(pk__in=[user.pk for user in to])
    for user in members.exclude(pk=but.pk if but else 0):
        Notification.objects.create(grammar=grammar, user=user, text=text, path=path)
        link = f"{settings.SITE_URL}/g/{grammar.pk}/work/{path}"
        mail.send_later(user, f"[{grammar.name}] {text}", f"{text}\n\n{link}\n")
