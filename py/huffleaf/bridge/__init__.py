"""All that the page's worker calls. A call takes JSON and bytes, and gives JSON and bytes.

Nothing else crosses into JavaScript, so there is no proxy to destroy and no view of the heap.
"""

import json
from collections.abc import Callable
from typing import Any

from ..errors import HuffleafError
from . import archive, inspection, packing, restoring

_CALLS: dict[str, Callable[..., tuple[Any, bytes]]] = {
    call.__name__: call
    for call in (
        archive.tar_headers,
        packing.segment_sizes,
        packing.pack_segment,
        packing.gzip_size,
        packing.advise,
        restoring.identify,
        restoring.check_codes,
        restoring.declared_size,
        restoring.find_pieces,
        restoring.open_piece,
        restoring.start_restore,
        restoring.continue_restore,
        inspection.block_detail,
        inspection.block_replay,
        inspection.block_window,
        inspection.block_csv,
        inspection.block_bits,
    )
}


def call(name: str, arguments: str, data: bytes) -> tuple[str, bytes]:
    """Bad data is an answer, not an exception: the page shows a message, never a traceback."""
    try:
        value, output = _CALLS[name](data, **json.loads(arguments))
    except HuffleafError as error:
        return json.dumps({"error": {"kind": type(error).__name__, "message": str(error)}}), b""
    return json.dumps({"value": value}), output
