"""`npm run bench` runs every part; `npm run bench -- start cores` runs some. Prints Markdown."""

import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "py"), str(ROOT / "tests")]

import library  # noqa: E402
import page  # noqa: E402
import speed  # noqa: E402
from figures import books  # noqa: E402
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


def in_pyodide(_files):
    subprocess.run(
        ["node", ROOT / "tests/pyodide.js"], input=b"import speed; speed.main()", check=True
    )


PARTS = {
    "pyodide": in_pyodide,
    "cpython": lambda _files: speed.main(),
    "sizes": library.sizes,
    "scaling": library.scaling,
    "cli": library.command_line,
    "start": page.start,
    "overhead": page.overhead,
    "cores": page.cores,
    "gigabyte": page.gigabyte,
    "many": page.many,
}

if unknown := set(sys.argv[1:]) - set(PARTS):
    sys.exit(f"No part is named {', '.join(unknown)}. The parts: {', '.join(PARTS)}.")
with tempfile.TemporaryDirectory() as folder:
    for name in sys.argv[1:] or PARTS:
        if CORPUS.is_dir() or name == "start":
            PARTS[name](Files(folder))
        else:
            print(f"Skipped {name}: {NO_CORPUS}.")
