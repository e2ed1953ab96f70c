"""Telling trouble with the database or the disk, which passes, from a fault of our own."""

import errno
import logging
import sqlite3
import time
from collections.abc import Callable
from typing import TypeVar

from django.db import InterfaceError, OperationalError, connection

logger = logging.getLogger(__name__)

Result = TypeVar("Result")
_PAUSE_SECONDS = 0.5

_UNREACHABLE = "the database cannot be reached"
_BUSY = "the database is busy"
_FULL = "the server's disk is full"
_SQLITE = {
    sqlite3.SQLITE_BUSY: _BUSY,
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_IOERR: "the server's disk is full or failing",
    sqlite3.SQLITE_CANTOPEN: _UNREACHABLE,
}
# By the start of the SQLSTATE. A connection that is lost or refused has none.
_POSTGRES = {"53100": _FULL, "53": _BUSY, "40": _BUSY, "08": _UNREACHABLE, "57": _UNREACHABLE}


def cause_of(error: BaseException) -> str | None:
    """What to tell a user, if the same work may well succeed later."""
    if isinstance(error, OSError):
        return _FULL if error.errno in (errno.ENOSPC, errno.EDQUOT) else None
    if not isinstance(error, OperationalError | InterfaceError):
        return None
    if code := getattr(error.__cause__, "sqlite_errorcode", None):
        return _SQLITE.get(code & 0xFF)
    if state := getattr(error.__cause__, "pgcode", None):
        return _POSTGRES.get(state) or _POSTGRES.get(state[:2])
    return _UNREACHABLE


def explained(error: BaseException) -> str:
    """For an operator. SQLite's own word for a full disk may be "disk I/O error"."""
    cause, text = cause_of(error), str(error).strip()
    return f"{cause} ({text})" if cause else text


def outlast(action: Callable[[], Result]) -> Result:
    """Try until no outage is in the way. Not for a request, and not within a transaction."""
    told = None
    while True:
        try:
            return action()
        except (OperationalError, InterfaceError) as error:
            if not (cause := cause_of(error)):
                raise
            if cause != told:
                logger.warning("waiting, since %s: %s", cause, str(error).strip())
            told = cause
        connection.close()
        time.sleep(_PAUSE_SECONDS)
