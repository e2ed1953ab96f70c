"""What a process does before Django reads the settings."""

import os

from rental_server.local.folder import DataFolder


def configure() -> None:
    """Name the settings, and make the data folder unless the environment replaces all of it."""
    os.environ["DJANGO_SETTINGS_MODULE"] = "rental_server.settings"
    if not all(map(os.environ.get, ("DATABASE_URL", "CELERY_BROKER_URL", "RENTAL_SECRET_KEY"))):
        DataFolder.from_environment().prepare()
