"""Feature-based lexicalized tree adjoining grammars."""
