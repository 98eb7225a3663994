"""The built site in Chromium: overhead, cores, gigabytes, many files and Cancel."""

import filecmp
import hashlib
import json
import multiprocessing
import os
import tempfile
from contextlib import contextmanager
from functools import partial

from playwright.sync_api import sync_playwright

import huffleaf
from figures import books, medians, table, timed
from hosting import chromium_options, serve
from photos import tiled
from samples import MIB
from visitor import Visitor

LONG_MS = 1_800_000
GAINS = ["Job", "One", "Two", "Speed-up", "Bare processes", "Share of theirs"]

# Times are taken in the page, so that they hold nothing of the driver's.
STOPWATCH = """
window.marks = { stall: 0 };
for (const type of ["change", "drop"])
  addEventListener(type, () => { marks = { stall: 0, chosen: performance.now() } }, true);
new MutationObserver(() => {
  if (document.querySelector("[data-phase=ready]")) marks.ready ??= performance.now();
  if (document.querySelector(".working")) marks.working = true;
  else if (marks.working && document.querySelector("a[download]")) marks.done ??= performance.now();
}).observe(document, { subtree: true, childList: true, attributes: true });
new PerformanceObserver((tasks) => {
  for (const { startTime, duration } of tasks.getEntries()) {
    // The browser makes an object of each chosen file before the page hears of any.
    const own = Math.max(0, (marks.chosen ?? 0) - startTime);
    if (own && own < duration) marks.handOver = own;
    marks.stall = Math.max(marks.stall, duration - own);
  }
}).observe({ type: "longtask" });
"""
AWAIT_MARK = """async (name) => {
  while (!window.marks?.[name]) {
    const alert = document.querySelector("[role=alert]");
    if (alert) throw new Error(alert.textContent);
    await new Promise((wake) => setTimeout(wake, 250));
  }
  return marks[name];
}"""
IN_THE_LIBRARY = """(size) => pyodide.runPython(`
import huffleaf, time
data = (text * (${size} // len(text) + 1))[:${size}]
start = time.perf_counter()
assert huffleaf.decompress(huffleaf.compress(data)) == data
time.perf_counter() - start
`)"""
SMALL_IN_THE_LIBRARY = """(work) => pyodide.runPython(`
import time
from huffleaf import compress, decompress
small = [text[at : at + 4000].encode("latin-1") for at in range(0, 1_000_000, 1000)]
start = time.perf_counter()
for one in small:
    ${work}
time.perf_counter() - start
`)"""


@contextmanager
def chromium():
    """With a profile on disk: a private window keeps its storage in memory."""
    options = chromium_options()
    with (
        tempfile.TemporaryDirectory() as profile,
        sync_playwright() as playwright,
        playwright.chromium.launch_persistent_context(profile, **options) as context,
    ):
        context.set_default_timeout(LONG_MS)
        yield context


@contextmanager
def warm_page(way="huf/bytes", **settings):
    remembered = json.dumps(dict(zip(["format", "alphabet"], way.split("/"), strict=True)))
    script = f"{STOPWATCH}; localStorage.setItem('huffleaf-options', '{remembered}')"
    with serve() as host, chromium() as context:
        app = Visitor(context.new_page(), host.url, settings, script).wait_for_python()
        app.until(lambda: app.page.evaluate("navigator.serviceWorker.controller !== null"))
        app.page.wait_for_timeout(2500)  # for the snapshot to be saved
        os.sync()  # or the last run's files would be written out during this one
        yield app


def mark(page, name):
    return page.evaluate(AWAIT_MARK, name) / 1000


def seconds_to_download(app, *files):
    app.choose(*files)
    return mark(app.page, "done") - mark(app.page, "chosen")


def settle(app):
    app.clear()
    app.page.wait_for_timeout(1500)


def overhead(files):
    rows = []
    with warm_page(workers=1) as app:
        (worker,) = app.workers()
        worker.evaluate("(text) => pyodide.globals.set('text', text)", books().decode("latin-1"))
        worker.evaluate("pyodide.runPython('text = text.encode(\"latin-1\")')")
        for size, rounds in (1, 15), (8, 9), (32, 7):

            def by_page(size=size):
                seconds = seconds_to_download(app, files.text(size))
                settle(app)
                return seconds

            def by_library(size=size):
                return worker.evaluate(IN_THE_LIBRARY, size * MIB)

            page, library = medians({"page": by_page, "library": by_library}, rounds).values()
            rows.append(
                [f"{size} MiB", f"{page:.2f} s", f"{library:.2f} s", f"{page / library:.2f}"]
            )
    table(
        "The page's overhead, with one warm worker",
        ["Text", "Choice to Download", "The library", "Ratio"],
        rows,
    )


