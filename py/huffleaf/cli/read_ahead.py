"""Doing the jobs of a list's files side by side, ahead of their turns.

Workers only read: each runs a file's job and sends back a `Recording`. The command still takes the
files one by one, and does all the refusing, writing and printing. So it behaves as on one core, and
a worker can be killed at any moment. A file whose job fails in a worker has no recording, and meets
the same fault again in its turn.
"""

import os
import stat
import sys
from argparse import Namespace
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, suppress
from functools import partial
from itertools import groupby
from typing import BinaryIO, NamedTuple

from ..errors import HuffleafError
from ..formats.random_access import CHUNK_SIZE
from ..jobs.runner import Future, run
from ..jobs.steps import Job, Outcome, Output, Start
from .files import STANDARD, reading
from .messages import RefusalError, attempt
from .parallel import cores
from .pool import ProcessPool
from .progress import ProgressBar

# Effort is counted in bytes of plain Huffman coding, of which a MiB takes about 50 ms.
_FILE_EFFORT = 4096  # what a file costs however small it is
_BATCH_EFFORT = 1 << 19  # what is worth sending to a worker
_POOL_EFFORT = (3 if sys.platform == "linux" else 12) << 20  # what repays forking, or spawning
_MAX_RECORDED = 16 << 20  # bytes of output for one batch, unless its input is larger


class Cost(NamedTuple):
    """What is known of a file's job beforehand."""

    effort: int  # for each byte, as a preset's
    divisible: bool = False  # whether, in its turn, a large file is shared among all the cores
    max_size: int = 4 << 20  # of a file that is done ahead, whose output waits in memory


class Recording(NamedTuple):
    """All that came of a file's job."""

    status: os.stat_result  # the file's, from before it was read
    output: bytes
    outcome: Outcome

    def replay(self) -> Job:
        """The job, with its work done."""
        yield Output(self.output)
        return self.outcome


# Makes the job for an open file of this name. It goes to workers, so it can be pickled.
JobMaker = Callable[[BinaryIO, str], Job]


class _PlannedFile(NamedTuple):
    name: str
    size: int = 0
    effort: int = 0  # or 0, if it is not for a worker
    alone: bool = False  # whether it is left to its turn, with no worker busy meanwhile


def take_each(
    names: Sequence[str],
    take: Callable[[str, Recording | None], int | None],
    options: Namespace,
    *,
    make_job: JobMaker,
    cost_of: Callable[[str], Cost | None],
) -> set[int]:
    """Call `take` for each name in order, with its recording if any, and give the exit statuses.

    `cost_of` gives None for a file that is not worth doing ahead, as when it will be refused.
    """
    threads = options.threads or cores()
    if threads == 1 or len(names) == 1:
        return {attempt(partial(take, name, None), name) for name in names}
    piped = STANDARD in names or getattr(options, "stdout", False)
    quiet = options.quiet or bool(piped and sys.stdout and sys.stdout.isatty())
    statuses = set()
    for alone, group in groupby(_plan(names, cost_of, threads), lambda file: file.alone):
        files = list(group)
        with (
            ProgressBar(sum(file.size for file in files), quiet=quiet or alone) as bar,
            closing(_recordings(files, make_job, threads)) as recordings,
        ):
            done = 0
            for file in files:
                recording = next(recordings, None)
                if recording and not _is_unchanged(file.name, recording.status):
                    recording = None
                statuses.add(attempt(partial(take, file.name, recording), file.name))
                done += file.size
                bar.update(done)
    return statuses


def _plan(
    names: Sequence[str], cost_of: Callable[[str], Cost | None], threads: int
) -> list[_PlannedFile]:
    """The files, each with its effort if a worker is to do it."""
    files, divisible = [], set()
    for name in names:
        size = _plain_size(name)
        if size is None or not (cost := cost_of(name)):
            files.append(_PlannedFile(name))
        elif size > cost.max_size:
            files.append(_PlannedFile(name, size, alone=True))
        else:
            files.append(_PlannedFile(name, size, (size + _FILE_EFFORT) * cost.effort))
            if cost.divisible and size > CHUNK_SIZE:
                divisible.add(name)
    # One worker would still be at such a file when the others had run out of work.
    too_much = sum(file.effort for file in files) // (2 * threads)
    return [
        file._replace(effort=0, alone=True)
        if file.name in divisible and file.effort > too_much
        else file
        for file in files
    ]


def _plain_size(name: str) -> int | None:
    """The size of a plain file. None for anything else, such as a pipe, which is read only once."""
    with suppress(OSError):
        if name != STANDARD and stat.S_ISREG((status := os.stat(name)).st_mode):  # noqa: PTH116
            return status.st_size
    return None


def _is_unchanged(name: str, before: os.stat_result) -> bool:
    """Whether the name still leads to the same file, with the same content and permissions."""
    fields = "st_dev", "st_ino", "st_size", "st_mtime_ns", "st_ctime_ns"
    with suppress(OSError):
        now = os.stat(name)  # noqa: PTH116
        return all(getattr(now, field) == getattr(before, field) for field in fields)
    return False


def _recordings(
    files: Sequence[_PlannedFile], make_job: JobMaker, threads: int
) -> Generator[Recording | None, None, None]:
    """Yield each file's recording, or None.

    It ends early if workers would not pay, or if one is killed, perhaps for lack of memory.
    """
    efforts = [file.effort for file in files]
    if sum(efforts) < _POOL_EFFORT or sum(efforts) - max(efforts) < _POOL_EFFORT // 2:
        return
    pending: deque[Future] = deque()
    with suppress(RefusalError), ProcessPool(threads) as pool:
        for batch in _batches(files):
            pending.append(pool.submit(partial(_record_batch, batch, make_job)))
            while pending and (pending[0].done() or len(pending) > pool.backlog):
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()


def _batches(files: Iterable[_PlannedFile]) -> Iterator[list[_PlannedFile]]:
    """Yield the files in lists that are worth sending to a worker."""
    batch, effort = [], 0
    for file in files:
        batch.append(file)
        effort += file.effort
        if effort >= _BATCH_EFFORT:
            yield batch
            batch, effort = [], 0
    if batch:
        yield batch


def _record_batch(batch: Sequence[_PlannedFile], make_job: JobMaker) -> list[Recording | None]:
    """A worker's call: each file's recording, or None."""
    room = max(_MAX_RECORDED, sum(file.size for file in batch))
    recordings = []
    for file in batch:
        recording = None
        if file.effort:
            with suppress(HuffleafError, RefusalError, MemoryError, OSError):
                recording = _record(file.name, make_job, room)
                room -= len(recording.output)
        recordings.append(recording)
    return recordings


def _record(name: str, make_job: JobMaker, room: int) -> Recording:
    """Run a file's job, whose output must fit in `room` bytes."""
    output = bytearray()

    def keep(step: Start | Output) -> None:
        if isinstance(step, Output):
            if len(output) + len(step.content) > room:
                raise RefusalError(f"{name} gives too much to keep in memory")
            output.extend(step.content)

    status = os.stat(name)  # noqa: PTH116
    with reading(name) as source:
        outcome = run(make_job(source, name), keep)
    return Recording(status, bytes(output), outcome)
