"""Who works on a grammar, what each may do, and what they are told."""