def compress_books(times):
    text = books()
    for _ in range(times):
        huffleaf.compress(text)


def bare_speed_up():
    """What a second core is worth just now, with no browser and nothing to start."""
    with multiprocessing.get_context("fork").Pool(2) as pool:
        one, two = (timed(partial(pool.map, compress_books, work)) for work in ([40], [20, 20]))
    return one / two


def gain_row(title, one, two, bare):
    ratios = one / two, bare, one / two / bare
    return [title, f"{one:.1f} s", f"{two:.1f} s", *(f"{ratio:.2f}" for ratio in ratios)]


def cores(files):
    rows = []
    packed = files.folder / "cores.huf"
    for title, path, way in [
        ("Compress to `.huf`", files.text(128), "huf/bytes"),
        ("Compress to `.gz`", files.text(128), "gz/bytes"),
        ("Restore `.huf`", packed, "huf/bytes"),
    ]:
        digests = set()

        def run(workers, path=path, way=way, digests=digests):
            with warm_page(way, workers=workers) as app:
                seconds = seconds_to_download(app, path)
                download = app.save(app.download_link)
                digests.add(hashlib.sha256(download.path().read_bytes()).digest())
                if not packed.exists():
                    download.save_as(packed)
                return seconds

        rivals = {"one": partial(run, 1), "two": partial(run, 2), "bare": bare_speed_up}
        one, two, bare = medians(rivals, 3).values()
        assert len(digests) == 1
        rows.append(gain_row(title, one, two, bare))
    table("128 MiB on one worker and on two", GAINS, rows)


def bare_gain(work, inputs):
    """What two processes gain over one on these inputs, with no browser and nothing to start."""
    with multiprocessing.get_context("fork").Pool(2) as pool:
        one = timed(partial(pool.map, work, inputs, chunksize=len(inputs)))
        two = timed(partial(pool.map, work, inputs, chunksize=1))
    return one / two


def costly(files):
    photos = [files.folder / f"photo {number}.jpg" for number in range(8)]
    for number, path in enumerate(photos):
        path.write_bytes(tiled(2400 + 16 * number, 1800, "-quality", "90"))
    text = files.text(8)
    pieces = [books()[:MIB]] * 8
    rows = []
    for title, paths, way, work, inputs in [
        (
            f"Eight photos of {photos[0].stat().st_size / 1e6:.1f} MB",
            photos,
            "huf/bytes",
            huffleaf.shrink,
            [path.read_bytes() for path in photos],
        ),
        (
            "8 MiB of text to `.gz`, with matches",
            [text],
            "gz/matches",
            partial(huffleaf.compress, format="gz", alphabet="matches"),
            pieces,
        ),
        (
            "8 MiB of text to `.bz2`",
            [text],
            "bz2/bytes",
            partial(huffleaf.compress, format="bz2"),
            pieces,
        ),
    ]:

        def run(workers, paths=paths, way=way):
            with warm_page(way, workers=workers) as app:
                return seconds_to_download(app, *paths)

        rivals = {"one": partial(run, 1), "two": partial(run, 2)}
        rivals["bare"] = partial(bare_gain, work, inputs)
        rows.append(gain_row(title, *medians(rivals, 3).values()))
    table("Costly work on one worker and on two, of which the second must start", GAINS, rows)


def there_and_back(files, way, size):
    original, packed = files.text(size), files.folder / f"packed.{way.partition('/')[0]}"
    with warm_page(way) as app:
        compressing = seconds_to_download(app, original)
        stall = app.page.evaluate("marks.stall")
        heaps = app.heap_sizes()
        download = app.save(app.download_link)
        download.save_as(packed)
        download.delete()
        settle(app)
        restoring = seconds_to_download(app, packed)
        heaps += app.heap_sizes()
        stall = max(stall, app.page.evaluate("marks.stall"))
        assert filecmp.cmp(original, app.save(app.download_link).path(), shallow=False)
    packed.unlink()
    return [
        f"{size:,} MiB, `{packed.suffix}`",
        f"{compressing:.0f} s",
        f"{restoring:.0f} s",
        f"{max(heaps) / 1e6:.1f} MB",
        milliseconds(stall),
    ]


