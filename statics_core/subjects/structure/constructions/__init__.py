"""What a person would draw: the force plan and the funicular polygon of a truss."""
