"""Timing and tables. The machine may be noisy, so rivals take turns and medians are compared."""

import gc
import statistics
import time

from samples import BOOKS, CORPUS


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def sustained(work, seconds=0.4):
    """The mean time of a call. Quick ones are repeated, to meet as much noise as slow ones do."""
    times = [timed(work)]
    while sum(times) < seconds:
        times.append(timed(work))
    return statistics.mean(times)


def medians(rivals, rounds):
    """`rivals` maps names to functions that each give one measurement."""
    results = {name: [] for name in rivals}
    for _ in range(rounds):
        for name, measure in rivals.items():
            gc.collect()
            results[name].append(measure())
    return {name: statistics.median(values) for name, values in results.items()}


def table(title, header, rows):
    print(f"\n### {title}\n")
    for row in header, ["---"] * len(header), *rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def books():
    return b"".join((CORPUS / "canterbury" / name).read_bytes() for name in BOOKS)
