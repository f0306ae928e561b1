"""`reachfront app`: the planner's month in a browser, served from her own machine."""
