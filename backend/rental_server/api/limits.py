"""How large and how many a user's requests may be."""

import ipaddress
import math
import threading
import time

from django.conf import settings
from django.http import HttpRequest

from rental_server.accounts.models import User
from rental_server.api.errors import Refusal, Throttled
from rental_server.jobs.models import ACTIVE, Job

MAX_UNFINISHED_JOBS = 200
_ROOM_FOR_A_FORM = 2**20
_MOST_CLIENTS_REMEMBERED = 10_000


def address_of(request: HttpRequest) -> str:
    """Where a request comes from. With IPv6, one client has a whole network."""
    written = str(request.META.get("REMOTE_ADDR", ""))
    try:
        address = ipaddress.IPv6Address(written.strip("[]"))
    except ValueError:
        return written
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))


def check_size(request: HttpRequest, takes_file: bool) -> None:
    """Refuses a body before it is read. Django reads no more of one than its stated length."""
    written = request.META.get("CONTENT_LENGTH") or ""
    size = int(written) if written.isdecimal() else 0
    if takes_file and size > settings.MAX_UPLOAD_BYTES + _ROOM_FOR_A_FORM:
        message = f"an upload may have {settings.MAX_UPLOAD_BYTES // 2**20} MB at most"
        raise Refusal(413, "too_large", message, field="file")
    if not takes_file and size > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE / 2**20
        raise Refusal(413, "too_large", f"a request may have {limit:g} MB at most")


def check_room_for_job(user: User) -> None:
    if Job.objects.filter(owner=user, state__in=ACTIVE, key="").count() >= MAX_UNFINISHED_JOBS:
        message = f"you have {MAX_UNFINISHED_JOBS} unfinished jobs; wait for some, or cancel them"
        raise Refusal(429, "throttled", message)


class _Rates:
    """Counted in each process, so that reading a grammar writes nothing to the database."""

    def __init__(self) -> None:
        self._whole_at: dict[str, float] = {}
        self._lock = threading.Lock()

    def count(self, client: str) -> None:
        limit, now = settings.REQUESTS_PER_MINUTE, time.monotonic()
        with self._lock:
            owed = max(self._whole_at.get(client, now) - now, 0) + 60 / limit
            if owed > 60:
                raise Throttled(f"more than {limit:,} requests a minute", math.ceil(owed - 60))
            self._whole_at[client] = now + owed
            if len(self._whole_at) > _MOST_CLIENTS_REMEMBERED:
                self._whole_at = {each: at for each, at in self._whole_at.items() if at > now}


rates = _Rates()
