"""The window and the command line. Nothing here holds statics."""
