"""The paths that large and many files take, with small files and lowered thresholds."""

import gzip
import io
import re
import shutil
import subprocess
import tarfile

import pytest
from playwright.sync_api import expect

import huffleaf
from samples import MIB, noise, prose
from visitor import HOLD_READS, NO_STORAGE

TWO_WORKERS = {"workers": 2, "bytesPerWorker": MIB}
# Notes which workers are given which calls.
COUNT_CALLS = """
window.callers = {};
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message, ...rest) {
  (window.callers[message.argumentList?.[0]?.value] ??= new Set()).add(this);
  return post.call(this, message, ...rest);
};
"""


def test_workers_share_a_file_and_give_the_same_bytes(visit, large):
    app = visit(settings=TWO_WORKERS, script=COUNT_CALLS)
    app.choose(("small", prose(5000)))
    app.download("small.huf")
    assert len(app.page.workers) == 1

    data = large.read_bytes()
    app.choose(large)
    app.until(lambda: sum(map(bool, app.heap_sizes())) == 2)
    for name, format in ("opens anywhere", "gz"), (".huf", "huf"):
        app.page.evaluate("window.callers = {}")
        app.option(name).check()
        packed = app.download(f"large.txt.{format}")
        assert packed == huffleaf.compress(data, format=format)
        assert app.page.evaluate("callers.pack_segment.size") == 2
    app.choose(("large.huf", packed))
    assert app.download("large") == data
    assert app.page.evaluate("callers.open_piece.size") == 2


def test_stored_results_last_as_long_as_they_should(visit, large):
    first = visit()
    first.choose(large)
    packed = first.download("large.txt.huf")
    assert first.stored_files() == 1

    second = visit(beside=first)
    second.choose(large)
    second.download("large.txt.huf")
    assert first.download("large.txt.huf") == packed
    assert second.stored_files() == 2

    first.page.close()
    third = visit(beside=second).wait_for_python()
    third.until(lambda: third.stored_files() == 1)
    assert second.download("large.txt.huf") == packed
    second.button("Dismiss").click()
    third.until(lambda: third.stored_files() == 0)


def test_without_storage_memory_serves_up_to_a_lower_limit(visit, large):
    app = visit(script=NO_STORAGE, settings={"memoryLimit": 2 * MIB})
    expect(app.page.get_by_role("contentinfo")).to_contain_text("Up to 2 MiB")
    app.choose(("fits", noise(1_500_000)))
    assert app.download("fits.huf") == huffleaf.compress(noise(1_500_000))
    app.choose(large)
    expect(app.alert).to_contain_text("limit of 2 MiB, since this browser gives it no storage")


def test_memory_also_serves_when_storage_refuses_a_file(visit, large):
    app = visit()
    app.choose(("stored", noise(1_500_000)))
    expect(app.download_link).to_be_visible()
    (writer,) = app.workers("storage")
    writer.evaluate("delete FileSystemFileHandle.prototype.createSyncAccessHandle")
    app.choose(large)
    assert huffleaf.decompress(app.download("large.txt.huf")) == large.read_bytes()
    app.until(lambda: app.stored_files() == 0)


def test_restoring_crosses_the_edges_of_its_windows(visit):
    app = visit()
    parts = [noise(5 * MIB + 7), b"", bytes(70 * MIB), prose(300_000)]
    packed = b"".join(map(huffleaf.compress, parts))
    app.choose(("joined.huf", packed))
    assert app.download("joined") == b"".join(parts)
    app.choose(("cut.huf", packed[: 4 * MIB + 100]))
    expect(app.alert).to_contain_text("cut short")


def test_progress_and_the_question_before_leaving(visit, large):
    app = visit(script=HOLD_READS)
    app.choose(large)
    expect(
        app.page.get_by_text(re.compile(r"^2\.1 MB of 4\.2 MB, [\d.]+ MB/s, \d+ s left"))
    ).to_be_visible()
    expect(app.page.get_by_role("progressbar")).to_have_attribute("aria-valuenow", "49")
    app.page.get_by_role("heading", level=1).click()  # browsers ask only after a gesture
    with app.page.expect_event("dialog") as asked:
        app.page.evaluate("() => { setTimeout(() => location.reload()) }")
    assert asked.value.type == "beforeunload"
    asked.value.dismiss()
    app.page.evaluate("releaseReads()")
    assert huffleaf.decompress(app.download("large.txt.huf")) == large.read_bytes()


def test_a_list_with_one_bad_file(visit):
    app = visit()
    bad = huffleaf.compress(prose(999))[:-9]
    app.choose(("a.txt", b"ab" * 500), ("bad.huf", bad), ("c.txt", b"xyz" * 500))
    assert huffleaf.decompress(app.download("c.txt.huf")) == b"xyz" * 500
    assert huffleaf.decompress(app.download("a.txt.huf")) == b"ab" * 500
    expect(app.alert).to_contain_text("cut short")
    expect(app.page.get_by_text("Total: 2 compressed, 2,500 bytes")).to_be_visible()
    expect(app.leaves).to_have_count(2)
    app.button("c.txt").click()
    expect(app.leaves).to_have_count(3)


def test_a_hundred_jobs_leave_the_heap_level(visit):
    app = visit()
    heaps = []
    for count in 20, 110:
        app.choose(*((f"{n}.txt", prose(30_000)[n:]) for n in range(count)))
        expect(app.page.get_by_role("status")).to_have_text(
            f"{count} of {count} files are ready.", timeout=120_000
        )
        heaps += app.heap_sizes()
    assert heaps[0] == heaps[1] > 0
    app.button("List all 110").click()
    assert huffleaf.decompress(app.download("109.txt.huf")) == prose(30_000)[109:]


@pytest.mark.skipif(not shutil.which("tar"), reason="tar is not installed")
@pytest.mark.parametrize("how", ["dropped", "chosen"])
def test_a_folder_becomes_an_archive_that_tar_unpacks(visit, tmp_path, how):
    files = {
        "a.txt": prose(5000),
        "子/数据 é.bin": bytes(512),
        f"{'long' * 30}/{'name' * 30}": b"x",
        "nothing": b"",
    }
    files |= {f"many/{n}": b"%d" % n for n in range(120)}
    for name, data in files.items():
        (tmp_path / "папка" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "папка" / name).write_bytes(data)
    (tmp_path / "папка/hollow").mkdir()

    app = visit()
    app.option("opens anywhere").check()
    if how == "dropped":
        app.drop(tmp_path / "папка")
    else:
        app.page.get_by_label("Choose a folder").set_input_files(tmp_path / "папка")
    out = tmp_path / "out"
    out.mkdir()
    subprocess.run(["tar", "-xzf", "-"], input=app.download("папка.tar.gz"), cwd=out, check=True)
    top = out / "папка"
    assert {
        path.relative_to(top).as_posix(): path.read_bytes()
        for path in top.rglob("*")
        if path.is_file()
    } == files
    if how == "dropped":
        assert (top / "hollow").is_dir()
        app.drop(tmp_path / "папка/hollow")
        assert gzip.decompress(app.download("hollow.tar.gz")).startswith(b"hollow/\0")


def test_several_files_become_one_archive_on_request(visit):
    app = visit()
    app.choose(("same", b"one"), ("same", b"two"))
    app.button("Pack into one archive").click()
    with tarfile.open(
        fileobj=io.BytesIO(huffleaf.decompress(app.download("files.tar.huf")))
    ) as tar:
        assert {member.name: tar.extractfile(member).read() for member in tar} == {
            "same": b"one",
            "(2) same": b"two",
        }
