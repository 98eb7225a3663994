"""gzip (RFC 1952) around DEFLATE (RFC 1951). We write literals only, and read through zlib."""

MAGIC = b"\x1f\x8b\x08"
