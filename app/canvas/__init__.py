"""The two drawing areas."""
