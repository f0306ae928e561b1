"""Other solvers, on the six core rules and the goals."""
