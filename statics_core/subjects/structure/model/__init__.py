"""What a document stores of a structure."""
