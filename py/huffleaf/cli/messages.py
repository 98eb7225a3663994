"""Text for the user: answers on standard output, and all else on standard error."""

import io
import os
import sys
from collections.abc import Callable

from ..analysis.labels import printable
from ..errors import HuffleafError
from .progress import ProgressBar

FAILED = 1  # the exit status


class RefusalError(Exception):
    """Something that the command will not do as it was asked."""


def show(text: str) -> None:
    """Print an answer. What the terminal's encoding lacks is escaped."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    print(text, flush=True)


def say(message: str) -> None:
    """Print a message as one line, in which no file's name can steer the terminal."""
    if sys.stderr:  # or `print` would put it among the data on standard output
        ProgressBar.wipe()
        print(f"huffleaf: {printable(message)}", file=sys.stderr)


def name_of(input: str) -> str:
    return "standard input" if input == "-" else input


def attempt(work: Callable[[], int | None], input: str) -> int:
    """Do the work for one input and give its exit status. What goes wrong becomes one line."""
    try:
        return work() or 0
    except BrokenPipeError:
        raise  # it ends all inputs
    except RefusalError as refusal:
        say(str(refusal))
    except HuffleafError as error:
        say(f"{name_of(input)}: {error}")
    except MemoryError:
        say(f"{name_of(input)}: there is not enough memory")
    except OSError as error:
        cause = error.strerror or str(error)
        say(f"{error.filename}: {cause}" if error.filename else cause)
    return FAILED


def settle_output() -> None:
    """Flush standard output now, or Python would report a failure a second time as it exits."""
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
