"""JPEG: sizes beside jpegtran, and speeds beside dahuffman in Pyodide.

`photos.py` runs sizes, speeds and scaling. `photos.py heap` takes some minutes, so it is by name.
"""

import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
if sys.platform != "emscripten":  # there the built wheel is measured
    sys.path[:0] = [str(ROOT / "py"), str(ROOT / "tests")]

from dahuffman import HuffmanCodec  # noqa: E402

import huffleaf  # noqa: E402
from figures import books, medians, table  # noqa: E402
from samples import CORPUS, MIB, NO_CORPUS  # noqa: E402

CAMERA = "jpeg/exif-canon.jpg"
PHOTOS = ["fireworks.jpeg", CAMERA, "jpeg/ultrahdr-gainmap.jpg", "jpeg/turbo-testorig.jpg"]
TASKS = {
    "Inspect": huffleaf.inspect,
    "Shrink": huffleaf.shrink,
    "Shrink to progressive": partial(huffleaf.shrink, progressive=True),
}


def tool(*command, data):
    return subprocess.run(command, input=data, capture_output=True, check=True).stdout


def seconds(work, *arguments):
    start = time.process_time()
    work(*arguments)
    return time.process_time() - start


def tiled(width, height, *options):
    """The camera's photo, repeated to fill a size."""
    _, size, _, pixels = tool("djpeg", data=(CORPUS / CAMERA).read_bytes()).split(b"\n", 3)
    across, down = map(int, size.split())
    rows = [pixels[3 * across * row : 3 * across * (row + 1)] for row in range(down)]
    rows = [(row * (width // across + 1))[: 3 * width] for row in rows]
    header = b"P6\n%d %d\n255\n" % (width, height)
    return tool("cjpeg", *options, data=b"".join([header, *(rows * height)[:height]]))


def in_pyodide(call, files):
    """The files are then all that the corpus holds."""
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        subprocess.run(
            ["node", ROOT / "tests/pyodide.js"],
            input=f"import photos; photos.{call}".encode(),
            env=os.environ | {"HUFFLEAF_CORPUS": folder},
            check=True,
        )


def sizes():
    rows = []
    for name in PHOTOS:
        data = (CORPUS / name).read_bytes()
        trailer = huffleaf.inspect(data).parts.get("trailing", 0) // 8  # which jpegtran drops
        row = [Path(name).name, f"{len(data):,}"]
        for flag in "-optimize", "-progressive":
            ours = len(huffleaf.shrink(data, progressive=flag == "-progressive"))
            theirs = len(tool("jpegtran", "-copy", "all", flag, data=data)) + trailer
            row += f"{1 - ours / len(data):.1%}", f"{ours / theirs:.4f}"
        rows.append(row)
    columns = ["Saved", "÷ jpegtran", "Progressive", "÷ jpegtran"]
    table("Smaller photos", ["Photo", "Bytes", *columns], rows)


def speeds():
    files = {
        "text": books()[:300_000],
        "fireworks.jpeg": (CORPUS / PHOTOS[0]).read_bytes(),
        "exif-canon-large.jpeg": (CORPUS / "jpeg/exif-canon-large.jpg").read_bytes(),
        "quality 50.jpeg": tiled(4000, 3400, "-quality", "50"),
        "quality 90.jpeg": tiled(2800, 2100, "-quality", "90"),
        # As phones write them. Its last row and column of MCUs have dummy blocks.
        "quality 95, restarts.jpeg": tiled(3000, 2008, "-quality", "95", "-restart", "1"),
    }
    in_pyodide("measure_speeds()", files)


def measure_speeds():
    text = (CORPUS / "text").read_bytes()
    codec = HuffmanCodec.from_data(text)
    peer = partial(seconds, codec.decode, codec.encode(text))
    rows = []
    for path in sorted(CORPUS.glob("*.jpeg")):
        data = path.read_bytes()
        rivals = {name: partial(seconds, task, data) for name, task in TASKS.items()}
        taken = medians({"peer": peer, **rivals}, rounds=3)
        pace = len(text) / taken.pop("peer")
        paces = [len(data) / each for each in taken.values()]
        cells = [f"{each / 1e6:.2f} MB/s, {each / pace:.2f}×" for each in paces]
        rows.append([path.stem, f"{len(data) / 1e6:.2f}", *cells])
    title = "Photos in Pyodide, against dahuffman's decoding of text"
    table(title, ["Photo", "MB", *TASKS], rows)


def scaling():
    # Both are long enough for the automaton, or two readers would be compared.
    small, large = (tiled(1600, 1200 * times, "-quality", "90") for times in (1, 10))
    rows = []
    for name, task in TASKS.items():
        growth = seconds(task, large) / min(seconds(task, small) for _ in range(2))
        rows.append([name, f"{growth:.1f}×"])
    table("Ten times the photo, on CPython", ["Task", "Time"], rows)


def heap():
    photo = tiled(8192, 6144, "-quality", "95", "-sample", "1x1")
    for name in list(TASKS)[1:]:
        in_pyodide(f"measure_heap({name!r})", {"large.jpg": photo})


def measure_heap(name):
    import pyodide_js

    data = (CORPUS / "large.jpg").read_bytes()
    start = time.process_time()
    saved = 1 - len(TASKS[name](data)) / len(data)
    taken, used = time.process_time() - start, pyodide_js._module.HEAP8.length
    row = [f"{len(data) / 1e6:.1f} MB", f"{saved:.1%}", f"{taken:.0f} s", f"{used / MIB:.0f} MiB"]
    table(f"{name}: 50 megapixels", ["Photo", "Saved", "Time", "Heap"], [row])


PARTS = {"sizes": sizes, "speeds": speeds, "scaling": scaling, "heap": heap}

if __name__ == "__main__":
    if not CORPUS.is_dir():
        sys.exit(f"Skipped: {NO_CORPUS}.")
    for part in sys.argv[1:] or ["sizes", "speeds", "scaling"]:
        PARTS[part]()
