"""What a run of a suite gave, as CSV and as an [incr tsdb()] profile. See docs/suites.md."""

from rental.formats.runs.profile import MOST_RESULTS, profile_files, readings_of
from rental.formats.runs.rows import Parsed, Reading
from rental.formats.runs.table import csv_bytes

__all__ = ["MOST_RESULTS", "Parsed", "Reading", "csv_bytes", "profile_files", "readings_of"]
