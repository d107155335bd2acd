"""What a subject is built from: layers, constructions, tools, steps and the inspector's rows."""
