"""Run a format's inspector by itself, to see what it found even where it stops."""

from huffleaf import HuffleafError
from huffleaf.formats.description import FileDescription
from huffleaf.formats.jpeg.shrinker import shrink_jpeg
from huffleaf.formats.output_limit import OutputLimit
from huffleaf.formats.random_access import RandomAccessFile
from huffleaf.formats.registry import FORMATS


def inspected(format, packed, max_size=1 << 26, **given):
    """The description, and the error that ended it or None."""
    description = FileDescription(format, OutputLimit(max_size), **given)
    try:
        offsets = list(
            FORMATS[format].inspector()(RandomAccessFile.from_bytes(packed), description)
        )
    except HuffleafError as error:
        return description, error
    assert offsets == sorted(offsets)
    assert description.parts.total() == 8 * len(packed)
    assert min(description.parts.values()) >= 0
    return description, None


def described(format, packed):
    description, error = inspected(format, packed)
    assert error is None
    return description


def parts_of(segment):
    """All the bits of a writer's segment, by what they are for."""
    return sum((block.parts for block in segment.blocks), segment.framing)


def shrunk(data, *, progressive=False, watch=lambda share: None):
    """What the JPEG shrinker gives, with its reason. `watch` is told of its progress."""
    work = shrink_jpeg(RandomAccessFile.from_bytes(data), progressive)
    try:
        while True:
            watch(next(work))
    except StopIteration as stop:
        return stop.value
