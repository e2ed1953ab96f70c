from dataclasses import dataclass

from django.contrib import auth
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.middleware.csrf import get_token
from django.views.decorators.http import require_GET
from rest_framework.permissions import AllowAny

from rental_server.accounts import services
from rental_server.api.typed import Routes, typed


@dataclass
class Account:
    id: int
    name: str


@dataclass
class Session:
    user: Account | None


class SessionRoutes(Routes):
    permission_classes = (AllowAny,)

    @typed()
    def retrieve(self) -> Session:
        """Who is signed in. Sets the `csrftoken` cookie, which writes send as `X-CSRFToken`."""
        get_token(self.request._request)
        user = self.user
        return Session(Account(user.pk, user.username) if user.is_authenticated else None)

    @typed(204)
    def destroy(self) -> None:
        """Sign out."""
        auth.logout(self.request._request)


@require_GET
def sign_in(request: HttpRequest, token: str) -> HttpResponse:
    if user := services.use_link(token):
        auth.login(request, user)
        request.session.clear_expired()
    return HttpResponseRedirect("/" if request.user.is_authenticated else "/?sign-in=expired")
