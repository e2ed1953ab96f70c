"""What a browser may do with our answers."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

_Respond = Callable[[HttpRequest], HttpResponseBase]

_NOTHING = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
# The front end's libraries write style elements, and give each the nonce.
CONTENT_SECURITY_POLICY = (
    f"{_NOTHING}; script-src 'self'; style-src 'self' 'nonce-{{nonce}}'; connect-src 'self'; "
    "font-src 'self'; img-src 'self' data:"
)


def content_policy(respond: _Respond) -> _Respond:
    """Middleware. An answer with no policy of its own may load and run nothing."""

    def with_policy(request: HttpRequest) -> HttpResponseBase:
        response = respond(request)
        response.setdefault("Content-Security-Policy", _NOTHING)
        return response

    return with_policy
