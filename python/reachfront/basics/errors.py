"""What Reachfront raises and warns with."""


class CampaignError(ValueError):
    """Input that cannot be used. The message names table, row, column and value."""


class CampaignWarning(UserWarning):
    """Input or a result that can be used, but deserves a look."""
