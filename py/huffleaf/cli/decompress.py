"""huffleaf decompress IN [OUT]"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ..formats.detect import not_a_stream, parse_name
from ..formats.format import FilePair, Format
from ..formats.registry import FORMATS, format_to_read, formats_that
from ..jobs.restore import restore as restore_stream
from ..jobs.steps import Job
from .arguments import add_input, add_max_size, add_output, add_threads, add_unpacking
from .files import (
    STANDARD,
    Input,
    check_not_terminal,
    format_on_disk,
    random_access,
    reading,
    writing,
)
from .messages import RefusalError, name_of, say
from .parallel import run_job
from .read_ahead import Recording
from .suffixes import misnamed


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser)
    add_output(parser, "IN less its suffix", "a file, a new folder for a zip")
    add = parser.add_argument
    add("--format", choices=restorable_formats(), help="default: by content, then by name")
    add("--codes", metavar="FILE", help="codes.dat (default: the one beside IN)")
    add_max_size(parser)
    add_unpacking(parser)
    add_threads(parser)


def restorable_formats() -> list[str]:
    """The names that `--format` takes."""
    return list(formats_that(lambda format: format.restorable))


def run(options: Namespace) -> None:
    if warning := restore(options):
        say(warning)


def restore(
    options: Namespace,
    recording: Recording | None = None,
    *,
    only_test: bool = False,
    or_copy: bool = False,
) -> str:
    """Restore one input, and give a warning or "". `or_copy` passes on what is not compressed."""
    with reading(options.input) as source:
        check_not_terminal(source, options.force)
        input = Input(source, options.input)
        format = FORMATS.get(options.format)
        if options.codes:
            format = format or format_to_read(None, has_table_file=True)
            if not (format and format.pair):
                raise RefusalError("--codes goes with the dat format only")
        format = format or _detected_format(input, or_copy=or_copy)

        if format and not format.reader:
            from .unpack import unpack

            with input.seekable() as file:
                whole = random_access(file, name_of(options.input))
                unpack(whole, format, options, only_test=only_test)
            return ""
        table_file = _read_table(options, format.pair) if format and format.pair else None
        with _target(source, options, only_test) as target:
            if not format:
                if not (or_copy and target):
                    raise not_a_stream(input.opening, None)
                target.writelines(input.chunks())
                return ""
            if recording:
                job = recording.replay()
            else:
                job = _job(input, format, options.max_size, table_file)
            warning = run_job(job, target, options).warning
    return warning and f"{name_of(options.input)}: {warning}"


def stream_job(source: BinaryIO, name: str, format: str | None, max_size: int | None) -> Job:
    """The job for an open file that is one whole stream, and so no archive or half of a pair."""
    input = Input(source, name)
    found = FORMATS[format] if format else _detected_format(input, or_copy=False)
    if not (found and found.reader) or found.pair:
        raise RefusalError(f"{name} is not a stream by itself")
    return _job(input, found, max_size)


def _job(
    input: Input, format: Format, max_size: int | None, table_file: bytes | None = None
) -> Job:
    chunks, size = input.chunks(), input.size or 0
    return restore_stream(chunks, size, "", format, table_file=table_file, max_size=max_size)


def _detected_format(input: Input, *, or_copy: bool) -> Format | None:
    """The input's format if it can be restored. Any other is refused, unless it is to be copied."""
    found = input.detect(prefer=lambda format: format.restorable)
    if found and found.format.restorable:
        return found.format
    if found and not or_copy:
        raise not_a_stream(input.opening, found)
    return None


def default_output(input: str) -> str | None:
    """The input's name less the suffix of a compressed stream, or None if it has none."""
    if input == STANDARD:
        return STANDARD
    path = Path(input)
    named = parse_name(path.name)
    if not (named and named.format.reader and named.original):
        return None
    output = str(path.parent / named.original)
    return f"./{output}" if output == STANDARD else output


@contextmanager
def _target(source: BinaryIO, options: Namespace, only_test: bool) -> Iterator[BinaryIO | None]:
    if only_test:
        yield None
        return
    default = default_output(options.input)
    if not (output := options.output or default):
        raise RefusalError(f"{options.input} has no suffix to take off; give an output name")
    typed = Path(output) != Path(default or "") and options.input != STANDARD
    test = _looks_like_output if typed else None
    with writing(output, source, force=options.force, looks_like_output=test) as target:
        yield target
    if typed and (warning := misnamed(output)):
        say(warning)


def _looks_like_output(output: Path) -> bool:
    """Whether an existing OUT is an earlier output, and not a second compressed input."""
    format = format_on_disk(output)
    return not (parse_name(output.name) or (format and format.reader))


def _read_table(options: Namespace, pair: FilePair) -> bytes:
    """The content of a pair's table: the file that `--codes` names, or the one beside the input."""
    path = Path(options.input)
    named = parse_name(path.name)
    if options.codes:
        table = Path(options.codes)
    elif named and named.is_table:
        raise RefusalError(
            f"{options.input} holds only the codes; give {named.partner} as the input"
        )
    elif named and named.partner:
        table = path.with_name(named.partner)
    else:
        raise RefusalError(f"this format needs its {pair.table}; name it with --codes")
    with table.open("rb") as file:
        return file.read(pair.max_table_size + 1)
