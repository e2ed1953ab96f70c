from drf_spectacular.authentication import SessionScheme
from rest_framework.authentication import SessionAuthentication
from rest_framework.request import Request


class Session(SessionAuthentication):
    """A session cookie with a CSRF token. Without one the status is 401, not DRF's 403."""

    def authenticate_header(self, request: Request) -> str:
        return "Session"


class Scheme(SessionScheme):  # type: ignore[no-untyped-call]
    target_class = "rental_server.accounts.authentication.Session"

    def get_security_definition(self, auto_schema: object) -> dict[str, str]:
        description = "The cookie that a sign-in link sets. Its name has a suffix for each site."
        return {"type": "apiKey", "in": "cookie", "name": "rental", "description": description}
