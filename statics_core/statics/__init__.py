"""The statics that several subjects share: funiculars, resolving forces, and the solvers of frameworks."""
