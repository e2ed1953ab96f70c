from typing import Any

from django.apps import AppConfig
from django.core import checks
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from rental.errors import RentalError
from rental_server.operations import schema


class Operations(AppConfig):
    name = "rental_server.operations"

    def ready(self) -> None:
        checks.register(_database_is_not_newer, checks.Tags.database)


def _database_is_not_newer(databases: Any = None, **_: Any) -> list[checks.CheckMessage]:
    """`migrate` runs this, and no service starts before it. Old code would drop new fields."""
    try:
        if databases:
            schema.refuse_newer(schema.applied(MigrationLoader(connection)), "the database")
    except RentalError as error:
        return [checks.Error(str(error), id="rental.E001")]
    return []
