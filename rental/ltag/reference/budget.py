"""Keeping the work on one sentence within its `Limits`."""

import time
from typing import Literal

from rental.progress import Limits

BYTES_PER_RECORD = 250
"""About what Python takes for a few small tuples and their place in a table."""


class LimitReached(Exception):
    def __init__(self, limit: Literal["time", "memory"]) -> None:
        self.limit = limit


class Budget:
    """Memory is estimated from the records made, so it counts this sentence alone."""

    def __init__(self, limits: Limits) -> None:
        self._start = time.monotonic()
        self._deadline = self._start + limits.seconds
        self._records = limits.megabytes * 2**20 // BYTES_PER_RECORD

    def spend(self, records: int = 1) -> None:
        self._records -= records
        if self._records < 0:
            raise LimitReached("memory")
        if time.monotonic() >= self._deadline:
            raise LimitReached("time")

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._start
