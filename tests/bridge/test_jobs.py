"""Jobs as the page runs them."""

import gzip
import io
import tarfile
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

import huffleaf
from huffleaf.formats.random_access import RandomAccessFile
from huffleaf.jobs.request import Request, as_tar
from page_engine import RefusedError, call, run
from samples import CLASSIC, CLASSROOM, MIB, noise, prose

TIME = [10**9, 7200]  # 01:46:40 UTC


def folder(files):
    entries = [[path, None if data is None else len(data), TIME] for path, data in files.items()]
    return b"".join(filter(None, files.values())), {"entries": entries}


def size_of(file, way, **fields):
    request = {"name": "a", "intent": "open", "preset": way} | fields
    return call("jobs.size", {"request": request}, file=file)[0]


def offered(**arguments):
    return call("jobs.presets", {"preset": "huf/bytes"} | arguments)[0]


def test_every_preset_gives_the_size_that_it_promised():
    data = prose(3000) + "Привет ".encode() * 50
    content, entries = folder({"a": None, "a/b": data, "a/c": b""})
    for file, fields in (data, {}), (content, entries):
        offer = offered(folder=bool(fields))
        assert {"huf/words", "gz/matches", "zip/matches", "tc/bytes"} < {
            way["id"] for way in offer["presets"]
        }
        for way in offer["presets"]:
            outcome, output, _ = run("a", file, preset=way["id"], **fields)
            assert (outcome["name"], outcome["preset"]) == ("a" + way["suffix"], way["id"])
            assert size_of(file, way["id"], **fields) == {"size": len(output), "estimated": False}
            assert outcome["packed"] == len(output)
    assert size_of(data, offer["baseline"])["size"] == len(gzip.compress(data, 6))


def test_large_inputs_get_close_estimates():
    data = (prose(100_000) * 22)[: 2 * MIB + 1]
    content, entries = folder({"text": data, "noise": noise(MIB), "tiny": b"x"})
    for file, way, fields in (data, "huf/bytes", {}), (content, "zip/matches", entries):
        estimate = size_of(file, way, **fields)
        assert estimate["estimated"]
        assert estimate["size"] == pytest.approx(
            run("a", file, preset=way, **fields)[0]["packed"], 0.1
        )
    assert not size_of(data[:-1], "huf/bytes")["estimated"]


@pytest.mark.parametrize("way", ["huf/bytes", "gz/matches"])
def test_shared_work_gives_the_librarys_bytes_and_restores(way):
    data = prose(20_000) * 55
    format, alphabet = way.split("/")
    _, packed, pieces = run("a", data, preset=way)
    assert (packed, pieces) == (huffleaf.compress(data, format=format, alphabet=alphabet), 2)
    outcome, restored, pieces = run(f"a.{format}", packed + packed)
    assert (outcome["name"], restored) == ("a", data + data)
    assert bool(pieces) == (format == "huf")


def test_a_cut_file_gives_what_can_be_saved_and_says_so():
    data = noise(MIB) + prose(50_000)
    for packed in huffleaf.compress(data), gzip.compress(data):
        outcome, saved, _ = run("a.txt.gz", packed[:-2000])
        assert len(saved) >= MIB
        assert data.startswith(saved)
        assert (outcome["name"], outcome["partial"]) == ("a.incomplete.txt", True)
        assert f"first {len(saved):,} bytes" in outcome["warning"]
    with pytest.raises(RefusedError, match="TruncatedError"):
        run("a.huf", huffleaf.compress(CLASSROOM)[:12])


def test_the_page_learns_what_a_file_is_before_it_learns_of_damage():
    request = {"name": "a", "intent": "open"}
    value, _ = call("jobs.begin", {"job": -1, "request": request}, gzip.compress(CLASSROOM)[:11])
    assert value["start"]["coded"]["format"] == "gz"
    with pytest.raises(RefusedError, match="TruncatedError"):
        call("jobs.advance", {"job": -1, "reports": [], "wanted": 1})


def test_the_page_learns_of_long_work_before_any_of_it_is_done():
    def begin(content, **fields):
        request = {"name": "a", "intent": "open"} | fields
        value, _ = call("jobs.begin", {"job": -1, "request": request}, content)
        call("jobs.drop", {"job": -1})
        return value["start"], value["steps"]

    data = prose(20_000) * 10
    plain, steps = begin(data)
    assert (plain["effort"], plain["shared"], len(steps)) == (len(data), False, 1)
    for fields in {"preset": "gz/matches"}, {"preset": "bz2/bytes"}, {"goal": "smallest"}:
        start, steps = begin(data, **fields)
        assert start["effort"] > 5 * len(data)
        assert (start["shared"], steps) == (False, [])
    assert begin(data * 6)[0]["shared"]


def test_other_data_after_a_gzip_file_is_a_warning():
    outcome, restored, _ = run("a.gz", gzip.compress(CLASSROOM) + b"\r\n")
    assert (restored, outcome["partial"]) == (CLASSROOM, False)
    assert outcome["warning"].startswith("Other data follows")


def test_a_cut_that_reads_as_a_huge_size_is_still_only_a_cut():
    false_end = b"\x00" + b"\xff" * 8 + b"\x01"
    data = noise(MIB) + noise(3000, 1) + false_end + noise(3000, 2)
    packed = huffleaf.compress(data)
    cut = packed[: packed.index(false_end) + len(false_end)]
    outcome, saved, _ = run("a.huf", cut, limit=4 * MIB)
    assert (outcome["partial"], saved) == (True, data[:MIB])
    assert "cut short" in outcome["warning"]
    with pytest.raises(RefusedError, match="OverLimitError: The size that this file declares"):
        run("a.huf", packed, limit=MIB)


