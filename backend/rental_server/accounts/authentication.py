from drf_spectacular.authentication import SessionScheme
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication, SessionAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from rental_server.accounts import services
from rental_server.accounts.models import User


class Session(SessionAuthentication):
    """A session cookie with a CSRF token. Without one the status is 401, not DRF's 403."""

    def authenticate_header(self, request: Request) -> str:
        return "Session"


class Scheme(SessionScheme):  # type: ignore[no-untyped-call]
    target_class = "rental_server.accounts.authentication.Session"

    def get_security_definition(self, auto_schema: object) -> dict[str, str]:
        description = "The cookie that a sign-in link sets. Its name has a suffix for each site."
        return {"type": "apiKey", "in": "cookie", "name": "rental", "description": description}


class Token(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, None] | None:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if scheme.lower() != "bearer":
            return None
        if user := services.use_token(secret.strip()):
            return user, None
        raise AuthenticationFailed("the token is wrong, or has been revoked")

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class TokenScheme(OpenApiAuthenticationExtension):  # type: ignore[no-untyped-call]
    target_class = "rental_server.accounts.authentication.Token"
    name = "token"

    def get_security_definition(self, auto_schema: object) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
