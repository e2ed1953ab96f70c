"""Log lines that name the request and the job that they belong to."""

import logging
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

logger = logging.getLogger(__name__)

_ids: ContextVar[tuple[str, int | None]] = ContextVar("ids", default=("", None))
_SECRET_LINK = re.compile(r"(?<!/api/v1)(/(?:sign-in|join)/)[^/\s]+")


def current_request() -> str:
    """The id of the request being served, or of the one that made the job being done."""
    return _ids.get()[0]


@contextmanager
def about(request: str, job: int | None = None) -> Iterator[None]:
    token = _ids.set((request, job))
    try:
        yield
    finally:
        _ids.reset(token)


@contextmanager
def about_job(job: int, kind: str, request: str) -> Iterator[None]:
    began = time.monotonic()
    with about(request, job):
        logger.info("%s taken up", kind)
        try:
            yield
        finally:
            logger.info("%s put down after %.0f ms", kind, (time.monotonic() - began) * 1000)


class Formatter(logging.Formatter):
    """Gives a format the field `ids`, and keeps the tokens of links out of the log."""

    def format(self, record: logging.LogRecord) -> str:
        request, job = _ids.get()
        # Django reports a failed response after the middleware has returned it.
        request = request or getattr(getattr(record, "request", None), "id", "")
        record.ids = f"request={request or '-'} job={job or '-'}"
        return _SECRET_LINK.sub(r"\1...", super().format(record))
