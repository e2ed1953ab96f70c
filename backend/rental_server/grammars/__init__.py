"""Grammars as versioned rows, with their revisions and drafts."""