def test_damage_that_a_worker_finds_is_an_error():
    packed = bytearray(huffleaf.compress(noise(3 * MIB)))
    packed[2 * MIB] ^= 1
    with pytest.raises(RefusedError, match=r"DamagedError.*1,048,576 of the original"):
        run("a.huf", bytes(packed))


def test_a_name_alone_decides_nothing():
    for name in "a.huf", "a.zip", "a.hzip", "a.bj", "codes.dat":
        ending, _, _ = run(name, prose(300))
        assert "does not read as one" in ending["instead"]["note"]
    for text in b"x^2 + y^2 = z^2\n", b"H\r\nis for hydrogen", b"8O is a face", b"PK is a name":
        assert run("a.jpg", text)[0]["action"] == "compress"


def test_a_pair_asks_for_its_other_half():
    halves = {
        name: (CLASSIC / name).read_bytes() for name in ("abbcd.codes.dat", "abbcd.compressed.dat")
    }
    for name, other in halves, reversed(halves):
        assert run(name, halves[name])[0] == {"wanted": other}
        both = halves[name] + halves[other]
        outcome, restored, _ = run(name, both, partner=[other, len(halves[other])])
        assert (outcome["name"], restored) == ("abbcd", CLASSROOM)


FILES = {
    "é": None,
    "é/small": prose(3000),
    "é/empty": b"",
    "é/large": prose(20_000) * 55,
    "é/noise": noise(MIB + 1),
    "é/last": b"!",
}


@pytest.mark.parametrize("intent", ["open", "bundle"])
def test_a_folder_becomes_a_zip_whose_members_come_back(intent):
    content, entries = folder(FILES)
    outcome, packed, _ = run("é", content, intent=intent, **entries)
    assert (outcome["name"], outcome["packed"]) == ("é.zip", len(packed))
    files = {name: data for name, data in FILES.items() if data is not None}
    with zipfile.ZipFile(io.BytesIO(packed)) as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == {"é/": b""} | files
        assert archive.getinfo("é/last").date_time == (2001, 9, 9, 3, 46, 40)
        coded = {member.filename for member in archive.infolist() if member.compress_type}
    assert coded == ({"é/small", "é/large"} if intent == "open" else set())

    members = run("é.zip", packed)[0]["members"]
    assert [member["name"] for member in members] == list(files)
    for member in members:
        outcome, data, _ = run("é.zip", packed, intent="extract", member=member["index"])
        assert (f"é/{outcome['name']}", data) == (member["name"], files[member["name"]])


@given(st.lists(st.none() | st.integers(0, 1100), max_size=5), st.integers(1, 3000))
def test_a_tar_reads_the_same_in_pieces_of_any_size(sizes, piece):
    files = {
        f"{n}{'é' * 70 * n}": None if size is None else noise(size, n)
        for n, size in enumerate(sizes)
    }
    content, entries = folder(files)
    file = as_tar(Request(RandomAccessFile.from_bytes(content), "a", "open", **entries)).file
    with tarfile.open(fileobj=io.BytesIO(b"".join(file.chunks(piece)))) as tar:
        found = {one.name: tar.extractfile(one).read() if one.isfile() else None for one in tar}
    assert found == files


def test_each_goal_gives_what_it_says():
    data = prose(3000)
    offer = offered(folder=False)
    assert [goal["id"] for goal in offer["goals"]] == ["classic", "anywhere", "smallest"]
    assert [goal["id"] for goal in offered(folder=True)["goals"]][:2] == ["anywhere", "smallest"]
    assert run("a", data, goal="classic")[0]["name"] == "a.huf"
    assert run("a", data, goal="anywhere")[0]["name"] == "a.zip"

    sizes = {way["id"]: size_of(data, way["id"])["size"] for way in offer["presets"]}
    instead = run("a", data, goal="smallest")[0]["instead"]
    assert len(run("a", data, goal="smallest", **instead)[1]) == min(sizes.values())
    told = run("a", data, goal="smallest", sizes={"huf/words": 1})[0]["instead"]
    assert told["preset"] == "huf/words"


def test_only_an_archive_is_listed():
    content, entries = folder({"a": None, "a/b": CLASSROOM})
    tar = gzip.decompress(run("a", content, preset="gz/bytes", **entries)[1])
    (member,) = run("a.tar", tar, intent="list")[0]["members"]
    assert run("a.tar", tar, intent="extract", member=member["index"])[1] == CLASSROOM
    assert "cut short" in run("a.tar", tar[:-1000])[0]["warning"]
    assert run("a.tar", tar, intent="compress")[1] == huffleaf.compress(tar)
    assert run("a.gz", gzip.compress(tar), intent="list")[0]["members"] == []


def test_literals_and_matches_add_up_to_the_content():
    packed = gzip.compress(prose(9000))
    subject = {"key": -70, "format": "gz", "alphabet": "", "limit": MIB}
    asked = {"subject": subject, "steps": 10**6, "since": 0}
    while not (overview := call("inspection.overview", asked, file=packed)[0]):
        pass
    tally, parts = overview["tally"], overview["parts"]
    assert tally["literal_bits"] + tally["match_bits"] == parts["payload"] + parts["extra bits"]
    assert tally["literals"] + tally["matches"] == tally["symbols"]
    assert min(tally["literals"], tally["matches"]) > 100