def milliseconds(stall):
    return f"{stall:.0f} ms" if stall else "under 50 ms"


def large(files, cases):
    table(
        "Large files, compressed, downloaded, restored and compared",
        ["Text", "Compress", "Restore", "Largest heap", "Longest main-thread task"],
        [there_and_back(files, *case) for case in cases],
    )


def gigabyte(files):
    large(files, [("huf/bytes", 100), ("gz/bytes", 1024)])


def five_gigabytes(files):
    large(files, [("huf/bytes", 5 * 1024)])


def small_files(files, count, size):
    folder = files.folder / f"{count} files"
    folder.mkdir()
    for number in range(count):
        (folder / f"{number}.txt").write_bytes(books()[number * 1000 % 1_000_000 :][:size])
    return sorted(folder.iterdir())


def many_row(small, workers):
    with warm_page(workers=workers) as app:
        (worker,) = app.workers()
        worker.evaluate("(text) => pyodide.globals.set('text', text)", books().decode("latin-1"))

        def by_page():
            seconds = seconds_to_download(app, *small)
            settle(app)
            return seconds

        rivals = {"page": by_page} | {
            name: partial(worker.evaluate, SMALL_IN_THE_LIBRARY, work)
            for name, work in [("one way", "compress(one)"), ("both", "decompress(compress(one))")]
        }
        page, compressing, checking = medians(rivals, 5).values()
    return [
        workers,
        f"{page:.2f} s",
        f"{compressing:.2f} s",
        f"{page / compressing:.2f}",
        f"{checking:.2f} s",
        f"{page / checking:.2f}",
    ]


def many(files):
    small = small_files(files, 1000, 4000)
    libraries = ["The library", "Ratio", "The library, decoding them again too", "Ratio"]
    rows = [many_row(small, workers) for workers in (1, 2)]
    table("1,000 files of 4 kB", ["Workers", "The page", *libraries], rows)


def long_list(files):
    tiny = small_files(files, 20_000, 200)
    rows = []
    with warm_page() as app:

        def note(title, seconds):
            rows.append([title, f"{seconds:.0f} s", milliseconds(app.page.evaluate("marks.stall"))])

        # Playwright's own way to choose files is too slow for so many.
        session = app.page.context.new_cdp_session(app.page)
        field = session.send("Runtime.evaluate", {"expression": "document.querySelector('input')"})
        files = {"objectId": field["result"]["objectId"], "files": list(map(str, tiny))}
        session.send("DOM.setFileInputFiles", files)
        note("Chosen as files", mark(app.page, "done") - mark(app.page, "chosen"))
        rows.append(
            ["Before that, in the browser itself", f"{mark(app.page, 'handOver'):.0f} s", ""]
        )
        app.page.evaluate("marks.stall = 0")
        note("Download all", timed(lambda: app.save(app.button("Download all")).path()))
        settle(app)
        app.drop(tiny[0].parent)
        note("Dropped as a folder, to `.zip`", mark(app.page, "done") - mark(app.page, "chosen"))
    table("20,000 files", ["", "Time", "Longest main-thread task"], rows)


def cancel(files):
    rows = []
    with warm_page() as app:
        heaps = []
        for job in range(1, 101):
            seconds_to_download(app, files.text(1))
            app.clear()
            if job in (10, 50, 100):
                heaps.append(f"{max(app.heap_sizes()) / 1e6:.1f}")
        rows.append(["Heap after 10, 50 and 100 jobs of 1 MiB", f"{', '.join(heaps)} MB"])
    for way in "huf/bytes", "huf/auto":
        with warm_page(way) as app:
            app.choose(files.text(128))
            app.page.wait_for_timeout(3000)
            stopped = timed(
                lambda: (app.button("Cancel").click(), app.button("Try again").wait_for())
            )
            again = seconds_to_download(app, ("small", books()[:4000]))
        rows.append([f"Cancel `{way}`; then a small file", f"{stopped:.2f} s; {again:.2f} s"])
    table("Many jobs, and Cancel", ["", "Measured"], rows)
