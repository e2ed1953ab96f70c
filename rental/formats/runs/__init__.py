"""What a run of a suite gave, as CSV and as an [incr tsdb()] profile. See docs/suites.md."""
