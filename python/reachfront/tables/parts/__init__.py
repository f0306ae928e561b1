"""The parts of `Tables`, each checked against the tables that it refers to."""
