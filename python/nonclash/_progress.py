"""Showing the program's status line in a notebook or on a terminal."""
from __future__ import annotations

import os
import sys
from typing import IO, Any, Callable, Union

# None shows progress in a notebook and on a terminal, True always, and False never. A function is given each line.
Progress = Union[bool, Callable[[str], object], None]


def in_notebook() -> bool:
    ipython: Any = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


class ProgressLine:
    """Reads the program's standard error. Each status starts with a carriage return, and the other lines stay."""

    def __init__(self, progress: Progress) -> None:
        if progress is None:
            progress = in_notebook() or sys.stderr is not None and sys.stderr.isatty()
        self.is_shown = bool(progress)
        self.show: Callable[[str], object] = progress if callable(progress) else self.draw
        self.lines: list[str] = []
        self.failure: Exception | None = None
        self.display: Any = None
        self.width = 0

    def read(self, pipe: IO[bytes]) -> None:
        pending = b""
        while chunk := os.read(pipe.fileno(), 1 << 16):
            *whole, pending = (pending + chunk).split(b"\n")
            self.lines += [line.rpartition(b"\r")[2].decode(errors="replace").rstrip() for line in whole]
            _, is_status, status = pending.rpartition(b"\r")
            pending = is_status + status
            if is_status and status.strip() and self.failure is None:
                try:
                    self.show(status.decode(errors="replace").strip())
                except Exception as failure:  # the pipe must still be emptied
                    self.failure = failure

    def draw(self, text: str) -> None:
        if not in_notebook():
            print(f"\r{text:{self.width}}", end="" if text else "\r", file=sys.stderr, flush=True)
        elif self.display is None:
            self.display = sys.modules["IPython.display"].display({"text/plain": text}, raw=True, display_id=True)
        else:
            self.display.update({"text/plain": text}, raw=True)
        self.width = len(text)

    def finish(self) -> list[str]:
        """Wipe the status, and return the lines that stay."""
        if self.width:
            self.draw("")
        if self.failure is not None:
            raise self.failure
        return self.lines
