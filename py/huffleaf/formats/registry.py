"""Which formats there are, and how each is recognised and named."""

from collections.abc import Callable
from typing import NamedTuple

from ..alphabets import ALPHABETS
from . import gz
from .block import Position, Segment
from .classic import bj, dat, hzip, tc
from .gz import reader as gz_reader
from .gz import writer as gz_writer
from .huf import layout as huf
from .huf import reader as huf_reader
from .huf import writer as huf_writer
from .reading import Allowance, Reader


class Writer(NamedTuple):
    """Input is cut at multiples of `segment_size`, so chunking and workers cannot change output."""

    segment_size: int
    write: Callable[[bytes, Position, bool, str], Segment]  # content, before it, last, alphabet
    read_back: Callable[[bytes, Position], bytes]  # a segment's body, to its content


WRITERS = {
    "huf": Writer(huf.BLOCK_LIMIT, huf_writer.write_segment, huf_reader.read_segment),
    "gz": Writer(1 << 20, gz_writer.write_segment, gz_reader.read_segment),
    "tc": Writer(16 * tc.BLOCK_LIMIT, tc.write_segment, tc.read_segment),
}
_READERS: dict[str, Callable[[Allowance], Reader]] = {
    "huf": huf_reader.HufReader,
    "gz": gz_reader.GzReader,
    "tc": tc.TcReader,
    "hzip": hzip.HzipReader,
    "bj": bj.BjReader,
}
READABLE = (*_READERS, "dat")
MAGICS = {"huf": huf.MAGIC, "gz": gz.MAGIC, "tc": tc.MAGIC}
LONGEST_MAGIC = max(map(len, MAGICS.values()))

_SUFFIXES = {".huf": "huf", ".gz": "gz", ".tgz": "gz", ".tc": "tc", ".hzip": "hzip", ".bj": "bj"}
_DAT_TABLE, _DAT_PAYLOAD = "codes.dat", "compressed.dat"


def writer_for(format: str, alphabet: str) -> Writer:
    if format not in WRITERS:
        raise ValueError(f"cannot write the format {format!r}; choose from {', '.join(WRITERS)}")
    if alphabet not in ALPHABETS:
        raise ValueError(f"unknown alphabet {alphabet!r}; choose from {', '.join(ALPHABETS)}")
    if alphabet != "bytes" and format != "huf":
        raise ValueError(f"the alphabet {alphabet!r} needs the huf format")
    return WRITERS[format]


def check_reading(format: str | None, codes: bytes | None) -> None:
    if format is not None and format not in READABLE:
        raise ValueError(f"unknown format {format!r}; choose from {', '.join(READABLE)}")
    if (format == "dat") != (codes is not None):
        raise ValueError("codes, the content of codes.dat, goes with format='dat' and no other")


def reader_for(format: str, allowance: Allowance, codes: bytes | None) -> Reader:
    return _READERS[format](allowance) if codes is None else dat.DatReader(allowance, codes)


def format_of_content(start: bytes) -> str | None:
    return next((name for name, magic in MAGICS.items() if start.startswith(magic)), None)


class Name(NamedTuple):
    """What a file's name suggests."""

    format: str
    original: str  # may be empty
    table: str = ""  # for "dat", the names of both halves
    payload: str = ""


def parse_name(name: str) -> Name | None:
    for suffix, format in _SUFFIXES.items():
        if name[-len(suffix) :].lower() == suffix:
            return Name(format, name[: -len(suffix)] + (".tar" if suffix == ".tgz" else ""))
    for half in _DAT_TABLE, _DAT_PAYLOAD:
        prefix = name[: -len(half)]
        if name[len(prefix) :].lower() == half and not prefix[-1:].isalnum():
            return Name("dat", prefix[:-1], prefix + _DAT_TABLE, prefix + _DAT_PAYLOAD)
    return None
