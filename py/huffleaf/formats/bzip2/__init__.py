"""bzip2: blocks are sorted, ranked by move-to-front, and coded under two to six Huffman trees.

The standard library's `bz2` sorts a block, and restores one. The trees and all the bits are ours.
"""

from ..format import Format, Preset, lazy

MAGIC = b"BZh"
LEVEL_DIGITS = b"123456789"  # one follows the magic: the most that a block holds, in 100,000s
BLOCK_MAGIC = bytes.fromhex("314159265359")
END_MAGIC = bytes.fromhex("177245385090")


def _recognise(opening: bytes) -> bool:
    """Whether a file begins as a stream does, as far as it goes.

    The first ten bytes can be typed, as "BZh91AY&SY". The fifteenth holds the top of a pointer
    into the block, which is too small to be a character of text.
    """
    mark = opening[4:10]
    return (
        opening.startswith(MAGIC)
        and opening[3:4] in LEVEL_DIGITS
        and (BLOCK_MAGIC.startswith(mark) or END_MAGIC.startswith(mark))
        and not (opening[14:15] >= b"\t" and opening[:20].isascii())
    )


BZIP2 = Format(
    "bz2",
    "bzip2",
    magic=MAGIC,
    recognise=_recognise,
    suffixes={".bz2": "", ".tbz2": ".tar"},
    has_checksum=True,
    joinable=True,
    allows_trailing_data=True,
    opaque_reader=True,
    opens_with="7-Zip, macOS, Linux, Windows 11",
    presets=(Preset("bytes", "bzip2", "Sorts the bytes by what follows them, then codes.", 6),),
    writer=lazy(__name__, "writer.WRITER"),
    reader=lazy(__name__, "reader.Bzip2Reader"),
    inspector=lazy(__name__, "inspector.inspect_bzip2"),
)
