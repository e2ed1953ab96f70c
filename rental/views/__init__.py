"""Trees, entries and parses as plain data for drawing, in a browser or a terminal."""
