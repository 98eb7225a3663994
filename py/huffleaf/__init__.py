"""Fast Huffman coding in pure Python."""

from .errors import (
    DamagedError,
    FormatError,
    HuffleafError,
    LostDataError,
    SizeLimitError,
    TruncatedError,
)
from .explain.summary import Explanation, explain
from .stream.compressor import Compressor, compress
from .stream.decompressor import Decompressor, decompress
from .stream.files import open

__version__ = "1.0.0"

__all__ = [
    "Compressor",
    "DamagedError",
    "Decompressor",
    "Explanation",
    "FormatError",
    "HuffleafError",
    "LostDataError",
    "SizeLimitError",
    "TruncatedError",
    "compress",
    "decompress",
    "explain",
    "open",
]
