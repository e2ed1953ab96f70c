"""A small English grammar in the native format, and a test suite for it."""

from pathlib import Path

GRAMMAR = Path(__file__).with_name("english")
SUITE = Path(__file__).with_name("english-suite.txt")
