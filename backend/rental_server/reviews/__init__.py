"""Drafts put before a team: decisions, comments, and the rules of merging."""
