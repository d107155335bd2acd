"""Joints and members: plane trusses."""
