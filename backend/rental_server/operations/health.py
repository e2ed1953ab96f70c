"""The routes that a proxy or an orchestrator asks. They need no sign-in, so they say little."""

import logging

from django.db import Error, connection
from django.db.migrations.loader import MigrationLoader
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from rental_server.celery import app
from rental_server.operations import schema

logger = logging.getLogger(__name__)

_is_migrated = False


@require_safe
@never_cache
def live(request: HttpRequest) -> JsonResponse:
    return JsonResponse({"live": True})


@require_safe
@never_cache
def ready(request: HttpRequest) -> JsonResponse:
    checks = {"database": _database_is_ready(), "broker": broker_answers()}
    return JsonResponse(checks, status=200 if all(checks.values()) else 503)


def _database_is_ready() -> bool:
    """Whether it answers, and has this release's tables."""
    global _is_migrated
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
        _is_migrated = _is_migrated or schema.is_current(MigrationLoader(connection))
    except Error as error:
        logger.warning("the database does not answer: %s", error)
        return False
    return _is_migrated


def broker_answers() -> bool:
    try:
        with app.connection_for_write() as broker:
            broker.connect()
    except Exception as error:
        logger.warning("the broker does not answer: %s", error)
        return False
    return True
