"""A progress bar on a terminal, for work that turns out to be long."""

import shutil
import sys
import time
from typing import Self

_QUIET_SECONDS = 0.5
_REDRAW_SECONDS = 0.1
_BAR = 24


class ProgressBar:
    """Shows how many bytes are done of `total`, which is 0 if unknown. It is wiped at the end."""

    def __init__(self, total: int = 0, *, quiet: bool) -> None:
        self.total = total
        self._visible = not quiet and sys.stderr and sys.stderr.isatty()
        self._began = time.monotonic()
        self._due = self._began + _QUIET_SECONDS
        self._width = 0  # of the longest line so far

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.wipe()

    def wipe(self) -> None:
        """Clear the line for a message. The next update draws it again."""
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
            self._width, self._due = 0, 0

    def update(self, done: int) -> None:
        if self._visible and done and (now := time.monotonic()) >= self._due:
            line = _line(done, self.total, now - self._began)
            line = line[: shutil.get_terminal_size().columns - 1]
            self._width = max(self._width, len(line))
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._due = now + _REDRAW_SECONDS


def _line(done: int, total: int, seconds: float) -> str:
    figures = f"{done / 1e6:,.0f} MB, {done / 1e6 / seconds:.1f} MB/s"
    if not total:
        return figures
    share = min(done / total, 1)
    drawn = ("#" * int(share * _BAR)).ljust(_BAR, ".")
    return f"[{drawn}] {share:4.0%}  {figures}, {seconds / share - seconds:.0f} s left"
