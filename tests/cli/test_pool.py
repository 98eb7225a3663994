"""The command line on several cores: the same bytes, and nothing left behind."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import huffleaf
from samples import MIB, ROOT, noise, prose

COMMAND = [sys.executable, "-m", "huffleaf"]
CONTENT = prose(50_000) * 25 + bytes(MIB) + noise(MIB)
linux = pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "py"))


def run(line, input, command=COMMAND):
    return subprocess.run([*command, *line.split()], input=input, capture_output=True, check=False)


@pytest.mark.parametrize(("format", "alphabet"), [("huf", "bytes"), ("gz", "matches")])
def test_workers_give_the_librarys_bytes(format, alphabet):
    packed = run(f"--threads 3 --format {format} --alphabet {alphabet}", CONTENT).stdout
    assert packed == huffleaf.compress(CONTENT, format=format, alphabet=alphabet)
    assert run("-d --threads 3", packed * 2).stdout == CONTENT * 2


def test_where_no_process_can_be_started_one_core_does_it():
    script = """
import os, huffleaf.cli
def fork():
    raise BlockingIOError
os.fork = fork
raise SystemExit(huffleaf.cli.main())
"""
    result = run("--threads 2", CONTENT, [sys.executable, "-c", script])
    assert (result.stdout, result.stderr) == (huffleaf.compress(CONTENT), b"")


@pytest.mark.parametrize("fault", ["cut", "damage", "limit"])
def test_all_that_lies_before_a_fault_is_given_and_then_its_error(fault):
    last = huffleaf.compress(noise(100))
    last = {"cut": last[:50], "damage": last[:50] + b"?" + last[51:], "limit": last}[fault]
    packed = huffleaf.compress(CONTENT) + huffleaf.compress(b"small") + last
    result = run(
        f"-d --threads 2 --max-size {len(CONTENT) + (50 if fault == 'limit' else 999)}", packed
    )
    assert (result.returncode, result.stdout) == (1, CONTENT + b"small")
    assert fault.encode() in result.stderr


def living(group):
    """The processes of a group, but for those that only wait to be reaped."""
    found = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, their_group = path.read_text().rpartition(")")[2].split()[:3]
        except OSError:
            continue
        if int(their_group) == group and state != "Z":
            found.append(int(path.parent.name))
    return found


def start(*arguments):
    """The command, in a process group of its own."""

    def as_in_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    return subprocess.Popen(
        [*COMMAND, *arguments],
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=as_in_a_terminal,
    )


@pytest.fixture
def under_way():
    """A command with two workers, whose input has not ended."""
    with start("compress", "-", "out", "--threads", "2") as process:
        process.stdin.write(bytes(5 * MIB))  # returns only once most of it has been taken
        process.stdin.flush()
        assert len(living(process.pid)) == 3
        yield process


@linux
@pytest.mark.parametrize(("send", "name"), [("killpg", "SIGINT"), ("kill", "SIGTERM")])
def test_an_interruption_leaves_no_process_and_no_file(under_way, send, name):
    getattr(os, send)(under_way.pid, getattr(signal, name))
    assert under_way.wait(30) == 128 + getattr(signal, name)
    assert living(under_way.pid) == []
    assert b"Traceback" not in under_way.stderr.read()
    assert list(Path().iterdir()) == []


@linux
def test_workers_do_not_outlive_a_killed_parent(under_way):
    under_way.kill()
    deadline = time.monotonic() + 30
    while living(under_way.pid) and time.monotonic() < deadline:
        time.sleep(0.02)
    assert living(under_way.pid) == []


@linux
def test_a_killed_worker_is_an_error_and_no_hang(under_way):
    for worker in set(living(under_way.pid)) - {under_way.pid}:
        os.kill(worker, signal.SIGKILL)
    errors = under_way.communicate(bytes(3 * MIB), timeout=30)[1]
    assert (under_way.returncode, list(Path().iterdir())) == (1, [])
    assert b"worker process was killed" in errors


@linux
def test_an_interrupted_list_leaves_no_process_and_only_whole_files():
    names = ["a", "b", "pipe", *"cdefgh"]
    os.mkfifo("pipe")
    for name in set(names) - {"pipe"}:
        Path(name).write_bytes(bytes(MIB))
    with (
        start(*names, "--threads", "2") as process,
        Path("pipe").open("wb") as pipe,
    ):
        pipe.write(bytes(MIB // 2))  # returns only once the pipe's output has been begun
        pipe.flush()
        assert len(living(process.pid)) == 3
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(30) == 128 + signal.SIGINT
        assert living(process.pid) == []
        assert process.stderr.read() == b"huffleaf: interrupted\n"
    assert {path.name for path in Path().iterdir()} == {*names, "a.huf", "b.huf"}
