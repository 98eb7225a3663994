"""Compress, download and restore, in each format."""

import gzip
import re
import threading

import pytest
from playwright.sync_api import expect

import huffleaf
from samples import CLASSIC, CLASSROOM, edge_cases, mixed, noise, prose


def round_trip(app, name, data):
    app.choose((name, data))
    packed = app.download(f"{name}.huf")
    assert packed == huffleaf.compress(data)
    expect(app.result).to_contain_text("every block was decoded again")
    app.choose((f"{name}.huf", packed))
    assert app.download(name) == data


def test_corpus_files_come_back_identical(corpus, visit):
    app = visit()
    for name in "alice29.txt", "kennedy.xls":
        round_trip(app, name, (corpus / "canterbury" / name).read_bytes())
        expect(app.tree).to_be_visible()


def test_edge_cases_come_back_identical(visit):
    app = visit()
    for name, data in edge_cases().items():
        round_trip(app, f"{name}.bin", data)


def test_a_file_dropped_while_python_is_loading(visit, host, tmp_path):
    let_through = threading.Event()
    host.intercept[".wasm"] = lambda _: not let_through.wait(60)
    (tmp_path / "数据 café.txt").write_bytes(prose(20_000))
    app = visit()
    app.drop(tmp_path / "数据 café.txt")
    expect(app.page.get_by_role("progressbar")).to_have_attribute(
        "aria-valuenow", re.compile(r"^[1-9]\d?$")
    )
    expect(app.button("Cancel")).to_be_visible()
    let_through.set()

    packed = app.download("数据 café.txt.huf")
    for text in (
        "20,000 bytes",
        f"{len(packed):,} bytes",
        f"saved {round(100 - len(packed) / 200)}%",
    ):
        expect(app.result).to_contain_text(text)
    expect(app.page.get_by_role("status")).to_contain_text("saved")
    installer = "open('/lib/python3.14/site-packages/huffleaf-%s.dist-info/INSTALLER').read()"
    assert (
        app.page.workers[0].evaluate(
            "(code) => pyodide.runPython(code)", installer % huffleaf.__version__
        )
        == "micropip"
    )


def test_content_decides_and_compressing_instead_is_at_hand(visit):
    app = visit()
    packed = huffleaf.compress(prose(3000))
    app.choose(("mystery", packed))
    assert app.download("mystery.restored") == prose(3000)
    app.button("Compress it instead").click()
    assert huffleaf.decompress(app.download("mystery.huf")) == packed

    app.choose(("NOTES (1).HUF", packed + packed))
    assert app.download("NOTES (1)") == prose(3000) * 2
    for name in "fake.huf", "fake.hzip", "fake.bj", "codes.dat":
        app.choose((name, prose(300)))
        assert huffleaf.decompress(app.download(f"{name}.huf")) == prose(300)
        expect(app.result).to_contain_text("does not read as one")


def test_growth_is_shown_with_its_cause(visit):
    app = visit()
    app.choose(("noise", noise(50_000)))
    expect(app.result).to_contain_text("grew by 16 bytes")
    expect(app.result).to_contain_text("about equally common")
    expect(app.page.get_by_text("This tree is not in the file")).to_be_visible()


def test_bad_files_give_a_message_and_the_next_file_works(visit):
    app = visit()
    packed = huffleaf.compress(noise(3000))
    cases = {
        "cut short": packed[:-20],
        "fails its checksum": packed[:99] + bytes(4) + packed[103:],
        "newer Huffleaf": packed[:4] + b"\2" + packed[5:],
        "other data after its end": packed + b"junk",
        "end is missing": gzip.compress(prose(3000))[:-30],
        "lost data": (CLASSIC / "onesym.tc").read_bytes(),
    }
    for cause, data in cases.items():
        app.choose(("bad.huf", data))
        expect(app.alert).to_contain_text(cause)
        expect(app.alert).not_to_contain_text("Traceback")
        expect(app.download_link).to_have_count(0)
    round_trip(app, "good.txt", CLASSROOM)


def test_gzip_opens_in_the_browsers_own_decompressor(visit, large):
    app = visit()
    app.option("opens anywhere").check()
    for name, data in {"empty": b"", "mixed": mixed(), "large": large.read_bytes()}.items():
        app.choose((name, data))
        assert app.download(f"{name}.gz") == huffleaf.compress(data, format="gz")
        size = app.download_link.evaluate("""async (link) => {
          const { body } = await fetch(link.href);
          const inflated = body.pipeThrough(new DecompressionStream("gzip"));
          return (await new Response(inflated).arrayBuffer()).byteLength;
        }""")
        assert size == len(data)
    app.button("Next block").click()
    expect(app.leaves.first).to_be_visible()

    app.choose(("theirs.tgz", gzip.compress(large.read_bytes()) + gzip.compress(b"!") + bytes(512)))
    assert app.download("theirs.tar") == large.read_bytes() + b"!"


@pytest.mark.parametrize("suffix", ["tc", "hzip", "bj"])
def test_classic_files_show_their_own_tree(visit, suffix):
    app = visit()
    app.choose(CLASSIC / f"english150k.{suffix}")
    assert app.download("english150k") == (CLASSIC / "english150k.txt").read_bytes()
    expect(app.result).to_contain_text("has no checksum")
    expect(app.leaves.first).to_be_visible()


def test_the_dat_pair_together_and_one_after_the_other(visit):
    app = visit()
    table, payload = CLASSIC / "abbcd.codes.dat", CLASSIC / "abbcd.compressed.dat"
    app.choose(payload, table)
    assert app.download("abbcd") == CLASSROOM
    stored = re.findall("([A-E])([01]+)", table.read_bytes()[4:].decode())
    assert len(stored) == 5
    for symbol, code in stored:
        expect(
            app.page.get_by_role("treeitem", name=re.compile(f"^{symbol}: .* code {code} "))
        ).to_be_visible()

    app.choose(table)
    expect(app.alert).to_contain_text(payload.name)
    app.choose(payload)
    assert app.download("abbcd") == CLASSROOM
    app.choose(payload)
    expect(app.alert).to_contain_text(table.name)
    app.choose(payload, table)
    assert app.download("abbcd") == CLASSROOM
    expect(app.alert).to_have_count(0)


def test_alphabets_give_the_librarys_bytes_and_the_choice_is_remembered(visit):
    app = visit()
    data = prose(40_000, 300) + "Привет, мир! ".encode() * 100
    app.choose(("book.txt", data))
    app.page.get_by_role("button", name="Switch to").click()
    expect(app.option("Bytes")).not_to_be_checked()
    for name, alphabet in {"Smallest": "auto", "Characters": "chars", "Words": "words"}.items():
        app.option(name).check()
        assert app.download("book.txt.huf") == huffleaf.compress(data, alphabet=alphabet)
    app.option(".tc").check()
    assert app.download("book.txt.tc") == huffleaf.compress(data, format="tc")
    app.option(".huf").check()
    app.page.reload()
    expect(app.option("Words")).to_be_checked()


def test_advice_from_a_sample_says_so(visit):
    app = visit()
    app.choose(("book.txt", prose(300_000)))
    expect(app.result).to_contain_text("an estimate from a sample")
