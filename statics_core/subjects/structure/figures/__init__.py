"""A solved truss as figures: the layout plan, the force plan, and what links them."""
