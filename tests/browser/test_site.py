"""Hosting, starting, working offline, updating and sharing."""

import gzip
import json
import re
import shutil
import time
import zipfile

import pytest
from playwright.sync_api import expect

import huffleaf
from hosting import DIST, ROOT
from samples import CLASSROOM
from visitor import HOLD_READS, Visitor

CONTROLLED = "() => navigator.serviceWorker.controller !== null"
WORKER_STATES = """async (url) => {
  const { active, waiting } = await navigator.serviceWorker.getRegistration(url);
  return [active.state, waiting?.state ?? null];
}"""

pytestmark = pytest.mark.first_visit


def expect_working(app):
    app.choose(("notes", CLASSROOM))
    assert app.download("notes.huf") == huffleaf.compress(CLASSROOM)


def test_the_site_is_small_and_carries_its_licences():
    files = [path for path in DIST.rglob("*") if path.is_file()]
    assert sum(len(gzip.compress(path.read_bytes(), 6)) for path in files) <= 6_000_000
    licences = (DIST / "licences.txt").read_text(encoding="utf-8")
    for name in (
        "Mozilla Public License",
        "PYTHON SOFTWARE FOUNDATION",
        "preact",
        "d3-zoom",
        "comlink",
        "@noble/ciphers",
        "Emscripten authors",
        "Mark Adler",
        "Stefan Krah",
        "Rich Felker",
    ):
        assert name in licences
    (wheel,) = DIST.rglob("huffleaf-*.whl")
    assert re.fullmatch("[0-9a-f]{12}", wheel.parent.name)
    with zipfile.ZipFile(wheel) as archive:
        assert any(name.endswith("/LICENSE") for name in archive.namelist())
        assert "huffleaf/coding/huffman.py" in archive.namelist()


def test_wrong_media_types_do_no_harm(visit, host):
    host.types = dict.fromkeys([".wasm", ".mjs", ".bin", ".whl"], "text/plain")
    expect_working(visit())


def send_a_page_instead(handler):
    handler.send_response(200)
    handler.end_headers()
    handler.wfile.write(b"<!doctype html>")
    return True


def send_zeros_instead(handler):
    handler.send_response(200)
    handler.end_headers()
    handler.wfile.write(bytes(next(DIST.rglob("*.wasm")).stat().st_size))
    return True


@pytest.mark.parametrize(
    ("suffix", "answer", "cause"),
    [
        (".wasm", lambda handler: handler.send_error(404) or True, "pyodide.asm.wasm .* 404"),
        (".bin", send_a_page_instead, "python_stdlib.bin .* something else"),
        (".wasm", send_zeros_instead, "could not be loaded"),
    ],
    ids=["missing", "replaced", "garbled"],
)
def test_a_failed_download_gives_a_message_and_a_retry(visit, host, suffix, answer, cause):
    host.intercept[suffix] = answer
    app = visit()
    app.choose(("notes", CLASSROOM))
    expect(app.alert).to_contain_text(re.compile(cause))
    host.intercept.clear()
    app.button("Retry").click()
    assert app.download("notes.huf") == huffleaf.compress(CLASSROOM)


def test_the_policy_confines_the_page_and_its_worker(browser, host):
    app = Visitor(browser.new_page(service_workers="block"), host.url).wait_for_python()
    other_origin = host.url.replace("127.0.0.1", "localhost")
    attempt = """(url) => new Promise((blocked) => {
      addEventListener("securitypolicyviolation", (event) => blocked(event.effectiveDirective));
      new EventSource(url);
      setTimeout(() => blocked("nothing"), 10000);
    })"""
    assert app.page.evaluate(attempt, other_origin) == "connect-src"
    assert app.page.workers[0].evaluate(attempt, other_origin) == "connect-src"
    app.page.close()


@pytest.mark.parametrize("folder", [DIST, ROOT], ids=["built", "source"])
def test_opened_as_a_file_it_says_what_to_do(visit, folder):
    app = visit()
    app.page.goto((folder / "index.html").as_uri())
    expect(app.alert).to_contain_text("npm start")


def fail(handler):
    handler.send_error(503)
    return True


def keep_silent(_):
    time.sleep(60)
    return True


def test_after_one_visit_it_works_offline(visit, host):
    first = visit(service_workers="allow")
    first.until(lambda: first.page.evaluate(CONTROLLED))
    first.page.context.new_cdp_session(first.page).send("Network.clearBrowserCache")

    for trouble in fail, keep_silent:
        host.intercept[""] = trouble
        app = visit(beside=first)
        expect(app.page.get_by_text("Drop files here")).to_be_visible()
        app.page.close()
    host.shutdown()
    host.server_close()
    expect_working(visit("index.html?from=somewhere", beside=first))


def deploy_another_version(folder):
    """As a build would: changed scripts under new names, and a service worker that lists them."""
    scripts = [path for path in folder.glob("assets/*.js") if not path.name.startswith("worker")]
    for path in *scripts, folder / "index.html", folder / "sw.js":
        text = path.read_text(encoding="utf-8").replace("Drop files here", "Drop newer files")
        for script in scripts:
            text = text.replace(script.name, f"newer-{script.name}")
        path.write_text(text.replace('","url":"index.html"', '2","url":"index.html"'), "utf-8")
    for script in scripts:
        script.rename(script.with_name(f"newer-{script.name}"))


