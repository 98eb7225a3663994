"""Sizes, scaling and the command line's memory, on CPython."""

import filecmp
import gzip
import os
import subprocess
import sys
import tracemalloc
from collections import deque
from functools import partial

import huffleaf
from figures import books, medians, sustained, table
from samples import BOOKS, CORPUS, MIB, ROOT
from speed import zlib_compress

# Run by a small process of its own: a child's peak starts at the size of its parent.
PEAK_OF_CHILD = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
unit = 1 if sys.platform == "darwin" else 1024
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * unit)
"""


def sizes(_files):
    ways = {
        "Original": bytes,
        "zlib, Huffman only": zlib_compress,
        "`.gz`": partial(huffleaf.compress, format="gz"),
        "`.huf`": huffleaf.compress,
        "`words`": partial(huffleaf.compress, alphabet="words"),
        "`auto`": partial(huffleaf.compress, alphabet="auto"),
        "zlib, level 9": gzip.compress,
    }
    paths = sorted((CORPUS / "canterbury").iterdir())
    rows = {path.name: [len(way(path.read_bytes())) for way in ways.values()] for path in paths}
    for title, names in {"**The four books**": BOOKS, "**All**": list(rows)}.items():
        rows[title] = [sum(column) for column in zip(*map(rows.get, names), strict=True)]
    table(
        "Size in bytes",
        ["File", *ways],
        [[name, *(f"{size:,}" for size in row)] for name, row in rows.items()],
    )


def scaling(_files):
    def streamed(step, data):
        """The most memory in use beyond the input, when output is taken as it comes."""
        tracemalloc.start()
        deque((step(data[at : at + 65536]) for at in range(0, len(data), 65536)), maxlen=0)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return f"{peak / 1e6:.1f} MB"

    texts = {size: books()[:MIB] * size for size in (3, 30)}
    packed = {size: huffleaf.compress(text) for size, text in texts.items()}
    rows = []
    for name, whole, inputs, new_step in [
        ("compress", huffleaf.compress, texts, lambda: huffleaf.Compressor().compress),
        ("decompress", huffleaf.decompress, packed, lambda: huffleaf.Decompressor().decompress),
    ]:
        seconds = medians(
            {size: partial(sustained, partial(whole, data), 2) for size, data in inputs.items()}, 9
        )
        rows.append(
            [
                name,
                f"{seconds[30] / seconds[3]:.1f}",
                *(streamed(new_step(), data) for data in inputs.values()),
            ]
        )
    table(
        "Ten times the input", ["", "Time, 30 MiB ÷ 3 MiB", "Working memory, 3 MiB", "30 MiB"], rows
    )


def command_line(files):
    original = files.text(1024)
    packed, restored = files.folder / "packed", files.folder / "restored"
    rows = []
    for format in "huf", "gz":
        row = [f"`.{format}`"]
        for arguments in (
            ["compress", original, packed, "--format", format],
            ["decompress", packed, restored],
        ):
            command = [
                sys.executable,
                "-c",
                PEAK_OF_CHILD,
                sys.executable,
                "-m",
                "huffleaf",
                *arguments,
            ]
            peak = subprocess.check_output(
                command, env=os.environ | {"PYTHONPATH": str(ROOT / "py")}
            )
            row.append(f"{int(peak) / 1e6:.0f} MB")
        assert filecmp.cmp(original, restored, shallow=False)
        packed.unlink()
        restored.unlink()
        rows.append(row)
    table("The command line's peak memory on 1 GiB", ["Format", "compress", "decompress"], rows)
