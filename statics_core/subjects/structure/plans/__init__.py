"""The geometry of force plans, funicular polygons and pressure lines."""
