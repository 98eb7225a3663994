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

    _width = 0  # of what stands on the terminal's line, which a list's bar and a file's share

    def __init__(self, total: int = 0, *, quiet: bool) -> None:
        self.total = total
        self._visible = not quiet and sys.stderr and sys.stderr.isatty()
        self._began = time.monotonic()
        self._due = self._began + _QUIET_SECONDS
        self._drawn = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._drawn:
            self.wipe()

    @classmethod
    def wipe(cls) -> None:
        """Clear the line of any bar, to make way for a message."""
        if cls._width:
            print("\r" + " " * cls._width + "\r", end="", file=sys.stderr, flush=True)
            cls._width = 0

    def update(self, done: int) -> None:
        now = time.monotonic()
        wiped = self._drawn and not self._width
        if self._visible and done and (now >= self._due or wiped):
            line = _line(done, self.total, now - self._began)
            line = line[: shutil.get_terminal_size().columns - 1]
            ProgressBar._width, self._drawn = max(self._width, len(line)), True
            print("\r" + line.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._due = now + _REDRAW_SECONDS


def _line(done: int, total: int, seconds: float) -> str:
    figures = f"{done / 1e6:,.0f} MB, {done / 1e6 / seconds:.1f} MB/s"
    if not total:
        return figures
    share = min(done / total, 1)
    drawn = ("#" * int(share * _BAR)).ljust(_BAR, ".")
    return f"[{drawn}] {share:4.0%}  {figures}, {seconds / share - seconds:.0f} s left"
