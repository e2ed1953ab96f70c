"""The web server of `rental serve`, and what it does at its first start."""

import signal
import socket
import sys
import webbrowser

from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.db import transaction
from waitress.server import create_server

from rental_server.accounts import services as accounts
from rental_server.accounts.models import User
from rental_server.grammars.models import Grammar
from rental_server.grammars.services import grammars
from rental_server.jobs import recovery
from rental_server.local.folder import DataFolder
from rental_server.local.processes import celery_processes
from rental_server.operations.site import database_errors
from rental_server.startup import favour_short_requests

THREADS = 16


def serve(listener: socket.socket, open_browser: bool) -> None:
    with database_errors("cannot start"):
        user = _first_user_with_sample()
        link = accounts.sign_in_link(user)
        if settings.CELERY_BROKER_URL.startswith("filesystem:"):
            # No worker outlives this command, so nobody is doing what was left unfinished.
            DataFolder.from_environment().empty_broker()
            recovery.resume_all()
    # A shell starts background commands with SIGINT ignored, so that too needs a handler.
    for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop, lambda *_: sys.exit(0))
    favour_short_requests()
    with celery_processes():
        server = create_server(
            WSGIHandler(),
            sockets=[listener],
            threads=THREADS,
            asyncore_use_poll=True,
            max_request_body_size=settings.MAX_UPLOAD_BYTES + 2**22,
            # The site's own middleware decides which of a proxy's headers to trust.
            clear_untrusted_proxy_headers=False,
        )
        print(f"RenTAL is running; Ctrl+C stops it. Sign in as {user} with this one-time link:")
        print(link, flush=True)
        if open_browser:
            webbrowser.open(link)
        server.run()


@transaction.atomic
def _first_user_with_sample() -> User:
    user = accounts.first_user()
    is_new = user.last_login is None
    if is_new and not Grammar.objects.filter(owner=user, name=grammars.SAMPLE_NAME).exists():
        grammars.create_sample(user, grammars.SAMPLE_NAME)
    return user
