"""A campaign as the core sees it, and the core's answers in the user's words."""
