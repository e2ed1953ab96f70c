"""View methods whose annotations both check the request and describe it in the schema."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Annotated, Any, TypeVar, cast, get_type_hints

from django.http import HttpResponseBase, QueryDict
from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    StringConstraints,
    ValidationError,
)
from rest_framework.authentication import SessionAuthentication
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import ViewSet

from rental.limits import MAX_SENTENCE_LENGTH
from rental_server.accounts.models import User
from rental_server.api import limits
from rental_server.api.errors import invalid

ID_PATTERN = "[0-9]{1,9}"
_LONGEST_NAME = 200
_UNSTORABLE = re.compile(r"[\0\ud800-\udfff]")


def composed(text: str) -> str:
    """Files and sentences are read in NFC, so what is typed must be in NFC to match them."""
    return unicodedata.normalize("NFC", text)


def _printable(text: str) -> str:
    # The joiners are part of the spelling of Persian, and of the scripts of India.
    if not re.sub("[\u200c\u200d]", "", text).isprintable():
        raise ValueError("must be one line, with no control character")
    # A few characters grow in NFC.
    if len(text := composed(text)) > _LONGEST_NAME:
        raise ValueError(f"may have {_LONGEST_NAME} characters at most")
    return text


Name = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=_LONGEST_NAME),
    AfterValidator(_printable),
]
Line = Annotated[str, StringConstraints(max_length=MAX_SENTENCE_LENGTH), AfterValidator(composed)]
Word = Annotated[
    str,
    StringConstraints(strip_whitespace=True, max_length=_LONGEST_NAME),
    AfterValidator(_printable),
]
Text = Annotated[str, StringConstraints(max_length=200_000), AfterValidator(composed)]


class Input(BaseModel):
    """A request's body or query. Unknown fields are ignored, so a row can be sent back as read."""

    model_config = ConfigDict(arbitrary_types_allowed=True)


@dataclass(frozen=True)
class Signature:
    body: type[Input] | None
    query: type[Input] | None
    result: Any
    status: int


class Routes(ViewSet):
    """The routes of one resource, for a user who has signed in."""

    lookup_value_regex = ID_PATTERN

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        limits.check_size(request._request, takes_file=MultiPartParser in self.parser_classes)
        super().initial(request, *args, **kwargs)
        if request.user.is_authenticated:
            limits.rates.count(f"user {request.user.pk}")
        else:
            limits.rates.count(limits.address_of(request._request))
            # Or another site could sign a visitor in to an account of its own.
            SessionAuthentication().enforce_csrf(request)


def typed(status: int = 200) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Give a method its checked `body` and `query`, and its path's numbers; send what it returns.

    A result with an `etag` has it as a header too, and one that is `pending` has the status 202.
    A method whose own status is 202 starts a job.
    """

    def decorate(method: Callable[..., Any]) -> Callable[..., Any]:
        hints = get_type_hints(method)
        signature = Signature(hints.get("body"), hints.get("query"), hints["return"], status)

        @wraps(method)
        def view(self: Routes, request: Request, **path: str) -> HttpResponseBase:
            arguments: dict[str, Any] = {name: int(path[name]) for name in path if name in hints}
            if signature.body:
                arguments["body"] = checked(signature.body, request.data)
            if signature.query:
                arguments["query"] = checked(signature.query, request.query_params)
            if status == 202:
                limits.check_room_for_job(self.user)
            result = method(self, **arguments)
            if isinstance(result, HttpResponseBase):
                return result
            headers = {"Cache-Control": "no-store"}
            if etag := getattr(result, "etag", None):
                headers["ETag"] = f'"{etag}"'
            is_pending = getattr(result, "pending", False)
            return Response(result, status=202 if is_pending else status, headers=headers)

        view.__dict__["signature"] = signature
        return view

    return decorate


Model = TypeVar("Model", bound=Input)


def checked(model: type[Model], data: object) -> Model:
    if isinstance(data, QueryDict):
        data = {name: value for name, value in data.dict().items() if value != ""}
    if not is_storable(data):
        raise invalid(None, "text cannot hold the null character or half a surrogate pair")
    try:
        return model.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        field = ".".join(map(str, first["loc"])) or None
        raise invalid(field, first["msg"].removeprefix("Value error, ")) from None


def is_storable(data: object) -> bool:
    """Text that PostgreSQL cannot store is refused on every database."""
    unseen = [data]
    while unseen:
        each = unseen.pop()
        if isinstance(each, dict):
            unseen += [*each, *each.values()]
        elif isinstance(each, list):
            unseen += each
        elif isinstance(each, str) and _UNSTORABLE.search(each):
            return False
    return True
