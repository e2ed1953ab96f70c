"""The `rental` command. Its modules only read arguments and print."""
