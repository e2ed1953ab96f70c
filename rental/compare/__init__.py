"""Differences by meaning: reordered equations and renumbered tags are no change."""
