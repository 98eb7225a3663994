"""Four earlier Huffman programs' files. None has a checksum, so readers insist on structure."""
