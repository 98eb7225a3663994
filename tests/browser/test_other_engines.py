"""The main job, a lesson and a photo, in Firefox and in WebKit."""

import io
import json
import shutil
import subprocess
import zipfile

import pytest

import huffleaf
from engines import eventually, firefox, webkit
from hosting import DIST, serve
from samples import MIB, noise, prose

# Several workers for a small file, and a streamed download for a middling one.
SETTINGS = {"workers": 3, "effortPerWorker": MIB, "smallResultsTotal": 3 * MIB}
NOTE_CALLERS = """
window.callers = new Set();
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message, ...rest) {
  const [name, args] = (message.argumentList ?? []).map(({ value }) => value);
  if (name === "jobs.work" && JSON.parse(args).function === "decode_blocks") callers.add(this);
  return post.call(this, message, ...rest);
};
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """WebDriver cannot run a script ahead of the page's own, so this copy of the site has one."""
    folder = shutil.copytree(DIST, tmp_path_factory.mktemp("site"), dirs_exist_ok=True)
    (folder / "first.js").write_text(f"huffleafSettings = {json.dumps(SETTINGS)};{NOTE_CALLERS}")
    page = (folder / "index.html").read_text(encoding="utf-8")
    page = page.replace("<title>", '<script src="first.js"></script><title>')
    (folder / "index.html").write_text(page, encoding="utf-8")
    with serve(folder) as host:
        yield host


def text_of(browser):
    return browser.run("return document.body.innerText")


def choose(browser, path):
    """Chooses a file, and gives the selector of its Download once that is there."""
    browser.type("input[type=file]", str(path))
    link = f'[aria-label=Result] a[download^="{path.stem}"]'
    browser.find(link)
    return link


def expect_download(browser, link, expected):
    """WebKit's browser takes 50 px from the page for each download, so a test must make few."""
    name = browser.run("return document.querySelector(arguments[0]).download", link)
    browser.click(link)
    saved = browser.downloads / name
    eventually(lambda: saved.exists() and expected(saved.read_bytes()), f"all of {name}")
    return saved


def expect_result(browser, path, expected):
    """Chooses a file, and compares the download."""
    return expect_download(browser, choose(browser, path), expected.__eq__)


def check_the_main_job(browser, large):
    data = large.read_bytes()
    packed = expect_result(browser, large, huffleaf.compress(data))
    browser.find("[role=treeitem]")
    # A small file may be done before the other workers have started.
    for attempt in range(10):
        link = choose(browser, shutil.copy(packed, large.with_name(f"back-{attempt}.huf")))
        if browser.run("return callers.size") > 1:
            break
    else:
        pytest.fail("no second worker took part")
    expect_download(browser, link, data.__eq__)
    assert browser.run("return document.querySelector('iframe[src*=download]') !== null")


def check_a_download_that_is_not_made_yet(browser, folder):
    (folder / "letter.txt").write_bytes(prose(9000))
    choose(browser, folder / "letter.txt")
    link = "[aria-label='Opens anywhere'] a"
    saved = expect_download(browser, link, lambda data: zipfile.is_zipfile(io.BytesIO(data)))
    assert zipfile.ZipFile(saved).read("letter.txt") == prose(9000)


def check_a_photo(browser, folder):
    picture = b"P6 96 64 255\n" + noise(96 * 64 * 3)
    photo = subprocess.run(["cjpeg"], input=picture, capture_output=True, check=True).stdout
    (folder / "photo.jpg").write_bytes(photo)
    expect_result(browser, folder / "photo.jpg", huffleaf.shrink(photo))
    browser.find("[role=treeitem]")
    browser.find("[role=img][aria-label^='Heat map']")


def check_a_lesson(browser):
    browser.type("#weights", "a 45\nb 13\nc 12\nd 16\ne 9\nf 5")
    leaves = "return document.querySelectorAll('[role=treeitem]:not([aria-expanded])').length"
    eventually(lambda: browser.run(leaves) == 6 and "2.24" in text_of(browser), "the lesson")


def check_coming_back(browser, site, folder):
    """By way of another visit, which starts from the snapshot and clears what is not locked."""
    for move in lambda: browser.go(f"{site.url}?again"), browser.back:
        move()
        eventually(lambda: "Python is ready" in text_of(browser), "Python")
    data = noise(2 * MIB)
    (folder / "after.huf").write_bytes(huffleaf.compress(data))
    expect_result(browser, folder / "after.huf", data)


@pytest.mark.skipif(not shutil.which("cjpeg"), reason="cjpeg is not installed")
@pytest.mark.parametrize("engine", [firefox, webkit])
def test_the_page_works(engine, site, large, tmp_path):
    with engine(tmp_path) as browser:
        browser.go(site.url)
        browser.run("await navigator.serviceWorker.ready")
        check_the_main_job(browser, large)
        check_a_download_that_is_not_made_yet(browser, tmp_path)
        check_a_photo(browser, tmp_path)
        check_a_lesson(browser)
        check_coming_back(browser, site, tmp_path)
