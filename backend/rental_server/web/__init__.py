"""Serving the built front end."""
