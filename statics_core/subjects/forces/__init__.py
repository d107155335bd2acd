"""Free forces in the plane: their resultant, its components, and funicular polygons through given points."""
