"""The public functions, with their true signatures."""
