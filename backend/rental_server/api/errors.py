"""The one shape of every error, and the exceptions that lead to it."""

import logging
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.core.exceptions import SuspiciousOperation, TooManyFilesSent
from django.http import Http404, HttpRequest, HttpResponse
from rest_framework import exceptions
from rest_framework.response import Response

from rental.errors import GrammarSyntaxError, RentalError
from rental_server import outages
from rental_server.api.encoding import to_json

logger = logging.getLogger(__name__)


@dataclass
class RowRef:
    """A row of a grammar, with a line that tells it from others of its name."""

    kind: str
    id: int
    name: str
    detail: str


@dataclass
class ApiError:
    """`line` and `column` count within `file`, or within the request's `field`.

    `current` is the row as it now is, after a stale save. `conflicts` are the rows in the way.
    """

    code: str
    message: str
    field: str | None = None
    file: str | None = None
    line: int | None = None
    column: int | None = None
    current: Any = None
    conflicts: list[RowRef] | None = None


class Refusal(RentalError):
    """A request that cannot be met, with the status and the code that say why."""

    def __init__(self, status: int, code: str, message: str, **details: Any) -> None:
        super().__init__(message)
        self.status = status
        self.error = ApiError(code, message, **details)


class Throttled(Refusal):
    def __init__(self, cause: str, seconds: int) -> None:
        super().__init__(429, "throttled", f"{cause}; wait {seconds} s")
        self.seconds = seconds


def not_found(what: str) -> Refusal:
    return Refusal(404, "not_found", f"there is no such {what}")


def invalid(field: str | None, message: str) -> Refusal:
    return Refusal(400, "invalid", f"{field}: {message}" if field else message, field=field)


def name_taken(what: str, name: str) -> Refusal:
    return Refusal(409, "name_taken", f"there is already a {what} named {name}", field="name")


def as_refusal(error: RentalError, field: str | None = None) -> Refusal:
    if isinstance(error, Refusal):
        return error
    if isinstance(error, GrammarSyntaxError):
        place = {"file": error.file, "line": error.line, "column": error.column}
        message = str(error).partition("\n")[0] if error.file else error.cause
        return Refusal(422, "syntax", message, field=field, **place)
    return Refusal(422, "refused", str(error), field=field)


def handle(error: Exception, context: object) -> Response:
    """DRF's exception handler."""
    headers = {}
    if isinstance(error, RentalError):
        refusal = as_refusal(error)
        if isinstance(error, Throttled):
            headers["Retry-After"] = str(error.seconds)
    elif isinstance(error, Http404):
        refusal = not_found("thing")
    elif isinstance(error, TooManyFilesSent):
        most = settings.DATA_UPLOAD_MAX_NUMBER_FILES
        message = f"an upload may have {most} files at most; pack them as a zip"
        refusal = Refusal(413, "too_large", message, field="file")
    elif isinstance(error, SuspiciousOperation):
        refusal = invalid(None, str(error))
    elif isinstance(error, exceptions.APIException):
        code = "invalid" if error.status_code == 400 else error.default_code
        refusal = Refusal(error.status_code, code, str(error.detail))
        if challenge := getattr(error, "auth_header", None):
            headers["WWW-Authenticate"] = challenge
    elif cause := outages.cause_of(error):
        logger.warning("%s: %s", cause, error)
        refusal = Refusal(503, "unavailable", f"{cause}; try again in a moment")
        headers["Retry-After"] = "5"
    else:
        logger.error("a request failed", exc_info=error)
        refusal = Refusal(500, "errored", "the server failed; its log has the cause")
    return Response(refusal.error, status=refusal.status, headers=headers)


def no_route(request: HttpRequest) -> HttpResponse:
    body = to_json(not_found("route").error)
    return HttpResponse(body, status=404, content_type="application/json")
