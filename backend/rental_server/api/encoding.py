"""JSON in and out. Dataclasses are written as objects."""

import json
from collections.abc import Mapping
from dataclasses import fields
from datetime import datetime
from functools import cache
from typing import IO, Any

from rest_framework.exceptions import ParseError
from rest_framework.parsers import BaseParser
from rest_framework.renderers import BaseRenderer

from rental.limits import TOO_DEEP


def to_json(value: object) -> str:
    return json.dumps(value, default=_plain, separators=(",", ":"))


def _plain(value: Any) -> object:
    if isinstance(value, datetime):
        return value.isoformat()
    if isinstance(value, set | frozenset):
        return sorted(value)
    return {name: getattr(value, name) for name in _field_names(value.__class__)}


@cache
def _field_names(shape: Any) -> list[str]:
    return [field.name for field in fields(shape)]


class Renderer(BaseRenderer):
    media_type = "application/json"
    format = "json"
    charset = None

    def render(
        self,
        data: Any,
        accepted_media_type: str | None = None,
        renderer_context: Mapping[str, Any] | None = None,
    ) -> bytes:
        return b"" if data is None else to_json(data).encode()


class Parser(BaseParser):
    """Refuses nesting without end."""

    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        try:
            return json.loads(stream.read())
        except RecursionError:
            raise ParseError(f"the request is nested too deeply; {TOO_DEEP}") from None
        except ValueError as error:
            raise ParseError(f"the request is not JSON: {error}") from None
