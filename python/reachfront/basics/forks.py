"""A forked process inherits the thread pools of Polars and of the core, but not their threads."""

import os

_users: set[int] = set()


def require_own_threads() -> None:
    """Fail at once where reading, or building an audience, would wait for ever."""
    _users.add(os.getpid())
    if len(_users) > 1:
        raise RuntimeError(
            "This process was forked from one that had used Reachfront, and would hang. Use "
            '`optimize_many`, or start processes with multiprocessing.get_context("spawn").'
        )
