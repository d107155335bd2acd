"""The commands of the command line. Each takes the parsed options and returns the exit status."""
