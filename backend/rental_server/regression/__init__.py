"""Suites of sentences, and runs of them against a grammar."""
