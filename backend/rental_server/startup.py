"""What a process does as it starts."""

import gc
import os
import sys

from rental_server.local.folder import DataFolder

_REPLACE_THE_FOLDER = ("DATABASE_URL", "CELERY_BROKER_URL", "RENTAL_SECRET_KEY")
_SHORTEST_KEY = 32


def configure() -> None:
    """Name the settings, and make the data folder unless the environment replaces all of it."""
    require_secrets()
    os.environ["DJANGO_SETTINGS_MODULE"] = "rental_server.settings"
    if not all(map(os.environ.get, _REPLACE_THE_FOLDER)):
        DataFolder.from_environment().prepare()


def favour_short_requests() -> None:
    """For the web process, whose threads take turns at one interpreter."""
    # After each of its queries, a save waits this long for every thread that is computing.
    sys.setswitchinterval(0.001)
    # The collector stops all threads, and a long list would start it hundreds of times.
    gc.set_threshold(20_000)


def require_secrets() -> None:
    """A container's own disk is thrown away, so a site there must not fall back on a folder."""
    if not os.environ.get("RENTAL_HOSTED"):
        return
    if missing := [name for name in _REPLACE_THE_FOLDER if not os.environ.get(name)]:
        sys.exit(f"error: a hosted site does not start without {', '.join(missing)}")
    if len(os.environ["RENTAL_SECRET_KEY"]) < _SHORTEST_KEY:
        sys.exit(f"error: RENTAL_SECRET_KEY must have at least {_SHORTEST_KEY} characters")
