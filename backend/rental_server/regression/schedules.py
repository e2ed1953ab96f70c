"""Schedules are rows with the time when they are next due, which beat looks at again and again.

So one that fell due while the site was down is run once when it is back.
"""

import logging
from datetime import datetime
from zoneinfo import ZoneInfo, available_timezones

from cronsim import CronSim, CronSimError
from django.db import transaction
from django.utils import timezone

from rental_server import outages
from rental_server.api.errors import invalid
from rental_server.grammars.services.editor import lock
from rental_server.grammars.snapshots import Snapshot
from rental_server.jobs.models import ACTIVE
from rental_server.regression.models import Schedule, Suite
from rental_server.regression.services import start_run

logger = logging.getLogger(__name__)


def next_time(cron: str, time_zone: str, after: datetime) -> datetime:
    if len(cron.split()) != 5:
        raise invalid("cron", "expected five fields: minute, hour, day, month and weekday")
    try:
        return next(CronSim(cron, after.astimezone(ZoneInfo(time_zone))))
    except CronSimError as error:
        raise invalid("cron", str(error).lower()) from None
    except StopIteration:
        raise invalid("cron", "that time never comes") from None


def set_schedule(suite: Suite, cron: str, time_zone: str, *, verify: bool) -> None:
    if time_zone not in available_timezones():
        raise invalid("time_zone", f"there is no time zone {time_zone}")
    due = next_time(cron, time_zone, timezone.now())
    fields = {"cron": cron, "time_zone": time_zone, "verify": verify, "due": due}
    Schedule.objects.update_or_create(suite=suite, defaults=fields)


def start_due() -> None:
    for schedule in Schedule.objects.filter(due__lte=timezone.now()).select_related(
        "suite__grammar"
    ):
        try:
            _take_turn(schedule)
        except Exception as error:
            if outages.cause_of(error):
                raise
            logger.error("the schedule of suite %s cannot be started: %s", schedule.pk, error)


@transaction.atomic
def _take_turn(seen: Schedule) -> None:
    """A turn is skipped if the last one's run is not over, or the grammar is archived."""
    grammar, now = lock(seen.suite.grammar), timezone.now()
    # Another worker may have come first.
    if schedule := Schedule.objects.filter(pk=seen.pk, due__lte=now).first():
        schedule.due = next_time(schedule.cron, schedule.time_zone, now)
        schedule.save(update_fields=["due"])
        suite, head = schedule.suite, Snapshot(grammar.pk, grammar.head)
        is_busy = suite.run_set.filter(scheduled=True, job__state__in=ACTIVE).exists()
        if not (is_busy or grammar.archived):
            start_run(suite, grammar.owner, head, verify=schedule.verify, scheduled=True)
