"""huffleaf compress IN [OUT]"""

import os
import time
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import BinaryIO

from ..formats.archive import Entry
from ..formats.detect import parse_name
from ..formats.format import Format
from ..formats.registry import ARCHIVE_FORMAT, DEFAULT_FORMAT, FORMATS, TAR_FORMAT, writable_formats
from ..jobs.compress import compress
from ..jobs.steps import Job
from ..stream.buffers import read_chunks
from .arguments import (
    add_alphabet,
    add_input,
    add_output,
    add_threads,
    add_verify,
    chosen_alphabet,
)
from .files import STANDARD, Input, check_not_terminal, format_on_disk, reading, size_of, writing
from .messages import RefusalError, name_of, say
from .parallel import run_job
from .read_ahead import Recording
from .suffixes import false_promise, names_a_tar


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser, "a file or a folder")
    add_output(parser, "IN plus the format's suffix")
    parser.add_argument(
        "--format",
        choices=[*writable_formats(), ARCHIVE_FORMAT.name, TAR_FORMAT.name],
        help=(
            f"default: what OUT's suffix says, or {ARCHIVE_FORMAT.name} for a folder, "
            f"or {DEFAULT_FORMAT.name}. In a format that holds one file, a folder is a tar"
        ),
    )
    add_alphabet(parser)
    add_threads(parser)
    add_verify(parser)


def run(options: Namespace, recording: Recording | None = None) -> None:
    input = options.input
    folder = input != STANDARD and os.path.isdir(input)  # noqa: PTH112 (Path takes "" for ".")
    format = _chosen_format(options, folder)
    alphabet = "" if format is TAR_FORMAT else chosen_alphabet(options, format)
    holds_tar = folder and bool(format.writer)
    default = default_output(input, format, holds_tar=holds_tar)
    output = options.output or default
    looks_like_output: Callable[[Path], bool] | None = None
    if Path(output) != Path(default) and input != STANDARD:
        looks_like_output = partial(_looks_like_output, Path(input), format)

    with ExitStack() as stack:
        if folder and format is ARCHIVE_FORMAT:
            original, job = Path(input).stat(), _pack_folder(Path(input), output)
        elif folder or format is TAR_FORMAT:
            original = Path(input).stat()
            job = _pack_tar(Path(input), output, format, alphabet, options.verify)
        else:
            source = stack.enter_context(reading(input))
            original = os.fstat(source.fileno())
            holds_tar = format is not ARCHIVE_FORMAT and _may_be_tar(input)
            if recording:
                original, job = recording.status, recording.replay()
            else:
                job = file_job(source, input, format.name, alphabet, options.verify, output)
        stack.callback(job.close)
        target = stack.enter_context(
            writing(output, original, force=options.force, looks_like_output=looks_like_output)
        )
        check_not_terminal(target, options.force)
        run_job(job, target, options)
    if options.output and (warning := false_promise(output, format, holds_tar=holds_tar)):
        say(warning)
    elif folder and format.writer and parse_name(output) and not names_a_tar(output):
        say(f"{output} holds a tar of the folder, for which the usual name is {default}")


def file_job(
    source: BinaryIO, input: str, format: str, alphabet: str, verify: bool, output: str = ""
) -> Job:
    """The job for one open file. In a zip, standard input is named after `output`."""
    if format == ARCHIVE_FORMAT.name:
        return _pack_file(source, input, output)
    chunks, size = read_chunks(source), size_of(source) or 0
    return compress(chunks, size, input, FORMATS[format], alphabet, verify=verify)


def default_output(input: str, format: Format, *, holds_tar: bool = False) -> str:
    """The input's name with the format's suffix, after a tar's if it is put in one first."""
    if input == STANDARD:
        return STANDARD
    path = Path(input)  # which drops a folder's final slash
    stem = path.resolve().name if path.name in ("", os.pardir) else path
    return f"{stem}{TAR_FORMAT.suffix * holds_tar}{format.suffix}"


def _chosen_format(options: Namespace, folder: bool) -> Format:
    """That of `--format`, or else of the output's suffix, or else the default."""
    output = options.output or ""
    format = FORMATS.get(options.format) or _format_named(output)
    if not format and folder:
        format = TAR_FORMAT if output.lower().endswith(TAR_FORMAT.suffix) else ARCHIVE_FORMAT
    if format is TAR_FORMAT and options.alphabet:
        raise RefusalError("a tar is not compressed, so it has no alphabet; try a .tar.gz")
    if format is TAR_FORMAT and not (folder or Path(options.input).is_file()):
        raise RefusalError(f"{name_of(options.input)}: a tar is made of a folder or a plain file")
    return format or DEFAULT_FORMAT


def _may_be_tar(input: str) -> bool:
    """Whether a file is a tar. A pipe is taken to be one, since it must not be read twice."""
    path = Path(input)
    if input == STANDARD or not path.is_file() or names_a_tar(input):
        return True
    return format_on_disk(path) is TAR_FORMAT


def _pack_tar(folder: Path, output: str, format: Format, alphabet: str, verify: bool) -> Job:
    """As `_pack_folder`, for a tar."""
    from ..jobs.pack import pack_tar
    from .folders import joined, list_folder

    listed = list_folder(folder, output)
    files = [(file.entry, file.size) for file in listed]
    return pack_tar(files, joined(listed), folder.name, format, alphabet, verify=verify)


def _pack_folder(folder: Path, output: str) -> Job:
    """The job for a folder. It is listed now, before the output is begun, which may lie in it."""
    from ..jobs.pack import pack
    from .folders import list_folder, opened

    listed = list_folder(folder, output)
    size = sum(file.size for file in listed)
    return pack(opened(listed), size, len(listed), folder.name, verify=True)


def _pack_file(source: BinaryIO, input: str, output: str) -> Job:
    """The job for one file. It reads nothing yet, so no pipe is emptied for a refused output."""
    from ..jobs.pack import pack
    from .folders import content_of, entry_of

    name = Path(input).name if input != STANDARD else Path(output).stem
    # A member's header must say how it is packed, and that takes a first look at the content.
    with Input(source, input).seekable() as file:
        if file is source:
            entry = entry_of(name, os.fstat(source.fileno()))
        else:
            entry = Entry(name, int(time.time()), time.localtime().tm_gmtoff)
        content = content_of(file, name)
        return (yield from pack([(entry, content)], content.size, 1, name, verify=True))


def _format_named(output: str) -> Format | None:
    """The format that an output's suffix names, if we write it."""
    format = (named := parse_name(output)) and named.format
    return format if format and (format.writer or format is ARCHIVE_FORMAT) else None


def _looks_like_output(input: Path, format: Format, output: Path) -> bool:
    """Whether an existing OUT is an earlier output, and not a second input such as *.log gives."""
    alike = input.suffix.lower() == output.suffix.lower()
    if not output.stat().st_size:  # as from mktemp
        return not alike
    if format is TAR_FORMAT:
        return not alike and format_on_disk(output) is format
    if format.archive and (alike or _format_named(output.name) is not format) and output.suffix:
        return False  # an office document is a zip too
    own = format_on_disk(input)
    return format_on_disk(output) in (format, DEFAULT_FORMAT) and not (own and own.writer)
