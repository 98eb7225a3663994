"""Accept any bytes-like object, without copying it whole."""

from collections.abc import Iterator

Bytes = bytes | bytearray | memoryview

PIECE = 1 << 20


def slices(data: Bytes) -> Iterator[memoryview]:
    view = memoryview(data)
    view = view.cast("B") if view.c_contiguous and view.nbytes else memoryview(view.tobytes())
    return (view[at : at + PIECE] for at in range(0, len(view), PIECE))
