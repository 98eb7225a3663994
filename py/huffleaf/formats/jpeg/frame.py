"""The frame header (SOF; T.81 B.2.2), and how a picture is cut into blocks and MCUs.

Each component is a grid of blocks of 8 × 8 samples. An interleaved scan sends them in MCUs (minimum
coded units): h × v blocks of each component, which cover the same pixels. MCUs at the right and
bottom edges may reach past a grid, and are filled up with dummy blocks, which nobody sees.
"""

from dataclasses import dataclass
from typing import NamedTuple

from .errors import damaged, past_limit

BASELINE, EXTENDED, PROGRESSIVE = 0xC0, 0xC1, 0xC2
LOSSLESS, JPEG_LS = 0xC3, 0xF7
HIERARCHY = 0xDE
FRAME_MARKERS = {*range(0xC0, 0xD0), JPEG_LS, HIERARCHY} - {0xC4, 0xC8, 0xCC}

MAX_PIXELS = 1 << 28
MAX_COMPONENTS = 4


def divide_up(number: int, by: int) -> int:
    return -(-number // by)


class Component(NamedTuple):
    """One colour channel of a frame."""

    identifier: int  # by which scan headers name it
    h: int  # the sampling factors: its blocks across and down in an MCU
    v: int


@dataclass
class Frame:
    """What a frame header says. `marker` names the coding process; `precision` is in bits."""

    marker: int
    precision: int
    width: int
    height: int  # 0 until a DNL segment gives it
    components: list[Component]
    offset: int

    @property
    def progressive(self) -> bool:
        return self.marker == PROGRESSIVE

    @property
    def readable(self) -> bool:
        """Whether we decode its scans: DCT with Huffman coding, of at most four components."""
        return self.marker <= PROGRESSIVE and len(self.components) <= MAX_COMPONENTS

    @property
    def mcu_width(self) -> int:
        return 8 * max(component.h for component in self.components)

    @property
    def mcu_height(self) -> int:
        return 8 * max(component.v for component in self.components)

    @property
    def mcus_across(self) -> int:
        return divide_up(self.width, self.mcu_width)

    @property
    def mcu_rows(self) -> int:
        return divide_up(self.height, self.mcu_height)

    def grid(self, index: int) -> tuple[int, int]:
        """The columns and rows of a component's blocks, without dummy blocks."""
        _, h, v = self.components[index]
        return (
            divide_up(self.width * h, self.mcu_width),
            divide_up(self.height * v, self.mcu_height),
        )

    def dummies(self, mcu: int) -> list[bool]:
        """Whether each block of this MCU is a dummy, in a scan of all components."""
        row, column = divmod(mcu, self.mcus_across)
        return [
            row * v + down >= rows or column * h + across >= columns
            for index, (_, h, v) in enumerate(self.components)
            for columns, rows in [self.grid(index)]
            for down in range(v)
            for across in range(h)
        ]

    def check_size(self) -> None:
        """Refuse a picture with no pixels, or with too many."""
        if not self.width or not self.height:
            raise damaged("its picture has no width or no height", self.offset)
        if self.width * self.height > MAX_PIXELS:
            claim = f"it claims {self.width:,} × {self.height:,} pixels"
            raise past_limit(f"{claim}, more than the limit of {MAX_PIXELS:,}", self.offset)


def read_frame_header(marker: int, body: bytes, offset: int) -> Frame:
    """The frame that the body of the SOF segment at `offset` describes."""
    if len(body) < 9 or len(body) != 6 + 3 * body[5]:
        raise damaged("its frame header has the wrong length", offset)
    components = [Component(body[at], *divmod(body[at + 1], 16)) for at in range(6, len(body), 3)]
    if not all(1 <= h <= 4 and 1 <= v <= 4 for _, h, v in components):
        raise damaged("a component has an impossible sampling factor", offset)
    if len(components) == 1:  # factors are relative, so alone they mean nothing
        components = [Component(components[0].identifier, 1, 1)]
    height, width = int.from_bytes(body[1:3]), int.from_bytes(body[3:5])
    frame = Frame(marker, body[0], width, height, components, offset)
    if frame.readable and frame.precision not in (8, 12):
        raise damaged(f"it claims samples of {frame.precision} bits, not 8 or 12", offset)
    return frame
