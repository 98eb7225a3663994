"""The paths that large and many files take, with small files and lowered thresholds."""

import re

from playwright.sync_api import expect

import huffleaf
from samples import MIB, noise, prose
from visitor import HOLD_READS, NO_STORAGE

TWO_WORKERS = {"workers": 2, "effortPerWorker": MIB}
# Notes which workers are given which functions' work items.
COUNT_CALLS = """
window.callers = {};
const post = Worker.prototype.postMessage;
Worker.prototype.postMessage = function (message, ...rest) {
  const [name, args] = (message.argumentList ?? []).map(({ value }) => value);
  if (name === "jobs.work") (window.callers[JSON.parse(args).function] ??= new Set()).add(this);
  return post.call(this, message, ...rest);
};
"""


def test_workers_share_a_file_and_give_the_same_bytes(visit, large):
    app = visit(settings=TWO_WORKERS | {"keptResult": 0}, script=COUNT_CALLS)
    app.choose(("small", prose(5000)))
    app.download("small.huf")
    assert len(app.workers()) == 1

    data = large.read_bytes()
    app.choose(large)
    app.until(lambda: sum(map(bool, app.heap_sizes())) >= 2)
    app.download("large.txt.huf")
    for format in "gz", "huf":
        app.page.evaluate("window.callers = {}")
        app.pick(f"{format}/bytes")
        packed = app.download(f"large.txt.{format}")
        assert packed == huffleaf.compress(data, format=format)
        assert app.page.evaluate("callers.compress_segment.size") == 2
    app.choose(("large.huf", packed))
    assert app.download("large") == data
    assert app.page.evaluate("callers.decode_blocks.size") == 2


def test_files_run_side_by_side_and_cancel_stops_them_all(visit, large):
    paths = [large.with_name(f"{name}.txt") for name in "abc"]
    for number, path in enumerate(paths):
        path.write_bytes(large.read_bytes()[number:])
    app = visit(settings=TWO_WORKERS, script=HOLD_READS)
    app.choose(*paths)
    rows = app.files.get_by_role("listitem")
    expect(rows).to_contain_text(["working", "working", "waiting"])
    expect(app.page.get_by_role("progressbar")).to_have_count(1)
    app.button("b.txt").click()
    expect(app.result.get_by_role("progressbar")).to_have_accessible_name("Compressing b.txt")
    app.button("Cancel").click()
    expect(rows).to_contain_text(["stopped"] * 3)
    app.page.evaluate("releaseReads()")
    app.until(lambda: app.stored_files() == 0)
    app.button("Resume 3 files").click()
    for path in paths:
        assert app.download(f"{path.name}.huf", listed=True) == huffleaf.compress(path.read_bytes())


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
    second.until(lambda: second.locked_folders() == 1)
    third = visit(beside=second).wait_for_python()
    third.until(lambda: third.stored_files() == 1)
    assert second.download("large.txt.huf") == packed
    second.clear()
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
    app.clear()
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
    app.result.get_by_role("heading").click()  # browsers ask only after a gesture
    with app.page.expect_event("dialog") as asked:
        app.page.evaluate("() => { setTimeout(() => location.reload()) }")
    assert asked.value.type == "beforeunload"
    asked.value.dismiss()
    app.page.evaluate("releaseReads()")
    assert huffleaf.decompress(app.download("large.txt.huf")) == large.read_bytes()


def test_a_hundred_jobs_leave_the_heap_level(visit):
    app = visit()
    heaps = []
    for count in 20, 110:
        app.choose(*((f"{n}.txt", prose(30_000)[n:]) for n in range(count)))
        expect(app.page.get_by_role("status")).to_have_text(
            f"{count} of {count} files are ready.", timeout=120_000
        )
        # The other presets are measured next, on the same worker, and bzip2 needs room to sort.
        for preset in "bz2/bytes", "huf/auto":
            expect(app.preset_label(preset)).to_contain_text(re.compile(r"\d bytes"))
        heaps.append(app.heap_sizes()[0])
    assert heaps[0] == heaps[1] > 0
    app.files.get_by_role("list").evaluate("(list) => { list.parentNode.scrollTop = 1e6 }")
    assert huffleaf.decompress(app.download("109.txt.huf", listed=True)) == prose(30_000)[109:]
