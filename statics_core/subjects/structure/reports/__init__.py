"""A structure's results as tables and in words."""
