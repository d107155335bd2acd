"""A dome, taken lune by lune."""
