import time
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated

from django.conf import settings
from django.contrib import auth
from django.db import Error
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.middleware.csrf import get_token
from django.views.decorators.http import require_GET
from pydantic import StringConstraints
from rest_framework.decorators import action
from rest_framework.permissions import AllowAny

from rental_server import outages
from rental_server.accounts import authentication, guessing, mail, models, services
from rental_server.api.errors import Refusal, not_found
from rental_server.api.limits import address_of
from rental_server.api.paging import Page, PageQuery, page
from rental_server.api.typed import Input, Name, Routes, Word, typed

Password = Annotated[str, StringConstraints(max_length=200)]


class NameInput(Input):
    name: Name


class Credentials(NameInput):
    password: Password


class AccountInput(Input):
    """`current` is the password as it is now, which is needed if the account `asks_password`."""

    email: Word | None = None
    password: Password | None = None
    current: Password = ""


@dataclass
class Account:
    """It `asks_password` for a change if it has one, except for an hour after a sign-in link."""

    id: int
    name: str
    email: str
    has_password: bool
    asks_password: bool


@dataclass
class Session:
    user: Account | None
    sends_email: bool


@dataclass
class ApiToken:
    """`secret` is given once, when the token is made."""

    id: int
    name: str
    created: datetime
    last_used: datetime | None
    secret: str | None


class SessionRoutes(Routes):
    permission_classes = (AllowAny,)

    @typed()
    def retrieve(self) -> Session:
        """Who is signed in. Sets the `csrftoken` cookie, which writes send as `X-CSRFToken`."""
        return _session(self.request._request)

    @typed()
    def create(self, body: Credentials) -> Session:
        """Sign in with a password."""
        request = self.request._request
        auth.login(request, services.check_password(body.name, body.password, address_of(request)))
        return _session(request)

    @typed(204)
    def destroy(self) -> None:
        """Sign out."""
        auth.logout(self.request._request)


class AccountRoutes(Routes):
    authentication_classes = (authentication.Session,)

    @typed()
    def partial_update(self, body: AccountInput) -> Account:
        """Set the email address or the password. A new password ends all other sessions."""
        request = self.request._request
        if _account(request, self.user).asks_password:
            wrong = "the present password is wrong"
            services.check_password(self.user.username, body.current, address_of(request), wrong)
        services.change(self.user, body.email, body.password)
        if body.password is not None:
            auth.update_session_auth_hash(request, self.user)
            request.session.pop("linked", None)
        return _account(request, self.user)


class ResetRoutes(Routes):
    permission_classes = (AllowAny,)

    @action(["post"], detail=False, url_path="password-reset")
    @typed(204)
    def reset(self, body: NameInput) -> None:
        """Mail a sign-in link to the account of this name or address, if there is one."""
        if not settings.SENDS_EMAIL:
            message = "this site sends no email; ask whoever runs it for a sign-in link"
            raise Refusal(409, "no_email", message)
        guessing.FROM_ADDRESS.spend(address_of(self.request._request))
        mail.offer_reset(body.name)


class TokenRoutes(Routes):
    authentication_classes = (authentication.Session,)

    @typed()
    def list(self, query: PageQuery) -> Page[ApiToken]:
        return page(self.user.apitoken_set.order_by("-pk"), query, _show_token)

    @typed(201)
    def create(self, body: NameInput) -> ApiToken:
        """A token can do all that its user can, but for changing the account and its tokens."""
        return _show_token(*services.add_token(self.user, body.name))

    @typed(204)
    def destroy(self, pk: int) -> None:
        """Revoke it."""
        if not self.user.apitoken_set.filter(pk=pk).delete()[0]:
            raise not_found("token")


@require_GET
def sign_in(request: HttpRequest, token: str) -> HttpResponse:
    try:
        if user := services.use_link(token):
            auth.login(request, user)
            request.session["linked"] = time.time()
            request.session.clear_expired()
        if not request.user.is_authenticated:
            return HttpResponseRedirect("/?sign-in=expired")
    except Error as error:
        if not (cause := outages.cause_of(error)):
            raise
        message = f"Not signed in: {cause}. Try again in a moment."
        return HttpResponse(message, "text/plain", 503, headers={"Retry-After": "5"})
    return HttpResponseRedirect("/account" if "reset" in request.GET else "/")


def _session(request: HttpRequest) -> Session:
    get_token(request)
    user = request.user
    return Session(_account(request, user) if user.is_authenticated else None, settings.SENDS_EMAIL)


def _account(request: HttpRequest, user: models.User) -> Account:
    since_link = time.time() - request.session.get("linked", 0)
    has_password = user.has_usable_password()
    asks = has_password and since_link > services.RESET_LIFETIME.total_seconds()
    return Account(user.pk, user.username, user.email, has_password, asks)


def _show_token(token: models.ApiToken, secret: str | None = None) -> ApiToken:
    return ApiToken(token.pk, token.name, token.created, token.last_used, secret)
