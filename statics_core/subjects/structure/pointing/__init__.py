"""What the pointer does to a structure: tools, drags, descriptions and the inspector."""
