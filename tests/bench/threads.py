"""What the command line gains from all cores, beside what bare processes gain.

The bare processes are the command itself on one core, once for each core and all at once. They
share nothing, so no way of dividing the work can gain more. Run it on an idle machine.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from figures import books, medians, table, timed
from huffleaf.cli.parallel import cores
from photos import tiled
from samples import CORPUS, MIB, ROOT, prose

ROUNDS = 3
# Title, flags, the input's suffix, and mebibytes of text for each core.
JOBS = [
    ("Compress to `.huf`", [], "", 16),
    ("Restore `.huf`", ["-d"], ".huf", 32),
    ("Compress to `.gz` with matches", ["--format", "gz", "--alphabet", "matches"], "", 3),
    ("Compress to `.bz2`", ["--format", "bz2"], "", 5),
]


def start(*arguments):
    environment = os.environ | {
        "PYTHONPATH": str(ROOT / "py"),
        # With bytecode, as when it is installed.
        "PYTHONDONTWRITEBYTECODE": "",
        "PYTHONPYCACHEPREFIX": str(ROOT / ".cache/bytecode"),
    }
    command = [sys.executable, "-m", "huffleaf", *arguments]
    return subprocess.Popen(command, env=environment, stdout=subprocess.DEVNULL)


def at_once(count, *arguments):
    processes = [start(*arguments) for _ in range(count)]
    assert not any([process.wait() for process in processes])  # noqa: C419 (wait for them all)


def measure(title, size, arguments):
    """The table's row for a command that works through `size` bytes."""
    count = cores()
    works = {
        "one": partial(at_once, 1, *arguments, "--threads", "1"),
        "all": partial(at_once, 1, *arguments, "--threads", "0"),
        "bare": partial(at_once, count, *arguments, "--threads", "1"),
    }
    seconds = medians({name: partial(timed, work) for name, work in works.items()}, ROUNDS)
    ours, bare = seconds["one"] / seconds["all"], count * seconds["one"] / seconds["bare"]
    speed = size / 1e6 / seconds["all"]
    return [title, f"{speed:.1f}", f"{ours:.2f}", f"{bare:.2f}", f"{ours / bare:.2f}"]


def text_of(size):
    text = books() if CORPUS.is_dir() else prose(MIB)
    return (text * (size // len(text) + 1))[:size]


def long_files(folder):
    for title, flags, suffix, mebibytes in JOBS:
        size = cores() * mebibytes * MIB
        path = folder / str(size)
        path.write_bytes(text_of(size))
        if suffix:
            at_once(1, path)
        yield measure(title, size, ["-c", *flags, f"{path}{suffix}"])


def short_files(folder):
    each = 100_000
    text = text_of(cores() * 30 * each)
    for at in range(0, len(text), each):
        (folder / f"{at}.txt").write_bytes(text[at : at + each])
    yield measure("Files of 100 kB to `.bz2`", len(text), ["-rf", "--format", "bz2", folder])


def photos(folder):
    if not (CORPUS.is_dir() and shutil.which("cjpeg")):
        print("Skipped the photos, which need the corpus and libjpeg's tools.")
        return
    paths = [folder / f"{number}.jpg" for number in range(8)]
    for number, path in enumerate(paths):
        path.write_bytes(tiled(2800, 1700 + 100 * (number * 3 % 8), "-quality", "90"))
    size = sum(path.stat().st_size for path in paths)
    yield measure("Shrink eight photos", size, ["shrink", "-fq", *paths])


def main():
    rows = []
    for part in long_files, short_files, photos:
        with tempfile.TemporaryDirectory() as folder:
            rows += part(Path(folder))
    header = ["Job", "MB/s", "Gain over one core", "Gain of bare processes", "Share of that"]
    table(f"The command line on {cores()} cores", header, rows)


if __name__ == "__main__":
    main()
