#!/usr/bin/env python
"""Django's own commands, for the site that the environment describes."""

import sys

from django.core.management import execute_from_command_line

from rental_server.startup import configure

if __name__ == "__main__":
    configure()
    execute_from_command_line(sys.argv)
