"""Keeping work: files, the crash journal and what is remembered between starts."""
