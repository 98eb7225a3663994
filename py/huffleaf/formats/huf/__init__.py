"""The `.huf` format, version 1, as specified in docs/format.md."""

from ..format import Format, Preset, lazy
from ..writing import Writer
from .layout import BLOCK_LIMIT, MAGIC
from .reader import HufReader, read_segment
from .writer import write_segment

HUF = Format(
    "huf",
    ".huf",
    magic=MAGIC,
    suffixes={".huf": ""},
    has_checksum=True,
    joinable=True,
    presets=(
        Preset("bytes", "Bytes", "Each byte gets a code: the classic way, and the fastest."),
        Preset(
            "chars", "Characters", "Each character gets a code: for Russian, Chinese or emoji.", 3
        ),
        Preset("words", "Words", "Each word gets a code: for long prose.", 4),
        Preset(
            "auto", "Learned symbols", "Learns what often comes together, and keeps the best.", 8
        ),
    ),
    writer=lambda: Writer(BLOCK_LIMIT, write_segment, read_segment),
    reader=lambda: HufReader,
    declared_size=lazy(__name__, "inspector.declared_size"),
    inspector=lazy(__name__, "inspector.inspect_huf"),
)
