"""The page's questions about a coded file."""

import io
import json
import weakref
import zipfile
from collections import Counter
from itertools import count

import pytest

import huffleaf
from huffleaf.bridge import call, inspection
from samples import CLASSIC, MIB, mixed, noise, prose

KEYS = count()


class Page:
    """Asks as the page does, and notes how much of the file was fetched."""

    def __init__(self, packed, format, codes=b""):
        self.packed, self.codes = packed, codes
        self.subject = {"key": next(KEYS), "format": format, "alphabet": "", "limit": 1 << 34}
        self.steps = self.fetched = 0

    def read(self, start, end):
        self.fetched += end - start
        return self.packed[start:end]

    def ask(self, name, **arguments):
        given = json.dumps({"subject": self.subject, "steps": self.steps} | arguments)
        while True:
            answer, _ = call(f"inspection.{name}", given, self.codes, len(self.packed), self.read)
            if value := json.loads(answer)["value"]:
                return value

    def until(self, reached):
        while True:
            overview = self.ask("overview", since=0, steps=self.steps + 1)
            self.steps = overview["steps"]
            if reached(overview):
                return overview

    def finish(self):
        return self.until(lambda overview: overview["done"])


@pytest.fixture
def single_steps(monkeypatch):
    monkeypatch.setattr(inspection, "_SLICE", 0)


@pytest.mark.usefixtures("single_steps")
def test_a_large_huf_is_listed_without_reading_its_blocks():
    page = Page(huffleaf.compress(noise(MIB)) * 8, "huf")
    assert len(page.until(lambda overview: not overview["skimming"])["blocks"]) == 8
    assert page.fetched < MIB // 2
    (detail,) = page.ask("block", number=7)["details"]
    assert (detail["kind"], len(detail["table"])) == ("stored", 256)
    assert page.fetched < 2 * MIB


@pytest.mark.usefixtures("single_steps")
def test_an_inspection_that_was_dropped_starts_again():
    page = Page(huffleaf.compress(mixed(), format="gz", alphabet="matches"), "gz")
    overview = page.finish()
    last = max(n for n, block in enumerate(overview["blocks"]) if block["has_tree"])
    before = page.ask("block", number=last)
    for _ in range(2):
        Page(huffleaf.compress(b""), "huf").finish()
    assert page.subject["key"] not in inspection._inspections
    assert page.ask("block", number=last) == before
    assert page.finish() == overview


def test_a_cut_huf_keeps_its_whole_blocks():
    page = Page(huffleaf.compress(mixed())[:-100], "huf")
    overview = page.finish()
    assert "cut short" in overview["problem"]
    assert [block["kind"] for block in overview["blocks"]] == ["bytes", "run", "stored"]
    assert overview["tally"]["symbols"] == 3 * 16384


@pytest.mark.parametrize(
    "name", ["english150k.hzip", "english150k.bj", "english150k.tc", "digits.compressed.dat"]
)
def test_the_classic_formats_on_the_page(name):
    stem, format = name.partition(".")[0], name.rpartition(".")[2]
    packed, data = (CLASSIC / name).read_bytes(), (CLASSIC / f"{stem}.txt").read_bytes()
    codes = (CLASSIC / f"{stem}.codes.dat").read_bytes() if format == "dat" else b""
    page = Page(packed, format, codes)
    overview = page.finish()
    assert sum(overview["parts"].values()) == 8 * len(packed + codes)
    assert overview["tally"]["payload_bits"] == overview["parts"]["payload"]
    (detail,) = page.ask("block", number=0)["details"]
    counts = {int(row["hex"], 16): row["count"] for row in detail["table"] if row["count"]}
    assert counts == Counter(data[: overview["blocks"][0]["size"]])
    window = page.ask("window", number=0, start=3, size=5)
    assert window["content"].encode("latin-1") == data[3:8]


def test_a_document_names_its_main_member():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        writer.writestr("word/styles.xml", prose(500))
        writer.writestr("word/document.xml", prose(500))
    blocks = Page(archive.getvalue(), "zip").finish()["blocks"]
    assert [block["main"] for block in blocks] == [False, True]


@pytest.mark.parametrize(("size", "counted"), [(1000, True), (70_000, False)])
def test_a_stored_member_shows_the_code_for_its_first_bytes(size, counted):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        writer.writestr("a", noise(size))
    page = Page(archive.getvalue(), "zip")
    page.finish()
    (detail,) = page.ask("block", number=0)["details"]
    assert (detail["kind"], detail["counted"]) == ("stored", counted)
    assert sum(row["count"] for row in detail["table"]) == min(size, 1 << 16)


def test_an_unfinished_inspection_is_freed_when_it_is_dropped(monkeypatch):
    monkeypatch.setattr(inspection, "_SLICE", 0)
    packed = huffleaf.compress(noise(2 * MIB))
    pages = [Page(packed, "huf") for _ in range(3)]
    pages[0].ask("overview", since=0)
    first = weakref.ref(inspection._inspections[pages[0].subject["key"]])
    assert not first().done
    for page in pages[1:]:
        page.ask("overview", since=0)
    assert first() is None
