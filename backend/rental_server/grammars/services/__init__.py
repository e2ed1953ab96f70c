"""Everything that writes to a grammar."""
