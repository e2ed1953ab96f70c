"""Stopping work that reports no progress, and so cannot be asked to stop."""

import logging
import os

from billiard.process import current_process

_ON_PURPOSE = 75


def end_process() -> None:
    """End this process if it belongs to a pool, which then replaces it."""
    if current_process().name != "MainProcess":
        os._exit(_ON_PURPOSE)


class FaultsOnly(logging.Filter):
    """Keeps Celery from reporting such an end as a crash."""

    def filter(self, record: logging.LogRecord) -> bool:
        return f"exitcode {_ON_PURPOSE}" not in record.getMessage()
