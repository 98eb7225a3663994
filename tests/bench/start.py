"""Until "Python is ready", beside stock Pyodide, and the size of the site. Runs alone too."""

import gzip
import shutil
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path[:0] = [str(ROOT / "py"), str(ROOT / "tests")]

from playwright.sync_api import sync_playwright  # noqa: E402

from figures import medians, table  # noqa: E402
from hosting import DIST, chromium_options, serve  # noqa: E402

VISITS = 11  # single visits differ by half, so the median needs many

# The time is taken in the page, so that it holds nothing of the driver's.
STOPWATCH = """
window.ready = new Promise((note) => {
  new MutationObserver(() => {
    if (document.body?.textContent.includes("Python is ready")) note(performance.now() / 1000);
  }).observe(document, { subtree: true, childList: true, characterData: true });
});
"""
STOCK_PAGE = """<body><script>
const worker = new Worker("%s.js", { type: "module" });
worker.onmessage = ({ data }) => document.body.append(data);
</script>"""
STOCK_WORKER = """
import { loadPyodide } from "./pyodide.mjs";
const pyodide = await loadPyodide();
%s
postMessage("Python is ready");
"""
INSTALL = """
await pyodide.loadPackage(new URL("%s", location).href);
await pyodide.pyimport("micropip").install(new URL("%s", location).href);
pyodide.pyimport("huffleaf.bridge");
"""


def stock_site(folder):
    """Pyodide as npm has it. One page only loads it, and one also installs our plain wheel."""
    site = shutil.copytree(ROOT / "node_modules/pyodide", folder / "stock")
    wheels = [next((ROOT / ".cache" / name).glob("*.whl")) for name in ("micropip", "wheel")]
    for wheel in wheels:
        shutil.copy(wheel, site)
    for name, more in ("bare", ""), ("micropip", INSTALL % tuple(one.name for one in wheels)):
        (site / f"{name}.html").write_text(STOCK_PAGE % name)
        (site / f"{name}.js").write_text(STOCK_WORKER % more)
    return site


def visit(context, url, stay_ms=0):
    page = context.new_page()
    page.add_init_script(STOPWATCH)
    page.wait_for_timeout(700)  # the start of the browser, or of its tab, is not part of it
    page.goto(url)
    seconds = page.evaluate("ready")
    page.wait_for_timeout(stay_ms)
    page.close()
    return seconds


def start(_files=None):
    with (
        tempfile.TemporaryDirectory() as folder,
        sync_playwright() as playwright,
        serve() as ours,
        serve(stock_site(Path(folder))) as stock,
    ):

        def new_profile():
            profile = tempfile.mkdtemp(dir=folder)
            return playwright.chromium.launch_persistent_context(profile, **chromium_options())

        def first_visit(url):
            with new_profile() as context:
                return visit(context, url)

        first = medians(
            {
                "ours": lambda: first_visit(ours.url),
                "stock": lambda: first_visit(stock.url + "micropip.html"),
            },
            VISITS,
        )
        with new_profile() as context:
            for url in ours.url, stock.url + "bare.html":
                visit(context, url, stay_ms=3000)
            again = medians(
                {
                    "ours": lambda: visit(context, ours.url),
                    "stock": lambda: visit(context, stock.url + "bare.html"),
                },
                VISITS,
            )

    rows = [
        [
            title,
            f"{one['ours']:.2f} s",
            f"{one['stock']:.2f} s",
            f"{one['ours'] / one['stock']:.2f}",
        ]
        for title, one in [
            ("First visit; stock installs the wheel with micropip", first),
            ("Return visit; stock is `loadPyodide` alone, from cache", again),
        ]
    ]
    table("Until Python is ready", ["", "Huffleaf", "Stock Pyodide", "Ratio"], rows)
    shipped = [path.read_bytes() for path in DIST.rglob("*") if path.is_file()]
    size = sum(len(gzip.compress(content, 6)) for content in shipped)
    table("The built site", ["Files", "Gzipped"], [[len(shipped), f"{size / 1e6:.2f} MB"]])


if __name__ == "__main__":
    start()
