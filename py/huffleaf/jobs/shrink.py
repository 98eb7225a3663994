"""Make a picture smaller within its own format, by better trees."""

from ..formats.detect import OPENING_SIZE, detect
from ..formats.format import Format
from ..formats.random_access import RandomAccessFile
from ..formats.registry import formats_that
from ..stream.buffers import Bytes, slices
from .notes import SAME_PIXELS, SMALLER, marked
from .presets import preset_id
from .runner import execute
from .steps import CodedFile, Job, Outcome, Output, Start


def shrink(data: Bytes, *, progressive: bool = False) -> bytes:
    """A JPEG with the same pixels and metadata, under optimal Huffman tables.

    Where it cannot be made smaller, or something in it would break, it comes back unchanged.
    """
    content = data if isinstance(data, bytes) else b"".join(slices(data))
    format = format_to_shrink(content[:OPENING_SIZE])
    job = shrink_file(RandomAccessFile.from_bytes(content), "", format, progressive=progressive)
    return b"".join(step.content for step in execute(job) if isinstance(step, Output)) or content


def format_to_shrink(opening: bytes) -> Format:
    """The file's format if that can be shrunk, or else the first that can, which will refuse it."""
    found = detect(opening)
    if found and found.format.shrinker:
        return found.format
    return next(iter(formats_that(lambda format: format.shrinker).values()))


def shrink_file(file: RandomAccessFile, name: str, format: Format, *, progressive: bool) -> Job:
    """The job for a picture of this name. If no copy is smaller it has no output, and a note."""
    assert format.shrinker
    size, chosen = file.size, format.presets[-1 if progressive else 0]
    preset = preset_id(format, chosen)
    coded = CodedFile("input", name, format.name, "", format.media_type)
    yield Start("Making a smaller copy of", size, coded, size * chosen.effort, show_early=True)

    work = format.shrinker().shrink(file, progressive)
    try:
        while True:
            yield Output(done=int(next(work) * size))
    except StopIteration as stop:
        content, why_not = stop.value
    if why_not:
        return Outcome("shrink", "", size, size, preset, (why_not,))
    yield Output(content)
    name = marked(name, SMALLER)
    return Outcome("shrink", name, size, len(content), preset, assurance=SAME_PIXELS)
