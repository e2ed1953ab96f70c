"""The Celery application, as in `celery -A rental_server worker`."""

import os

from celery import Celery

from rental_server.startup import configure

configure()
# Django's checks import every route, which a worker has no use for.
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")

app = Celery("rental", include=["rental_server.jobs.tasks", "rental_server.operations.presence"])
app.config_from_object("django.conf:settings", namespace="CELERY")
