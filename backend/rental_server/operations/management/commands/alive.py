import socket
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from rental_server.operations.models import Presence


class Command(BaseCommand):
    help = "Fail unless beat, or the worker NAME@ this machine, has been heard of lately."
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", metavar="NAME")

    def handle(self, *args: Any, **options: Any) -> None:
        name = f"{options['name']}@{socket.gethostname()}"
        if not any(row.is_alive for row in Presence.objects.filter(name=name)):
            raise CommandError(f"{name} has not been heard of lately")
