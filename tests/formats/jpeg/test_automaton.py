"""The automaton gives what the entropy decoder gives, or leaves the scan to it."""

from contextlib import contextmanager

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import huffleaf
from huffleaf import HuffleafError
from huffleaf.formats.description import FileDescription
from huffleaf.formats.jpeg import JPEG, entropy_decoder, symbol_reader, transcoder
from huffleaf.formats.jpeg.huffman_tables import AC, DC, EOB
from huffleaf.formats.jpeg.markers import MarkerReader
from huffleaf.formats.jpeg.scan_automaton import (
    AC_BITS,
    END_OF_BLOCK,
    END_OF_MCU,
    ScanAutomaton,
    symbol_char,
)
from huffleaf.formats.output_limit import OutputLimit
from huffleaf.formats.random_access import RandomAccessFile
from inspecting import shrunk
from reference.jpeg import (
    TABLES,
    Reading,
    Shape,
    coefficients,
    frame,
    scan,
    segment,
    stuffed,
    write,
)
from samples import ROOT

BASELINE = (ROOT / "tests/data/jpeg/baseline.jpg").read_bytes()
SHAPE, GREY = Shape(), Shape(16, 8, ((1, 1),))
RESTARTS = write(SHAPE, coefficients(SHAPE), interval=1)
factors = st.tuples(st.integers(1, 3), st.integers(1, 3))
samplings = st.lists(factors | st.just((1, 1)), min_size=1, max_size=4).filter(
    lambda sampling: sum(h * v for h, v in sampling) <= 10
)
shapes = st.builds(
    Shape, st.integers(1, 70), st.integers(1, 50), samplings, st.sampled_from([8, 12])
)


