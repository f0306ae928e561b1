"""The bridge to the core: problem arrays, methods and progress."""
