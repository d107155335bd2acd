"""A footing on the ground: contact pressure, settlement and bending moment."""
