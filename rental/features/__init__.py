"""Feature structures: equations, untyped unification, typed structures and type hierarchies."""
