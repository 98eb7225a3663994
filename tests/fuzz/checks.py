"""What must hold for any input. Each check says whether it was accepted; to raise is a find."""

import bz2
import re
import struct
import subprocess
import zlib
from collections import Counter
from contextlib import suppress
from hashlib import sha1
from unittest import mock

from formats.deflate.test_deflate64 import zipped
from huffleaf import Code, CodeError, HuffleafError, SizeLimitError, compress, decompress
from huffleaf.analysis.inspection import Inspection, run_inspector, start_inspection
from huffleaf.codebook.parsing.numerals import NUMBER
from huffleaf.codebook.table import read_table
from huffleaf.formats.deflate.deflate64 import Deflate64Inflater
from huffleaf.formats.deflate.reader import read_tokens
from huffleaf.formats.description import FileDescription
from huffleaf.formats.gzip import MAGIC as GZIP
from huffleaf.formats.jpeg import symbol_reader
from huffleaf.formats.jpeg.markers import MarkerReader
from huffleaf.formats.output_limit import OutputLimit
from huffleaf.formats.random_access import RandomAccessFile
from huffleaf.formats.zip import records
from huffleaf.formats.zip.reader import ZipArchive, content, members
from huffleaf.stream.decompressor import StreamDecoder
from inspecting import shrunk as shrunk_copy
from reference.bzip2 import read_stream
from reference.huf import read_huf
from reference.inflate import inflate

try:
    import numpy as np
except ImportError:  # the other checks do without it
    np = None

MAX_SIZE = 1 << 14  # of content
CLASSIC = ("tc", "hzip", "bj", "dat")


def one_in(count, data):
    """Chance that depends on the input alone, so that a find can be repeated."""
    return sha1(bytes([count]) + data).digest()[0] % count == 0


def outcome(call, *arguments, **options):
    """The result, or the declared error."""
    try:
        return call(*arguments, **options)
    except HuffleafError as error:
        return error


def failed(result):
    return isinstance(result, Exception)


def agree(*results):
    """Whether all accept or all refuse. Readers may meet the limit on size at different places."""
    limited = any(isinstance(result, SizeLimitError) for result in results)
    return limited or len(set(map(failed, results))) == 1


def inspected(data, format=None, table_file=b"", max_size=MAX_SIZE):
    """As `inspect`, with the heat map. The page shows what was found before any damage, too."""
    if format:
        description = FileDescription(format, OutputLimit(max_size), table_file=table_file)
        work = run_inspector(RandomAccessFile.from_bytes(data), description)
    else:
        description, work = start_inspection(RandomAccessFile.from_bytes(data), max_size)
        description.wants_heat = True
    try:
        offsets = list(work)
    finally:
        if one_in(8, data):  # this takes several times as long as reading
            assert not failed(outcome(_show, description)), "what was found cannot be shown"
    assert all(0 <= offset <= len(data) for offset in offsets)
    parts = Inspection(description).parts.values()
    assert sum(parts) == 8 * (len(data) + len(table_file)), "the parts do not add up"
    assert min(parts) >= 0
    return description


