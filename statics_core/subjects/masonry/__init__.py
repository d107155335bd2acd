"""Vaults, piers and domes: stones that carry no tension. Compression is positive here."""
