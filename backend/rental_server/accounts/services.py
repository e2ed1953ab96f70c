"""Accounts, and the ways into them: passwords, one-time links and API tokens."""

import hashlib
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta

from django.conf import settings
from django.contrib.auth import authenticate
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, OperationalError
from django.utils import timezone

from rental.errors import RentalError
from rental_server.accounts.guessing import AT_NAME, FROM_ADDRESS
from rental_server.accounts.models import ApiToken, SignInLink, User
from rental_server.api.errors import Refusal, invalid, name_taken

FIRST_USER = "author"
LINK_LIFETIME = timedelta(days=7)
RESET_LIFETIME = timedelta(hours=1)
PAUSE = timedelta(minutes=1)


def add_user(name: str, password: str | None = None, email: str = "") -> User:
    user = User(username=name, email=email)
    user.set_unusable_password()
    with _checking():
        user.full_clean()
    if password is not None:
        _give_password(user, password)
    try:
        user.save()
    except IntegrityError:
        raise name_taken("user", name) from None
    return user


def find_user(name: str) -> User:
    if user := User.objects.filter(username=name).first():
        return user
    raise RentalError(f"there is no account {name!r}; `rental user add` makes one")


def first_user() -> User:
    """The oldest account, which is made if there is none."""
    return User.objects.order_by("pk").first() or add_user(FIRST_USER)


def change(user: User, email: str | None, password: str | None) -> None:
    """A new password ends the account's other sessions, and its unused links."""
    if email is not None:
        user.email = email
        with _checking():
            user.full_clean()
    if password is not None:
        _give_password(user, password)
        AT_NAME.forget(user.username)
        user.signinlink_set.all().delete()
    user.save(update_fields=["email", "password"])


def check_password(
    name: str, password: str, address: str = "", wrong: str = "the name or the password is wrong"
) -> User:
    """Wrong guesses are limited alike whether or not the account exists. Links still work."""
    FROM_ADDRESS.spend(address)
    AT_NAME.spend(name)
    user = authenticate(username=name, password=password)
    if user is None:
        raise Refusal(400, "wrong_password", wrong)
    FROM_ADDRESS.give_back(address)
    AT_NAME.forget(name)
    return user


def sign_in_link(user: User, lifetime: timedelta = LINK_LIFETIME) -> str:
    token, now = new_secret(), timezone.now()
    SignInLink.objects.filter(expires__lt=now).delete()
    SignInLink.objects.create(user=user, token_hash=hashed(token), expires=now + lifetime)
    return f"{settings.SITE_URL}/sign-in/{token}/"


def use_link(token: str) -> User | None:
    """The link's user, for the first caller only."""
    links = SignInLink.objects.filter(token_hash=hashed(token), expires__gt=timezone.now())
    link = links.select_related("user").first()
    return link.user if link and links.delete()[0] and link.user.is_active else None


def add_token(user: User, name: str) -> tuple[ApiToken, str]:
    """The token and its secret, which cannot be had again."""
    secret = f"rental_{new_secret()}"
    return ApiToken.objects.create(user=user, name=name, token_hash=hashed(secret)), secret


def use_token(secret: str) -> User | None:
    tokens = ApiToken.objects.filter(token_hash=hashed(secret), user__is_active=True)
    token, now = tokens.select_related("user").first(), timezone.now()
    if token and (token.last_used is None or token.last_used < now - PAUSE):
        # A script can still read while the disk is full.
        with suppress(OperationalError):
            tokens.update(last_used=now)
    return token.user if token else None


def new_secret() -> str:
    return secrets.token_hex(20)


def hashed(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def _give_password(user: User, password: str) -> None:
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise invalid("password", error.messages[0]) from None
    user.set_password(password)


@contextmanager
def _checking() -> Iterator[None]:
    try:
        yield
    except ValidationError as error:
        field, messages = next(iter(error.message_dict.items()))
        raise invalid(field.replace("username", "name"), messages[0]) from None
