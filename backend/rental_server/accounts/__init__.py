"""Users, with their passwords, one-time links and API tokens."""
