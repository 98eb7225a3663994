"""A list of files on several cores: all that the user sees is as on one."""

import os
import shutil
import sys
from pathlib import Path

import pytest

import huffleaf
from huffleaf.cli import main, read_ahead
from huffleaf.cli.pool import ProcessPool
from samples import MIB, ROOT, prose

PHOTO = (ROOT / "tests/data/jpeg/baseline.jpg").read_bytes()
TEXT = prose(3000)
PACKED = huffleaf.compress(TEXT)
GZIP = huffleaf.compress(TEXT[::-1], format="gz")
FILES = {
    "a.jpg": PHOTO,
    "cut.jpg": PHOTO[:100],
    "least.jpg": huffleaf.shrink(PHOTO),
    "done.jpg": PHOTO,
    "done.smaller.jpg": b"earlier",
    "z.jpg": PHOTO,
    "t/a": TEXT,
    "t/b": TEXT[:1000],
    "t/b.bz2": b"earlier",
    "t/empty": b"",
    "t/z": TEXT[500:],
    "p/a.gz": GZIP,
    "p/a.huf": PACKED,
    "p/cut.huf": PACKED + PACKED[:-20],
    "p/litter.gz": GZIP + b"litter",
    "p/plain.huf": TEXT,
    "p/z.huf": PACKED,
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsysbinary):
    """Runs a line in a new folder of these files, and gives all that came of it."""
    monkeypatch.setattr("signal.signal", lambda *_: None)

    def run(line, files=FILES):
        monkeypatch.chdir(tmp_path)
        shutil.rmtree("here", ignore_errors=True)
        for name, content in files.items():
            path = Path("here", name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
            os.utime(path, (10**9, 10**9))
        monkeypatch.chdir("here")
        status = main(line.split())
        paths = filter(Path.is_file, Path().rglob("*"))
        left = {path.as_posix(): (path.stat().st_mtime, path.read_bytes()) for path in paths}
        return status, *capsysbinary.readouterr(), left

    return run


@pytest.fixture
def replayed(monkeypatch):
    """The recordings that are used. Workers are started however little there is to do."""
    monkeypatch.setattr(read_ahead, "_POOL_EFFORT", 0)
    monkeypatch.setattr(read_ahead, "_BATCH_EFFORT", 1)
    used, replay = [], read_ahead.Recording.replay
    monkeypatch.setattr(read_ahead.Recording, "replay", lambda one: used.append(one) or replay(one))
    return used


@pytest.mark.parametrize(
    ("line", "ahead"),
    [
        ("shrink z.jpg cut.jpg missing.jpg least.jpg done.jpg t t/a a.jpg ./z.jpg", 3),
        ("shrink -f --progressive done.jpg a.jpg done.smaller.jpg", 1),
        ("-rv --format bz2 t", 3),
        ("-fv --format gz -6 t/a t/b t/a t/a.gz missing", 2),
        ("-v --format zip t/z t/a t/empty", 3),
        ("-c --verify t/z t/a t/z", 3),
        ("-rdv p", 3),
        ("-rtv p", 4),
        ("-rdcf p", 4),
        ("-dc --max-size 4000 p/z.huf p/cut.huf p/a.gz", 2),
    ],
)
def test_workers_change_nothing(run, replayed, line, ahead):
    expected = run(f"{line} --threads 1")
    assert not replayed
    assert run(f"{line} --threads 3") == expected
    assert len(replayed) == ahead


def test_a_file_that_changes_before_its_turn_is_read_again(run, replayed, monkeypatch):
    def change(_message):
        Path("t/z").write_bytes(b"new")

    monkeypatch.setattr(read_ahead, "_BATCH_EFFORT", MIB)  # so both are read before either's turn
    monkeypatch.setattr("huffleaf.cli.gzip_form.say", change)
    left = run("-v t/a t/z --threads 2")[-1]
    assert (huffleaf.decompress(left["t/z.huf"][1]), len(replayed)) == (b"new", 1)


def test_output_too_large_to_keep_is_made_in_its_turn(run, replayed):
    zeros = bytes(17 * MIB)
    files = {"a.huf": PACKED, "b.huf": huffleaf.compress(zeros[:MIB]) * 17, "c.huf": PACKED}
    assert run("-dc a.huf b.huf c.huf --threads 2", files)[:2] == (0, TEXT + zeros + TEXT)
    assert len(replayed) == 2


def test_a_long_file_among_short_ones_is_shared_out_by_itself(run, replayed):
    files = {"a": TEXT, "b": TEXT, "long": bytes(2 * MIB), "c": TEXT, "d": TEXT}
    output = run("-c a b long c d --threads 2", files)[1]
    assert output == b"".join(map(huffleaf.compress, files.values()))
    assert len(replayed) == 4


@pytest.mark.parametrize(("flags", "started"), [("", False), ("--format bz2", True)])
def test_processes_start_by_what_the_work_costs(run, monkeypatch, flags, started):
    starts = []
    monkeypatch.setattr(ProcessPool, "_start_worker", lambda pool: starts.append(pool))
    files = {name: bytes(300_000) for name in "abcd"}
    assert run(f"a b c d --threads 2 {flags}", files)[0] == 0
    assert bool(starts) == started


@pytest.mark.skipif(sys.platform != "linux", reason="only a forked worker has the patch")
def test_once_a_worker_is_killed_one_core_does_the_rest(run, replayed, monkeypatch):
    expected = run("-rv t --threads 1")
    monkeypatch.setattr(read_ahead, "_record", lambda *_: os._exit(1))
    assert run("-rv t --threads 2") == expected
    assert not replayed


def test_the_bar_of_a_list_makes_way_for_messages(run, monkeypatch):
    monkeypatch.setattr("huffleaf.cli.progress._QUIET_SECONDS", -1)
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    lines = run("-v t/a t/b t/z --threads 2")[2].decode().split("\n")
    assert all("%" in line for line in lines[1:])
    for line in lines[1:]:
        *_, bar, blank, message = line.split("\r")
        assert blank == " " * len(bar)
        assert message.startswith("huffleaf: t/") or not message
