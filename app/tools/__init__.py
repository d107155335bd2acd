"""The handlers, which turn clicks and typed points into edits. A `Tool` is what a subject declares."""
