"""What a process does before Django reads the settings."""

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


def require_secrets() -> None:
    """A container's own disk is thrown away, so a site there must not fall back on a folder."""
    if not os.environ.get("RENTAL_HOSTED"):
        return
    if missing := [name for name in _REPLACE_THE_FOLDER if not os.environ.get(name)]:
        sys.exit(f"error: a hosted site does not start without {', '.join(missing)}")
    if len(os.environ["RENTAL_SECRET_KEY"]) < _SHORTEST_KEY:
        sys.exit(f"error: RENTAL_SECRET_KEY must have at least {_SHORTEST_KEY} characters")
