"""Standard streams whose reader may leave early, as `| head` does."""

import errno
import io
import os
import sys
from typing import Any

_READER_LEFT = (errno.EPIPE, errno.EINVAL)  # The second is what Windows says.


class _Stream(io.FileIO):
    def write(self, data: Any) -> int:
        try:
            return super().write(data)
        except OSError as error:
            # Whatever is still to be written would only fail again, also as Python exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), self.fileno())
            if error.errno not in _READER_LEFT:
                raise OSError(error.errno, error.strerror, "The command's output") from None
            return len(data)


def outlive_readers() -> None:
    """A closed pipe then costs no result, and the status stays that of the work."""
    for name in ("stdout", "stderr"):
        if (own := getattr(sys, name)) is getattr(sys, f"__{name}__") and own and not own.isatty():
            buffer = io.BufferedWriter(_Stream(own.fileno(), "w", closefd=False))
            stream = io.TextIOWrapper(buffer, own.encoding, own.errors, line_buffering=True)
            setattr(sys, name, stream)
