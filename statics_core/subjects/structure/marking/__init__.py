"""Marking a student's own force plan, funicular polygon or typed forces, and saying where they went wrong."""
