"""Foundations that know nothing of statics: errors, text, numbers, units, stored fields and geometry."""
