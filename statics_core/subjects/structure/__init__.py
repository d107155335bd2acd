"""Joints and members: plane trusses, beams and frames."""
