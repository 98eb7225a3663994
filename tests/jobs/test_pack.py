"""What packing a zip checks."""

import io
import zipfile
import zlib

import pytest

from huffleaf import HuffleafError
from huffleaf.formats.archive import Entry
from huffleaf.formats.random_access import RandomAccessFile
from huffleaf.formats.zip import writer
from huffleaf.jobs.pack import pack
from huffleaf.jobs.runner import execute
from huffleaf.jobs.steps import Output
from samples import MIB, noise, prose


def steps(content):
    file = RandomAccessFile(len(content), lambda start, end: bytes(content[start:end]))
    return execute(pack([(Entry("a", 0), file)], file.size, 1, "a", verify=True))


def test_a_stored_file_that_changes_is_not_packed():
    content = bytearray(noise(MIB + 1))
    packing = steps(content)
    next(step for step in packing if step[0][:2] == b"PK")
    content[5] ^= 1
    with pytest.raises(HuffleafError, match="a changed while it was being read"):
        list(packing)


@pytest.mark.parametrize("content", [prose(3000), bytes(MIB + 1)], ids=["whole", "in segments"])
def test_a_fault_in_the_writer_is_noticed(content, monkeypatch):
    write = writer.write_segment
    monkeypatch.setattr(writer, "write_segment", lambda data, *rest: write(b"?" + data[1:], *rest))
    with pytest.raises(HuffleafError, match=r"checksum|did not decode"):
        list(steps(content))


def test_among_many_files_a_tiny_one_is_coded_hastily_and_no_worse_than_by_zlib():
    contents = [prose(size) for size in (1, 40, 200, 1024, 1025)] + [b"", bytes(900), noise(300)]

    def packed_sizes(count):
        files = [
            (Entry(str(name), 0), RandomAccessFile.from_bytes(content))
            for name, content in enumerate(contents)
        ]
        job = execute(pack(files, sum(map(len, contents)), count, "a", verify=True))
        packed = b"".join(step.content for step in job if isinstance(step, Output))
        with zipfile.ZipFile(io.BytesIO(packed)) as archive:
            assert list(map(archive.read, archive.namelist())) == contents
            return [member.compress_size for member in archive.infolist()]

    few, many = packed_sizes(1000), packed_sizes(1001)
    assert sum(few) < sum(many)
    for content, thorough, hasty in zip(contents, few, many, strict=True):
        assert hasty <= len(zlib.compress(content, 9, -zlib.MAX_WBITS)) + 1
        assert len(content) <= 1024 or hasty == thorough
