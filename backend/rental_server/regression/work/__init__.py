"""What workers do for a run."""
