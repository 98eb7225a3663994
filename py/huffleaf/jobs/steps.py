"""What a job is: a generator that yields steps, and returns an `Outcome`.

Whoever runs a job knows only these steps, and writes output in their order. A job runs ahead of its
work items, so that every worker has one; where it needs what they report, it yields `Wait`.
"""

from collections.abc import Callable, Generator
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar


class CodedFile(NamedTuple):
    """The file whose trees go with a job's result."""

    of: Literal["input", "output"]  # whether the job read it or wrote it
    name: str
    format: str
    alphabet: str = ""
    media_type: str = ""
    half: int | None = None  # of a pair: which of the two inputs holds the payload
    codes: str = ""  # the pair's table file, a character for each byte


class Start(NamedTuple):
    """The first step, which says what is to come."""

    doing: str  # "Compressing"
    total: int  # what `done` counts up to, or 0 if that is not known
    coded: CodedFile | None = None
    effort: int = 0  # what it costs, in bytes of plain coding: its size times its preset's effort
    shared: bool = False  # whether it has work items enough for several workers
    show_early: bool = False  # whether the trees are worth showing while the work goes on


class Output(NamedTuple):
    """Bytes to write. With none, it only tells of progress, and is a place to stop."""

    content: bytes = b""
    done: int | None = None


class WorkItem(NamedTuple):
    """A call for any worker, whose output takes this step's place.

    The function stands at the top of a module in `jobs`. It takes the content and the arguments,
    and gives a report and the output. Arguments and reports travel as JSON.
    """

    function: Callable[..., tuple[Any, bytes]]
    content: bytes
    arguments: dict[str, Any]
    on_report: Callable[[Any], object]  # called where the job runs, once the output is written
    done: int | None = None


class DeferredOutput(NamedTuple):
    """Output that is made from the reports of earlier work items, once they have all come."""

    make: Callable[[], bytes]


class Wait:
    """Holds the job until all its earlier steps are done."""


class Outcome(NamedTuple):
    """How a job ended."""

    action: Literal["compress", "restore", "shrink", "list", "inspect"]
    name: str  # for the output, or "" if there is none
    original: int  # bytes
    packed: int
    preset: str = ""
    notes: tuple[str, ...] = ()
    warning: str = ""
    assurance: str = ""  # what was checked
    partial: bool = False  # whether the output is only what could be saved
    members: tuple[dict[str, Any], ...] = ()
    encodings: tuple[tuple[str, str], ...] = ()  # to pick from for their names, each with a title


_Result = TypeVar("_Result")
Step: TypeAlias = Start | Output | WorkItem | DeferredOutput | Wait
Steps: TypeAlias = Generator[Step, None, _Result]
Job: TypeAlias = Steps[Outcome]
