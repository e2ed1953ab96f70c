"""Running a whole site on one machine, with nothing else installed."""