def expect_a_lesson(app):
    """Its script is one of those that are imported on demand."""
    app.type("abracadabra")
    expect(app.page.get_by_role("heading", name="Watch the tree being built")).to_be_visible()


def test_an_open_page_outlasts_its_host_with_no_service_worker(visit, host):
    app = visit().wait_for_python()
    # The page fetches each script before it imports it, and only the import frees it of the host.
    imported = """() => performance.getEntriesByType("resource")
      .filter(({ initiatorType }) => initiatorType !== "fetch").map(({ name }) => name).join()"""
    scripts = [path.name for path in DIST.glob("assets/*.js") if not path.name.startswith("worker")]
    app.until(lambda: all(name in app.page.evaluate(imported) for name in scripts))
    host.intercept[".js"] = host.intercept[".css"] = fail
    expect_a_lesson(app)


def test_a_new_deployment_arrives_but_never_in_mid_job(visit, host, tmp_path, large):
    host.folder = shutil.copytree(DIST, tmp_path / "site")
    busy = visit(service_workers="allow", script=HOLD_READS)
    busy.until(lambda: busy.page.evaluate(CONTROLLED))
    busy.choose(large)
    expect(busy.page.get_by_text("2.1 MB of 4.2 MB")).to_be_visible()

    # Steady requests would stall an update that depended on a hand-over between service workers.
    busy.page.evaluate("setInterval(() => fetch('icon.svg'), 100)")
    deploy_another_version(host.folder)
    returning = visit(beside=busy)
    expect(returning.page.get_by_text("Drop newer files")).to_be_visible()
    expect_working(returning)

    expect(busy.button("Reload")).to_be_disabled()
    expect(returning.button("Reload")).to_have_count(0)
    busy.page.evaluate("releaseReads()")
    assert huffleaf.decompress(busy.download("large.txt.huf")) == large.read_bytes()
    busy.button("Reload").click()
    expect(busy.page.get_by_text("Drop newer files")).to_be_visible()


def test_a_new_deployment_is_stored_for_use_offline(visit, host, tmp_path):
    host.folder = shutil.copytree(DIST, tmp_path / "site")
    app = visit(service_workers="allow")
    app.until(lambda: app.page.evaluate(CONTROLLED))
    deploy_another_version(host.folder)
    app.page.reload()
    app.until(lambda: app.page.evaluate(WORKER_STATES, host.url) == ["activated", "installed"])
    # The newer page gets its files from the older service worker, even if the host has lost them.
    host.intercept[".js"] = fail
    app.page.context.new_cdp_session(app.page).send("Network.clearBrowserCache")
    app.page.reload()
    expect_a_lesson(app)

    # From a page of the same origin that is not part of the site, the hand-over can be watched.
    app.page.goto(host.outside_url)
    app.until(lambda: app.page.evaluate(WORKER_STATES, host.url) == ["activated", None], tries=600)
    host.shutdown()
    host.server_close()
    offline = visit(beside=app)
    expect(offline.page.get_by_text("Drop newer files")).to_be_visible()
    expect_working(offline)


def test_the_installed_app_opens_its_files(visit):
    manifest = json.loads((DIST / "manifest.webmanifest").read_text(encoding="utf-8"))
    (handler,) = manifest["file_handlers"]
    assert sorted(handler["accept"].values()) == [[".huf"], [".hzip"]]
    # Only an operating system can fill the launch queue, so the test stands in for it.
    file = f"new File([new Uint8Array({list(huffleaf.compress(CLASSROOM))})], 'notes.huf')"
    launch = f"{{ files: [{{ getFile: async () => {file} }}] }}"
    queue = f"{{ value: {{ setConsumer: (consume) => consume({launch}) }} }}"
    app = visit(script=f"Object.defineProperty(window, 'launchQueue', {queue});")
    assert app.download("notes") == CLASSROOM


NEWER_FEATURES = """
delete AbortSignal.any; delete Promise.withResolvers; delete Promise.try; delete Object.groupBy;
delete Map.groupBy; delete Array.fromAsync; delete URL.canParse; delete URL.parse;
delete Blob.prototype.bytes; delete Response.prototype.bytes; delete ArrayBuffer.prototype.transfer;
delete ReadableStream.prototype[Symbol.asyncIterator]; delete globalThis.requestIdleCallback;
"""


def test_the_oldest_browsers_work_and_older_ones_are_told(visit, large):
    app = visit(script=NEWER_FEATURES)
    app.choose(large)
    assert huffleaf.decompress(app.download("large.txt.huf")) == large.read_bytes()
    expect_a_lesson(app)
    expect(app.alert).to_have_count(0)

    older = visit(script="delete String.prototype.toWellFormed")
    expect(older.alert).to_contain_text(re.compile(r"too old\s+for Huffleaf.*Safari 16\.4", re.S))
    expect(older.page.get_by_text("Drop files here")).to_be_hidden()
