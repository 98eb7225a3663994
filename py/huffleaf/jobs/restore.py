"""Restore a compressed stream. Workers share the blocks, in a format whose blocks stand alone."""

from collections.abc import Iterable, Iterator
from typing import Any

from ..errors import DamagedError, HuffleafError, TruncatedError
from ..formats.description import Block
from ..formats.format import Format
from ..formats.random_access import CHUNK_SIZE
from ..formats.reading import InputBuffer, UndecodedBlock
from ..formats.registry import FORMATS
from ..stream.decompressor import StreamDecoder
from .notes import INCOMPLETE, assurance, counted, marked, sentence
from .steps import CodedFile, Job, Outcome, Output, Start, Wait, WorkItem

_BLOCK_EFFORT = 256  # what a block costs however small it is, in bytes


def restore(
    chunks: Iterable[bytes],
    size: int,
    name: str,
    format: Format,
    *,
    table_file: bytes | None = None,
    max_size: int | None = None,
    salvage: bool = False,
    coded: CodedFile | None = None,
    declared_size: int = 0,
) -> Job:
    """The job whose output is to be called `name`. `size` is the input's, or 0 for a pipe.

    Every good block before a fault is given, and then the error. With `salvage`, a file that is cut
    short ends in a partial outcome instead. `declared_size` tells how much work is to come.
    """
    effort = max(size, declared_size) if format.declared_size else 0
    yield Start("Restoring", size, coded, effort, effort > CHUNK_SIZE)

    decoder = StreamDecoder(format.name, table_file, max_size, lenient=True)
    batch = _Batch(format)
    restored, failure = 0, None
    try:
        for block in decoder.find_blocks(chunks):
            restored += block.size
            if isinstance(block, Block):
                yield from batch.flush(decoder.used)
                yield Output(block.content, decoder.used)
            else:
                yield from batch.add(block, decoder.used)
    except HuffleafError as error:
        failure = error
    yield from batch.flush(decoder.used)
    yield Wait()

    packed = size + len(table_file or b"")
    if not failure:
        checked = assurance(format, restored=True)
        return Outcome(
            "restore", name, restored, packed, warning=decoder.warning, assurance=checked
        )
    # A file that is known only by its name may be something else altogether.
    if not (salvage and isinstance(failure, TruncatedError) and restored and format.has_signature):
        raise failure
    warning = (
        f"{sentence(str(failure))} Only the first {counted(restored, 'byte')} could be read, "
        "so this is not the whole file"
    )
    name = marked(name, INCOMPLETE)
    return Outcome("restore", name, restored, packed, warning=warning, partial=True)


class _Batch:
    """Gathers blocks until they are worth sending to a worker."""

    def __init__(self, format: Format) -> None:
        self._format = format.name
        self._blocks: list[UndecodedBlock] = []
        self._effort = 0

    def add(self, block: UndecodedBlock, done: int) -> Iterator[WorkItem]:
        self._blocks.append(block)
        self._effort += max(block.size, len(block.body)) + _BLOCK_EFFORT
        if self._effort >= CHUNK_SIZE:
            yield from self.flush(done)

    def flush(self, done: int) -> Iterator[WorkItem]:
        blocks, self._blocks, self._effort = self._blocks, [], 0
        if blocks:
            listed = [(size, header, len(body)) for size, header, body in blocks]
            bodies = b"".join([block.body for block in blocks])
            arguments = {"format": self._format, "blocks": listed}
            yield WorkItem(decode_blocks, bodies, arguments, _raise_damage, done)


def decode_blocks(bodies: bytes, format: str, blocks: list[Any]) -> tuple[str, bytes]:
    """The work item for a batch. It reports damage, so the blocks before it are still given."""
    load_reader = FORMATS[format].reader
    assert load_reader
    decode, source, contents = load_reader().decode, InputBuffer(bodies), []
    try:
        for size, header, length in blocks:
            contents.append(decode(UndecodedBlock(size, header, source.take(length))).content)
    except DamagedError as error:
        return error.args[0], b"".join(contents)
    return "", b"".join(contents)


def _raise_damage(damage: str) -> None:
    if damage:
        raise DamagedError(damage)
