"""The routes of a grammar."""
