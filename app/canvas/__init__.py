"""Showing a figure: camera, grid, snapping and the painter."""
