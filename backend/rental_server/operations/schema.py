"""Which migrations a database has, against those that this release knows."""

from collections.abc import Iterable
from pathlib import Path

from django.apps import apps
from django.db.migrations.loader import MigrationLoader

from rental.errors import RentalError

Migration = tuple[str, str]


def own_apps() -> set[str]:
    return {app.label for app in apps.get_app_configs() if app.name.startswith("rental_server.")}


def is_current(loader: MigrationLoader) -> bool:
    return all(leaf in loader.applied_migrations for leaf in loader.graph.leaf_nodes())


def applied(loader: MigrationLoader) -> list[Migration]:
    """Those of our own apps, and of apps that this release does not have."""
    others = {app.label for app in apps.get_app_configs()} - own_apps()
    return sorted(each for each in loader.applied_migrations if each[0] not in others)


def refuse_newer(migrations: Iterable[Migration], what: str) -> None:
    """This needs no site, so that a backup is refused before one is touched."""
    files = Path(__file__).parents[1].glob("*/migrations/*.py")
    if unknown := sorted(set(migrations) - {(file.parts[-3], file.stem) for file in files}):
        raise RentalError(
            f"{what} is from a newer RenTAL (it has the migration {'.'.join(unknown[0])}); "
            "upgrade RenTAL first"
        )
