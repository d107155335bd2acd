"""The classical methods that are shown in place of a truss’s force plan."""
