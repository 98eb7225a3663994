"""Jobs for the page's engine. One worker keeps a job, and hands out its steps a few at a time."""

from collections import deque
from collections.abc import Callable
from importlib import import_module
from time import monotonic
from typing import Any

from ..formats.random_access import CHUNK_SIZE, RandomAccessFile
from ..jobs.estimate import estimate_size
from ..jobs.presets import offer
from ..jobs.request import Ending, Fallback, PartnerNeeded, Request, job_for
from ..jobs.runner import execute
from ..jobs.steps import DeferredOutput, Output, Start, Step, Steps, Wait, WorkItem

_SECONDS = 0.1  # that a call may keep its worker from other questions
_LONG_EFFORT = 1 << 20  # beside this much, one more call costs nothing

_Answer = tuple[Any, bytes]


class _RunningJob:
    """A job between two calls."""

    def __init__(self, job: Steps[Ending]) -> None:
        self._job = job
        self._awaited: deque[Callable[[Any], object]] = deque()  # a callback for each report
        self._held: Step | None = None  # a step that waits for those reports

    def advance(self, reports: list[Any], wanted: int) -> _Answer:
        """About `wanted` more steps, with their contents joined."""
        for report in reports:
            self._awaited.popleft()(report)
        answer: dict[str, Any] = {"start": None, "steps": [], "waiting": False, "ending": None}
        contents = []
        room, due = wanted * CHUNK_SIZE, monotonic() + _SECONDS
        while room > 0 and monotonic() < due:
            try:
                step, self._held = self._held or next(self._job), None
            except StopIteration as stop:
                answer["ending"] = _ending(stop.value)
                break
            if isinstance(step, Start):
                answer["start"] = step._asdict() | {"coded": step.coded and step.coded._asdict()}
                if not step.shared:  # its work is done here, which saves a small file its trips
                    self._job = execute(self._job)
                # The page must know of long work before it is done, to start other workers, and
                # what to look inside before the file proves damaged.
                reads_coded = step.coded and step.coded.of == "input"
                if step.shared or step.effort > _LONG_EFFORT or reads_coded:
                    break
            elif isinstance(step, DeferredOutput | Wait) and self._awaited:
                self._held, answer["waiting"] = step, True
                break
            elif not isinstance(step, Wait):
                step = Output(step.make()) if isinstance(step, DeferredOutput) else step
                answer["steps"].append(self._hand_out(step))
                contents.append(step.content)
                room -= max(len(step.content), CHUNK_SIZE if isinstance(step, WorkItem) else 0)
        return answer, b"".join(contents)

    def _hand_out(self, step: Output | WorkItem) -> dict[str, Any]:
        described = {"length": len(step.content), "done": step.done}
        if isinstance(step, Output):
            return described | {"call": "", "arguments": None}
        self._awaited.append(step.on_report)
        module, function = step.function.__module__.rpartition(".")[2], step.function.__name__
        arguments = {"module": module, "function": function, "arguments": step.arguments}
        return described | {"call": "jobs.work", "arguments": arguments}


_running: dict[int, _RunningJob] = {}


def begin(
    content: bytes, job: int, request: dict[str, Any], file: RandomAccessFile | None = None
) -> _Answer:
    """Start the job for a request under this number, and give its first steps."""
    _running[job] = _RunningJob(job_for(_request(content, request, file)))
    return advance(b"", job, [], 1)


def advance(
    _: bytes, job: int, reports: list[Any], wanted: int, file: RandomAccessFile | None = None
) -> _Answer:
    """Take the latest reports, and give more steps. The file comes again, for the job to read."""
    running = _running.pop(job)
    answer, content = running.advance(reports, wanted)
    if not answer["ending"]:
        _running[job] = running
    return answer, content


def drop(_: bytes, job: int) -> _Answer:
    """Forget a job that was cancelled."""
    _running.pop(job, None)
    return None, b""


def work(content: bytes, module: str, function: str, arguments: dict[str, Any]) -> _Answer:
    """Do a work item, and give its report and its output."""
    answer: _Answer = getattr(import_module(f"..jobs.{module}", __package__), function)(
        content, **arguments
    )
    return answer


def presets(_: bytes, preset: str, folder: bool) -> _Answer:
    """The presets to offer beside this one."""
    return offer(preset, folder=folder), b""


def size(content: bytes, request: dict[str, Any], file: RandomAccessFile | None = None) -> _Answer:
    """The size that a request's result would have."""
    found, estimated = estimate_size(_request(content, request, file))
    return {"size": found, "estimated": estimated}, b""


def _request(content: bytes, fields: dict[str, Any], file: RandomAccessFile | None) -> Request:
    return Request(file or RandomAccessFile.from_bytes(content), **fields)


def _ending(ending: Ending) -> dict[str, Any]:
    if isinstance(ending, PartnerNeeded):
        return {"wanted": ending.name}
    return {"instead" if isinstance(ending, Fallback) else "outcome": ending._asdict()}
