"""Other solvers, on the core rules and goals: no limits, locked spots, prices or channel gaps."""

THREADS = 2
