"""Making accounts and sign-in links."""

import hashlib
import secrets
from datetime import timedelta

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils import timezone

from rental.errors import RentalError
from rental_server.accounts.models import SignInLink, User

FIRST_USER = "author"
LINK_LIFETIME = timedelta(days=7)


def add_user(name: str) -> User:
    user = User(username=name)
    user.set_unusable_password()
    try:
        user.full_clean()
    except ValidationError as error:
        raise RentalError(f"cannot add the account {name!r}: {error.messages[0]}") from None
    user.save()
    return user


def find_user(name: str) -> User:
    if user := User.objects.filter(username=name).first():
        return user
    raise RentalError(f"there is no account {name!r}; `rental user add` makes one")


def first_user() -> User:
    """The oldest account, which is made if there is none."""
    return User.objects.order_by("pk").first() or add_user(FIRST_USER)


def sign_in_link(user: User) -> str:
    token = secrets.token_hex(20)
    now = timezone.now()
    SignInLink.objects.filter(expires__lt=now).delete()
    SignInLink.objects.create(user=user, token_hash=_hash(token), expires=now + LINK_LIFETIME)
    return f"{settings.SITE_URL}/sign-in/{token}/"


def use_link(token: str) -> User | None:
    """The link's user, for the first caller only."""
    links = SignInLink.objects.filter(token_hash=_hash(token), expires__gt=timezone.now())
    link = links.select_related("user").first()
    return link.user if link and links.delete()[0] and link.user.is_active else None


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
