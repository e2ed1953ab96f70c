"""What workers do with a grammar. The web process never imports this."""
