"""Parsing and conversion on XTAG: `python -m benchmarks.speed SHARED_FOLDER`."""
