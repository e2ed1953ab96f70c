"""The routes of suites and of their runs."""
