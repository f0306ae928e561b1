"""Collects what is wrong with a campaign, so that one error can list it all."""

from typing import Self

from reachfront.basics.errors import CampaignError
from reachfront.basics.notices import warn
from reachfront.basics.wording import SCREENFUL, printable

_LONGEST_VALUE = 60
SEVERAL_FAULTS = "The input has these faults:"


class UnreadableError(Exception):
    """A file that cannot be read, or with `index`, the cell that keeps a column from being read."""

    def __init__(self, problem: str, index: int = 0) -> None:
        super().__init__(problem)
        self.index = index


class Faults:
    """Errors and warnings, held back until everything has been looked at."""

    def __init__(self) -> None:
        self._errors: list[str] = []
        self._warnings: list[str] = []
        self.notes: list[str] = []
        """How the input was understood, where nothing is wrong. The commands print them."""

    def __bool__(self) -> bool:
        return bool(self._errors)

    def error(self, message: str) -> None:
        self._errors.append(message)

    def warn(self, message: str) -> None:
        if message not in self._warnings[-SCREENFUL:]:  # A column may be read more than once.
            self._warnings.append(message)

    def adopt(self, other: Self) -> None:
        self._errors += other._errors
        self._warnings += other._warnings
        self.notes += other.notes

    def report(self) -> None:
        """Issue the warnings, then raise the errors as one."""
        pending, self._warnings = self._warnings, []
        for message in _screenful(pending):
            warn(message)
        if len(self._errors) == 1:
            raise CampaignError(printable(self._errors[0]))
        if self._errors:
            lines = "".join(f"\n- {message}" for message in _screenful(self._errors))
            raise CampaignError(SEVERAL_FAULTS + lines)


def quoted(value: object) -> str:
    """A user's value as it stands in a message."""
    text = str(value)
    if len(text) > _LONGEST_VALUE:
        text = text[:_LONGEST_VALUE] + "..."
    return repr(text) if isinstance(value, str) else text


def _screenful(messages: list[str]) -> list[str]:
    shown = [printable(message) for message in messages[:SCREENFUL]]
    hidden = len(messages) - len(shown)
    return [*shown, f"... and {hidden:,} more."] if hidden else shown