def _show(description):
    for table in Inspection(description).tables[-3:]:
        assert table.labels.keys() == table.codes.keys()
        assert 0 <= table.spare_bits <= table.bits
    for block in description.blocks[-2:]:
        if block.excerpt:
            excerpt = block.excerpt(block.token_count // 2, 20)
            assert sum(token.size for token in excerpt.tokens) == len(excerpt.content)


def _in_pieces(data, format, codes):
    pieces = (data[at : at + 7] for at in range(0, len(data), 7))
    return b"".join(
        block.content for block in StreamDecoder(format, codes, MAX_SIZE).blocks(pieces)
    )


def _restored(data, format, codes=None):
    """Restoring it whole, restoring it in pieces and inspecting it come to the same."""
    whole = outcome(decompress, data, format=format, codes=codes, max_size=MAX_SIZE)
    assert agree(whole, outcome(inspected, data, format, codes or b"")), "inspecting differs"
    if one_in(5, data):
        streamed = outcome(_in_pieces, data, format, codes)
        assert streamed == whole or (failed(streamed) and failed(whole)), "streaming differs"
    assert failed(whole) or len(whole) <= MAX_SIZE
    return whole


def huf(data):
    restored = _restored(data, "huf")
    if not failed(restored) and data.count(data[:4]) == 1:  # the stranger reads no joined files
        assert read_huf(data) == restored
    return not failed(restored)


def classic(data):
    """The first byte chooses the format. For "dat", the second is the size of codes.dat."""
    format, data, codes = CLASSIC[sum(data[:1]) % len(CLASSIC)], data[1:], None
    if format == "dat":
        end = 1 + sum(data[:1])
        codes, data = data[1:end], data[end:]
    return not failed(_restored(data, format, codes))


def by_bz2(data):
    """The first stream's content and what follows it, or an error."""
    decompressor = bz2.BZ2Decompressor()
    try:
        restored = decompressor.decompress(data, MAX_SIZE + 1)
    except OSError as error:
        return error
    if len(restored) > MAX_SIZE:
        return SizeLimitError()
    return (restored, decompressor.unused_data) if decompressor.eof else EOFError()


def bzip2(data):
    """Any input is also compressed, now and then: the writer reads blocks with the same code."""
    if one_in(4, data):
        packed = compress(data, format="bz2")
        assert by_bz2(packed) == (data, b""), "what was written does not restore"
        assert len(packed) <= len(bz2.compress(data)), "it is larger than bzip2's"
    expected = by_bz2(data)
    if not failed(expected) and expected[1]:
        outcome(inspected, data, "bz2")
        outcome(decompress, data, format="bz2", max_size=MAX_SIZE)
        data = data[: -len(expected[1])]
    restored = _restored(data, "bz2")
    assert agree(expected, restored), "bz2 differs on whether it is valid"
    if failed(restored):
        return False
    assert restored == expected[0]
    with suppress(NotImplementedError):
        plain, _ = read_stream(data)
        assert b"".join(block.content for block in plain) == restored
        for block, twin in zip(inspected(data, "bz2").blocks, plain, strict=True):
            counts = sum((Counter(table.counts) for table in block.tables), Counter())
            assert counts == Counter(twin.symbols), "the twin reads other symbols"
    return True


def by_zlib(data, framing):
    """The content and what follows the stream, or an error."""
    inflater = zlib.decompressobj(framing)
    try:
        restored = inflater.decompress(data, MAX_SIZE + 1)
    except zlib.error as error:
        return error
    if len(restored) > MAX_SIZE:
        return SizeLimitError()
    return (restored, inflater.unused_data) if inflater.eof else EOFError()


def deflate(data):
    """A gzip file, a zlib stream, or else bare DEFLATE, which is then put in one of those."""
    if data.startswith(GZIP[:2]):
        return _gzip(data)
    if data.startswith(b"x"):
        return _zlib(data)
    expected = by_zlib(data, -15)
    if isinstance(expected, SizeLimitError):
        return False
    fast, slow = outcome(read_tokens, data), outcome(inflate, data)
    assert agree(expected, fast, slow), "zlib differs on whether it is valid"
    if failed(expected):
        return False
    restored, rest = expected
    assert fast.content(b"") == slow.content == restored
    stream = data[: len(data) - len(rest)]
    assert -(-slow.bits // 8) == len(stream)
    if one_in(2, data):
        trailer = struct.pack("<II", zlib.crc32(restored), len(restored))
        assert _gzip(GZIP + bytes(7) + stream + trailer)
    else:
        assert _zlib(b"x\x9c" + stream + zlib.adler32(restored).to_bytes(4))
    return True


def deflate64(data):
    """A bare stream. It may give more than others do, or no match could reach past 32 KiB."""
    restored = b""
    try:
        for piece in Deflate64Inflater(RandomAccessFile.from_bytes(data), 0).pieces():
            if len(restored := restored + piece) > 9 * MAX_SIZE:
                return False
    except HuffleafError:
        assert failed(outcome(inflate, data, deflate64=True)), "the plain reader takes it"
        return False
    assert inflate(data, deflate64=True).content == restored
    description = inspected(zipped(data, restored), max_size=len(restored))
    assert sum(block.size for block in description.blocks) == len(restored)
    return True


def _gzip(data):
    expected, description = by_zlib(data, 31), outcome(inspected, data, "gz")
    restored = outcome(decompress, data, max_size=MAX_SIZE)
    if failed(expected) or not expected[1]:
        assert agree(expected, description, restored), "zlib differs on whether it is valid"
        assert failed(expected) or restored == expected[0]
    if not failed(restored):
        assert sum(block.size for block in description.blocks) == len(restored)
    return not failed(restored)


def _zlib(data):
    expected, description = by_zlib(data, 15), outcome(inspected, data, "zlib")
    assert agree(expected, description), "zlib differs on whether it is valid"
    assert failed(description) or sum(block.size for block in description.blocks) == len(
        expected[0]
    )
    return not failed(description)


def png(data):
    description = outcome(inspected, data)
    if not failed(description) and description.heat:
        assert -1e-6 <= min(description.heat.bits) <= sum(description.heat.bits) <= 8 * len(data)
    return not failed(description)


def _pixels(data):
    """By libjpeg, or None where it gives up. Status 2 is a picture with warnings."""
    result = subprocess.run(["djpeg"], input=data, capture_output=True, check=False)
    return result.stdout if result.returncode in (0, 2) else None


def jpeg(data):
    if failed(outcome(inspected, data)) and not one_in(5, data):
        return False  # shrinking has the same reader, so it is seldom asked to fail again
    # The seeds are too short for the automaton, so it is given every other input regardless.
    shortest = 0 if one_in(2, data) else len(data)
    with mock.patch.multiple(symbol_reader, _SHORTEST_SCAN=shortest, _SHORTEST_INTERVAL=0):
        shrunk = outcome(shrunk_copy, data, progressive=one_in(3, data))
    if failed(shrunk):
        return False
    assert "fault in Huffleaf" not in shrunk.why_not
    if shrunk.content != data:
        assert len(shrunk.content) < len(data), "the copy is no smaller"
        before = _pixels(data)
        assert before is None or _pixels(shrunk.content) == before, "the pixels changed"
        _check_trailer(data, shrunk.content)
    return True


def _check_trailer(data, copy):
    """It is the same, and MPF still leads to the same bytes of it. Exif keeps its place."""
    size = Inspection(inspected(data)).parts.get("trailing", 0) // 8
    end = len(data) - size
    assert copy.endswith(b"\xff\xd9" + data[end:]), "the trailer changed"
    for before, after in zip(_mpf_starts(data), _mpf_starts(copy), strict=True):
        if end <= before < len(data):  # any other led to no image in the first place
            assert data[before:] == copy[after:], "an MPF offset is stale"
    if data.startswith(b"Exif\0\0", 6) and data.startswith(b"\xff\xe1", 2):
        exif_end = 4 + int.from_bytes(data[4:6])
        assert copy[:exif_end] == data[:exif_end], "the Exif data moved"


def _mpf_starts(data):
    """Where the images of an MPF index begin, if the index is laid out as in the seeds."""
    for _, at, body in _layout(data).find(0xE2, b"MPF\0MM\0*\0\0\0\x08\0\1\xb0\2\0\7"):
        size, start = (int.from_bytes(body[n : n + 4]) for n in (18, 22))
        if start == 26 and 30 + size <= len(body):
            offsets = (int.from_bytes(body[n + 8 : n + 12]) for n in range(30, 15 + size, 16))
            yield from (at + 8 + offset for offset in offsets)


def _layout(data):
    reader = MarkerReader(RandomAccessFile.from_bytes(data))
    list(reader.read())
    return reader.layout


def archive(data):
    file, description = RandomAccessFile.from_bytes(data), outcome(inspected, data)
    listed = outcome(members, file)
    for member in ZipArchive.salvage(file, None).members:
        restored = outcome(b"".join, content(file, member, OutputLimit(MAX_SIZE)))
        assert failed(restored) or member.kind == "folder" or zlib.crc32(restored) == member.crc
    if failed(listed):
        assert failed(description) or description.format != "zip"
        return False
    output_limit = OutputLimit(MAX_SIZE)
    for member in listed:
        restored = outcome(b"".join, content(file, member, output_limit))
        if not failed(restored) and member.kind != "folder":
            assert (len(restored), zlib.crc32(restored)) == (member.size, member.crc)
        is_read = (
            member.method in (records.STORED, records.DEFLATED, records.DEFLATED64)
            and not member.problem
        )
        if is_read and not failed(description) and description.format == "zip":
            assert agree(description, restored), "a member that was inspected cannot be restored"
    return not failed(description)


def weights(data):
    try:
        table = read_table(data)
        code = Code(table.weights)
    except CodeError:
        return False
    numbers = [symbol for symbol in code.codes if NUMBER.fullmatch(symbol)]
    if len(numbers) < len(code.codes) and not re.search(rb"""["'\\(\x80-\xff]""", data):
        assert not any(re.search(r"[./,]\d", number) for number in numbers), "a decimal symbol"
    assert code.check(code.codes).optimal
    assert code.entropy <= code.average_length + 1e-9
    assert "" not in code.codes
    return True


def _numpys(symbol):
    """The symbol as one of NumPy's scalars, if one can hold it."""
    if type(symbol) is int and abs(symbol) < 1 << 53:
        return np.int64(symbol)
    kinds = {str: np.str_, bytes: np.bytes_, float: np.float64, bool: np.bool_}
    return kinds[type(symbol)](symbol) if type(symbol) in kinds else symbol


def saved(data):
    """A saved code and, after a line feed, a message."""
    text, _, message = data.partition(b"\n")
    try:
        code = Code.from_json(text)
    except CodeError:
        return False
    assert Code.from_json(code.to_json()).to_json() == code.to_json()
    assert min(code.average_length, code.entropy, code.variance) >= 0
    assert code.to_dot()
    if np and code.scale == 1 and max(code.counts) < 1 << 64:
        twin = dict(zip(map(_numpys, code.codes), np.array(code.counts, np.uint64), strict=True))
        assert Code(twin, **code.conventions._asdict()).to_json() == code.to_json()
    try:
        symbols = code.decode(message)
    except CodeError:
        return code.conventions.radix != 2
    assert code.encode(symbols) == message
    return True