@contextmanager
def automaton(*, alone=False, chunk=512):
    """Let it take short scans too. If it is `alone`, the entropy decoder is out of order."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(symbol_reader, "_SHORTEST_SCAN", 0)
        patch.setattr(symbol_reader, "_SHORTEST_INTERVAL", 0)
        patch.setattr(symbol_reader, "_CHUNK", chunk)
        patch.setattr(symbol_reader, "_BLOCKS_IN_STRIP", chunk)
        if alone:
            patch.delattr(entropy_decoder.FrameDecoder, "strips")
        yield


def results(data):
    """All that inspecting and shrinking tell, errors too."""
    description, endings = FileDescription("jpeg", OutputLimit(None)), []
    try:
        offsets = list(JPEG.inspector()(RandomAccessFile.from_bytes(data), description))
        assert offsets == sorted(offsets)
    except HuffleafError as error:
        endings.append(repr(error))
    try:
        shares = []
        endings.append(shrunk(data, watch=shares.append))
        assert shares == sorted(shares)
    except HuffleafError as error:
        endings.append(repr(error))
    counts = [table.counts for table in description.tables]
    blocks = [(block.bits, block.token_count) for block in description.blocks]
    return endings, counts, blocks, description.parts, description.notes, description.heat


def grey(bits, tables=TABLES):
    return b"\xff\xd8" + frame(GREY) + tables + scan([0]) + stuffed(bits) + b"\xff\xd9"


def test_a_byte_gives_a_piece_of_text():
    dc = bytes([DC, 0, 1, *[0] * 14, 0])
    ac = bytes([AC, 0, 2, 1, 1, *[0] * 12, 0x01, 0x02, 0x03, EOB])
    data = grey("00001001" + "00110100" + "01010", segment(0xC4, dc + ac))
    reader = MarkerReader(RandomAccessFile.from_bytes(data))
    list(reader.read())
    [coded_scan] = reader.layout.scans
    pieces = ScanAutomaton(reader.layout.frame, coded_scan).run(coded_scan.coded.data)
    ending = symbol_char(0, AC, EOB) + END_OF_BLOCK + END_OF_MCU
    assert pieces[1:] == [
        symbol_char(0, AC, 1) + AC_BITS[1] + ending,
        symbol_char(0, DC, 0) + ending,
    ]


@settings(max_examples=25)
@given(
    shapes,
    st.integers(0, 99),
    st.sampled_from([(0,), (0, 0.03), (0, 0.03, 0.2, 1)]),
    st.integers(0, 5),
    st.sampled_from([b"", b"\0\x01\x02"]),
    st.sampled_from([1, 7, 512]),
)
def test_both_readers_give_the_same(shape, seed, densities, interval, filler, chunk):
    blocks = coefficients(shape, seed, densities)
    data = write(shape, blocks, interval=interval, filler=filler)
    expected = results(data)
    copy, _ = expected[0][-1]  # its codes are short, so that many blocks may end in one byte
    expected_of_copy = results(copy)
    with automaton(alone=True, chunk=chunk):
        assert results(data) == expected
        assert results(copy) == expected_of_copy
    assert Reading(copy).blocks == blocks


@settings(max_examples=40)
@given(
    st.sampled_from([BASELINE, RESTARTS]),
    st.lists(st.tuples(st.integers(150, 3000), st.integers(0, 255)), max_size=2),
    st.sampled_from([None, None, -1, -3, -40]),
)
def test_damage_is_told_alike(original, changes, end):
    data = bytearray(original)
    for at, byte in changes:
        data[at % len(data)] = byte
    expected = results(bytes(data[:end]))
    with automaton(chunk=7):
        assert results(bytes(data[:end])) == expected


ZERO, ZRL_BITS, EOB_BITS = "00000", f"{0xF0:09b}", f"{EOB:09b}"
ONE_BIT_CODES = segment(0xC4, bytes([DC, 1, *[0] * 15, 0, AC, 2, *[0] * 15, 0xF0, 0xE1]))
ODD = {
    "ZRL before EOB": grey((ZERO + ZRL_BITS + EOB_BITS) * 2),
    "ZRL that fills a block": grey((ZERO + f"{0xE1:09b}1" + ZRL_BITS * 3) * 2),
    "blocks that fill within a byte": grey("000011" * 2, ONE_BIT_CODES),
    "blocks that overrun within a byte": grey("000011" + "0" * 18, ONE_BIT_CODES),
    "an EOB with a run": grey((ZERO + f"{0x30:09b}") * 2),
    "a symbol with two codes": grey(
        "0100" + "0000", segment(0xC4, bytes([DC, 0, 2, *[0] * 14, 0, 0, AC, 0, 1, *[0] * 14, EOB]))
    ),
    "a value of 15 bits": grey(ZERO + f"{0x0F:09b}" + "0" * 64),
    "a restart marker out of turn": RESTARTS.replace(b"\xff\xd1", b"\xff\xd5"),
    "no end marker": RESTARTS[:-2] + b"a trailer",
}


@pytest.mark.parametrize("oddity", ODD)
def test_odd_scans_read_alike(oddity):
    expected = results(ODD[oddity])
    with automaton():
        assert results(ODD[oddity]) == expected


def test_a_transcoded_copy_that_differs_is_not_offered(monkeypatch):
    bits_by_char = transcoder.bits_by_char

    def with_a_wrong_bit(*tables):
        bits = bits_by_char(*tables)
        bits[ord(AC_BITS[0])] = "1"
        return bits

    monkeypatch.setattr(transcoder, "bits_by_char", with_a_wrong_bit)
    with automaton(alone=True):
        copy, why_not = shrunk(RESTARTS)
    assert copy == RESTARTS
    assert "failed its check" in why_not


def test_a_cameras_photo_takes_the_automaton(corpus, monkeypatch):
    photo = (corpus / "jpeg/exif-canon.jpg").read_bytes()
    monkeypatch.delattr(entropy_decoder.FrameDecoder, "strips")
    copy = huffleaf.shrink(photo)
    assert len(copy) < 0.985 * len(photo)
    assert sum(huffleaf.inspect(copy).parts.values()) == 8 * len(copy)
