"""`npm run bench` prints the headline tables, in Markdown.

`npm run bench -- cores gigabyte` runs those parts instead, and `npm run bench -- all` every part.
"""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "py"), str(ROOT / "tests")]

import library  # noqa: E402
import page  # noqa: E402
from figures import books, timed  # noqa: E402
from samples import CORPUS, MIB, NO_CORPUS  # noqa: E402


class Files:
    def __init__(self, folder):
        self.folder = Path(folder)

    def text(self, mebibytes):
        """The four books, again and again."""
        path = self.folder / f"text-{mebibytes}.txt"
        if not path.exists():
            text = books()
            with path.open("wb") as file:
                file.writelines(text for _ in range(mebibytes * MIB // len(text) + 1))
                file.truncate(mebibytes * MIB)
        return path


def in_pyodide(code):
    command = ["node", ROOT / "tests/pyodide.js"]
    return lambda _files: subprocess.run(command, input=code.encode(), check=True)


def script(name, *arguments):
    """Each runs in a process of its own, so that none inherits another's heap."""
    command = [sys.executable, Path(__file__).with_name(f"{name}.py"), *arguments]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path[:2])}
    return lambda _files: subprocess.run(command, env=environment, check=True)


HEADLINES = {
    "pyodide": in_pyodide("import speed; speed.main()"),
    "sizes": library.sizes,
    "matches": script("matches"),
    "photos": script("photos", "sizes", "speeds"),
    "bzip2": script("bzip2", "sizes", "long"),
    "bzip2-speed": in_pyodide("import bzip2; bzip2.speed()"),
    "codes": script("codes"),
    "archives": script("archives"),
    "many": page.many,
}
PARTS = HEADLINES | {
    "threads": script("threads"),
    "start": script("start"),
    "cpython": script("speed"),
    "scaling": library.scaling,
    "cli": library.command_line,
    "bzip2-memory": script("bzip2", "memory"),
    "photo-scaling": script("photos", "scaling"),
    "photo-heap": script("photos", "heap"),
    "huge-archives": script("archives", "huge"),
    "overhead": page.overhead,
    "cores": page.cores,
    "costly": page.costly,
    "cancel": page.cancel,
    "long-list": page.long_list,
    "gigabyte": page.gigabyte,
    "five-gigabytes": page.five_gigabytes,
}
WITHOUT_CORPUS = {"codes", "archives", "huge-archives", "threads", "start"}

names = list(PARTS) if sys.argv[1:] == ["all"] else sys.argv[1:] or HEADLINES
if unknown := set(names) - set(PARTS):
    sys.exit(f"No part is named {', '.join(unknown)}. The parts: {', '.join(PARTS)}.")
with tempfile.TemporaryDirectory() as folder:
    for name in names:
        if CORPUS.is_dir() or name in WITHOUT_CORPUS:
            seconds = timed(partial(PARTS[name], Files(folder)))
            print(f"\n({name} took {seconds:.0f} s)", file=sys.stderr)
        else:
            print(f"Skipped {name}: {NO_CORPUS}.", flush=True)
