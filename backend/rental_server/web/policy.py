"""What a browser may do with our answers."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponseBase

_Respond = Callable[[HttpRequest], HttpResponseBase]

_NOTHING = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"


def content_policy(respond: _Respond) -> _Respond:
    """Middleware. An answer with no policy of its own may load and run nothing."""

    def with_policy(request: HttpRequest) -> HttpResponseBase:
        response = respond(request)
        response.setdefault("Content-Security-Policy", _NOTHING)
        return response

    return with_policy
