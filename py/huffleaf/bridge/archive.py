"""The headers of a tar archive. The page puts the files between them, without reading any."""

import tarfile


def tar_headers(_: bytes, members: list[tuple[str, int | None, int]]) -> tuple[list[int], bytes]:
    """For each (path, size or None for a folder, time): the headers' lengths, and all of them."""
    headers = []
    for path, size, modified in members:
        info = tarfile.TarInfo(path.encode("utf-8", "replace").decode())
        info.mtime = modified
        if size is None:
            info.type, info.mode = tarfile.DIRTYPE, 0o755
        else:
            info.size = size
        headers.append(info.tobuf(tarfile.PAX_FORMAT, "utf-8"))
    return list(map(len, headers)), b"".join(headers)
