"""A barrel vault or arch, alone or on its piers."""
