"""One file that holds a whole site, for any database and any later release."""
