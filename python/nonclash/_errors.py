"""The package's exceptions and warnings."""
from __future__ import annotations

import sys
import warnings
from types import FrameType


class Error(ValueError):
    """The input cannot be used, or the program has refused it. The message is the program's own."""

    def __init__(self, message: str, exit_code: int = 1) -> None:
        super().__init__(message)
        self.exit_code = exit_code


class Rejected(Error):
    """A result is false or unproved, or belongs to another input."""


class InputWarning(UserWarning):
    """The input may not mean what it was read as."""


class StoppedWarning(UserWarning):
    """An interrupt has ended the work early. The bounds so far are true."""


def warn(message: str, category: type[Warning] = InputWarning) -> None:
    """Warn at the line from which the package was called."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
