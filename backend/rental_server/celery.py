"""The Celery application, as in `celery -A rental_server worker`."""

import gc
import os

from celery import Celery, signals

from rental_server.startup import configure

configure()
# Django's checks import every route, which a worker has no use for.
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")

app = Celery("rental", include=["rental_server.jobs.tasks", "rental_server.operations.presence"])
app.config_from_object("django.conf:settings", namespace="CELERY")


@signals.worker_init.connect
def _collect_seldom(**_: object) -> None:
    # What a worker keeps of a grammar is millions of objects, and each collection walks them.
    gc.set_threshold(50_000, 10, 10)
