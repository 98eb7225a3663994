"""JPEG photos (ITU-T T.81). We work on coefficients, and never see a pixel.

`markers` finds the frame, tables and scans. `entropy_decoder` turns the scans into `coefficients`,
which `entropy_encoder` writes again. A camera's one long scan has a short cut: `symbol_reader`
reads only its symbols, and `transcoder` sends those again. `inspector` and `shrinker` are the two
ways in. `offsets` decides whether the `trailer` may move, from what `exif` and `mpf` say points
into it.
"""

import re

from ..format import Format, Preset, Shrinker, lazy

_MAGIC = b"\xff\xd8\xff"


def begins_as_jpeg(opening: bytes) -> bool:
    """Whether SOI and a marker open the file. A few stray bytes may stand between them."""
    strayed = rb"\xff\xd8[^\xff]{1,64}\xff+[\xc0-\xc4\xdb\xe0-\xef\xfe]"
    return opening.startswith(_MAGIC) or bool(re.match(strayed, opening))


def _shrinker() -> Shrinker:
    from .markers import MAX_BYTES
    from .shrinker import shrink_jpeg

    return Shrinker(MAX_BYTES, shrink_jpeg)


JPEG = Format(
    "jpeg",
    "JPEG",
    recognise=begins_as_jpeg,
    opens_with="any photo viewer",
    media_type="image/jpeg",
    presets=(
        Preset(
            "optimal", "Quick copy", "The same pixels, under the best codes for this photo.", 10
        ),
        Preset("progressive", "Progressive", "The same pixels, coarse first. Usually smaller.", 35),
    ),
    inspector=lazy(__name__, "inspector.inspect_jpeg"),
    shrinker=_shrinker,
)
