"""File formats. Each turns bytes into blocks and back, and does no I/O."""
