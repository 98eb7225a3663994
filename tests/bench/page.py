"""The built site in Chromium: starting, overhead, cores, a gigabyte, many files and Cancel."""

import filecmp
import gzip
import hashlib
import multiprocessing
import os
import shutil
import tempfile
from contextlib import contextmanager
from functools import partial

from playwright.sync_api import sync_playwright

import huffleaf
from figures import books, medians, table, timed
from hosting import DIST, chromium_options, serve
from samples import MIB, ROOT
from visitor import Visitor

LONG_MS = 1_800_000

# Times are taken in the page, so that they hold nothing of the driver's.
STOPWATCH = """
window.marks = { stall: 0 };
addEventListener("change", () => { marks = { stall: 0, chosen: performance.now() } }, true);
new MutationObserver(() => {
  if (document.querySelector("[data-phase=ready]")) marks.ready ??= performance.now();
  if (document.querySelector("[role=progressbar]")) marks.working = true;
  else if (marks.working && document.querySelector("a[download]")) marks.done ??= performance.now();
}).observe(document, { subtree: true, childList: true, attributes: true });
new PerformanceObserver((tasks) => {
  for (const { duration } of tasks.getEntries()) marks.stall = Math.max(marks.stall, duration);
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
STOCK_PAGE = """<script>
const worker = new Worker("worker.js", { type: "module" });
worker.onmessage = () => { window.marks = { ready: performance.now() } };
</script>"""
STOCK_WORKER = """
import { loadPyodide } from "./pyodide.mjs";
const pyodide = await loadPyodide();
await pyodide.loadPackage(new URL("%s", location).href);
await pyodide.pyimport("micropip").install(new URL("%s", location).href);
pyodide.pyimport("huffleaf.bridge");
postMessage("ready");
"""
IN_THE_LIBRARY = """(size) => pyodide.runPython(`
import huffleaf, time
data = (text * (${size} // len(text) + 1))[:${size}]
start = time.perf_counter()
assert huffleaf.decompress(huffleaf.compress(data)) == data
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
def warm_page(**settings):
    with serve() as host, chromium() as context:
        app = Visitor(context.new_page(), host.url, settings, STOPWATCH).wait_for_python()
        app.until(lambda: app.page.evaluate("navigator.serviceWorker.controller !== null"))
        os.sync()  # or the last run's files would be written out during this one
        yield app


def mark(page, name):
    return page.evaluate(AWAIT_MARK, name) / 1000


def seconds_to_download(app, *files):
    app.choose(*files)
    return mark(app.page, "done") - mark(app.page, "chosen")


def settle(app):
    app.page.get_by_role("button", name="Dismiss").first.click()
    app.page.wait_for_timeout(1500)


def start(files):
    stock = shutil.copytree(ROOT / "node_modules/pyodide", files.folder / "stock")
    wheels = [*(ROOT / ".cache/micropip").glob("*.whl"), *DIST.rglob("huffleaf*.whl")]
    for wheel in wheels:
        shutil.copy(wheel, stock)
    (stock / "index.html").write_text(STOCK_PAGE)
    (stock / "worker.js").write_text(STOCK_WORKER % tuple(wheel.name for wheel in wheels))

    def first_visit(folder):
        with serve(folder) as host, chromium() as context:
            page = context.new_page()
            page.wait_for_timeout(2000)  # the browser's own start is not part of it
            Visitor(page, host.url, script=STOPWATCH)
            return mark(page, "ready")

    seconds = medians({"ours": lambda: first_visit(DIST), "stock": lambda: first_visit(stock)}, 7)
    shipped = [path for path in DIST.rglob("*") if path.is_file() and path.suffix != ".map"]
    size = sum(len(gzip.compress(path.read_bytes(), 6)) for path in shipped)
    table(
        "Starting",
        ["Until Python is ready", "Stock Pyodide", "Ratio", "`dist/`, gzipped"],
        [
            [
                f"{seconds['ours']:.2f} s",
                f"{seconds['stock']:.2f} s",
                f"{seconds['ours'] / seconds['stock']:.2f}",
                f"{size / 1e6:.2f} MB",
            ]
        ],
    )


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


def cores(files):
    rows = []
    packed = files.folder / "cores.huf"
    for title, path, format in [
        ("Compress to `.huf`", files.text(128), ".huf"),
        ("Compress to `.gz`", files.text(128), ".gz"),
        ("Restore `.huf`", packed, ".huf"),
    ]:
        digests = set()

        def run(workers, path=path, format=format, digests=digests):
            with warm_page(workers=workers) as app:
                app.option(format).check()
                seconds = seconds_to_download(app, path)
                download = app.save(app.download_link)
                digests.add(hashlib.sha256(download.path().read_bytes()).digest())
                if not packed.exists():
                    download.save_as(packed)
                return seconds

        rivals = {"one": partial(run, 1), "two": partial(run, 2), "bare": bare_speed_up}
        one, two, bare = medians(rivals, 5).values()
        assert len(digests) == 1
        rows.append([title, f"{one:.1f} s", f"{two:.1f} s", f"{one / two:.2f}", f"{bare:.2f}"])
    table(
        "128 MiB on one worker and on two",
        ["Job", "One", "Two", "Speed-up", "Bare processes"],
        rows,
    )


def gigabyte(files):
    rows = []
    for format in ".huf", ".gz":
        for size in 100, 1024:
            original, packed = files.text(size), files.folder / f"packed{format}"
            with warm_page() as app:
                app.option(format).check()
                compressing = seconds_to_download(app, original)
                stall = app.page.evaluate("marks.stall")
                heaps = app.heap_sizes()
                app.save(app.download_link).save_as(packed)
                restoring = seconds_to_download(app, packed)
                heaps += app.heap_sizes()
                stall = max(stall, app.page.evaluate("marks.stall"))
                assert filecmp.cmp(original, app.save(app.download_link).path(), shallow=False)
            longest = f"{stall:.0f} ms" if stall else "under 50 ms"
            rows.append(
                [
                    f"{size:,} MiB, `{format}`",
                    f"{compressing:.0f} s",
                    f"{restoring:.0f} s",
                    f"{max(heaps) / 1e6:.1f} MB",
                    longest,
                ]
            )
    table(
        "Large files, compressed, downloaded, restored and compared",
        ["Text", "Compress", "Restore", "Largest heap", "Longest main-thread task"],
        rows,
    )


def many(files):
    small = [files.folder / f"{number}.txt" for number in range(1000)]
    for number, path in enumerate(small):
        path.write_bytes(books()[number * 1000 :][:4000])
    with warm_page() as app:
        heaps = []
        for job in range(1, 101):
            seconds_to_download(app, files.text(1))
            if job in (10, 50, 100):
                heaps.append(f"{max(app.heap_sizes()) / 1e6:.1f}")
        settle(app)
        rows = [["Heap after 10, 50 and 100 jobs of 1 MiB", f"{', '.join(heaps)} MB"]]
        rows.append(["1,000 files of 4 kB", f"{seconds_to_download(app, *small):.1f} s"])

        for alphabet in "Bytes", "Smallest":
            settle(app)
            app.option(alphabet).check()
            app.choose(files.text(128))
            app.page.wait_for_timeout(6000)
            stopped = timed(
                lambda: (app.button("Cancel").click(), app.button("Try again").wait_for())
            )
            again = seconds_to_download(app, small[0])
            rows.append(
                [f"Cancel with {alphabet}; then a small file", f"{stopped:.2f} s; {again:.2f} s"]
            )
    table("Many jobs, and Cancel", ["", "Measured"], rows)
