"""Forces by algebra: the equilibrium matrix, its rank, and the solution of each load case."""
