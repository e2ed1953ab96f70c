"""What comes first for every request: where it really comes from, and its id."""

import logging
import re
import secrets
import time
from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from rental_server.operations import logs

logger = logging.getLogger(__name__)

Handler = Callable[[HttpRequest], HttpResponseBase]

_REQUEST_ID = re.compile(r"[A-Za-z0-9_.-]{1,64}")


def behind_proxy(respond: Handler) -> Handler:
    """A proxy's headers count only if the operator says that there is one."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        meta = request.META
        if settings.PROXIES:
            # Each proxy appends its client. What stands further left, anyone may have written.
            clients = meta.get("HTTP_X_FORWARDED_FOR", "").split(",")[-settings.PROXIES :]
            meta["REMOTE_ADDR"] = clients[0].strip() or meta["REMOTE_ADDR"]
        else:
            meta.pop("HTTP_X_REQUEST_ID", None)
        # Unless the proxy says that a request came without TLS, a redirect might never end.
        is_plain = settings.PROXIES and meta.get("HTTP_X_FORWARDED_PROTO") == "http"
        meta["HTTP_X_FORWARDED_PROTO"] = "http" if is_plain else "https"
        return respond(request)

    return middleware


def request_id(respond: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        given, began = request.META.get("HTTP_X_REQUEST_ID", ""), time.monotonic()
        name = given if _REQUEST_ID.fullmatch(given) else secrets.token_hex(8)
        vars(request)["id"] = name
        with logs.about(name):
            response = respond(request)
            if not request.path.startswith("/health/"):
                logger.info(
                    "%s %s %s %d in %.0f ms",
                    request.META.get("REMOTE_ADDR"),
                    request.method,
                    request.get_full_path().partition("?")[0],
                    response.status_code,
                    (time.monotonic() - began) * 1000,
                )
        response["X-Request-ID"] = name
        return response

    return middleware
