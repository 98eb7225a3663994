"""Fast Huffman coding in pure Python."""

from importlib import import_module
from typing import TYPE_CHECKING

from .errors import (
    DamagedError,
    FormatError,
    HuffleafError,
    LostDataError,
    SizeLimitError,
    TruncatedError,
)
from .stream.compressor import Compressor, compress
from .stream.decompressor import Decompressor, decompress

if TYPE_CHECKING:
    from .analysis.explanation import Explanation, explain
    from .analysis.inspection import Inspection, inspect
    from .codebook.adaptive import adaptive
    from .codebook.code import Code
    from .codebook.errors import CodeError
    from .jobs.shrink import shrink
    from .stream.files import open

__version__ = "1.0.0"

__all__ = [
    "Code",
    "CodeError",
    "Compressor",
    "DamagedError",
    "Decompressor",
    "Explanation",
    "FormatError",
    "HuffleafError",
    "Inspection",
    "LostDataError",
    "SizeLimitError",
    "TruncatedError",
    "adaptive",
    "compress",
    "decompress",
    "explain",
    "inspect",
    "open",
    "shrink",
]

# What only some programs need is imported when it is first named.
_ON_DEMAND = {
    "Code": ".codebook.code",
    "CodeError": ".codebook.errors",
    "Explanation": ".analysis.explanation",
    "Inspection": ".analysis.inspection",
    "adaptive": ".codebook.adaptive",
    "explain": ".analysis.explanation",
    "inspect": ".analysis.inspection",
    "open": ".stream.files",
    "shrink": ".jobs.shrink",
}


def __getattr__(name: str) -> object:
    if name not in _ON_DEMAND:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value = getattr(import_module(_ON_DEMAND[name], __name__), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
