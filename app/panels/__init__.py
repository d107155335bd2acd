"""The panels beside and under the plans."""
