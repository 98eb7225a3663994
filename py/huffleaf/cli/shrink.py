"""huffleaf shrink IN [OUT], and huffleaf shrink IN IN IN..."""

import os
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO

from ..formats.detect import OPENING_SIZE
from ..formats.random_access import RandomAccessFile
from ..jobs.notes import SMALLER, counted, marked
from ..jobs.presets import format_of
from ..jobs.shrink import format_to_shrink, shrink_file
from ..jobs.steps import Job, Output
from .arguments import add_input, add_output, add_threads
from .files import STANDARD, identity, is_terminal, reading, writing
from .messages import RefusalError, say
from .parallel import run_job
from .read_ahead import Cost, Recording, take_each
from .suffixes import false_promise


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser, "a JPEG")
    add_output(parser, f"photo{SMALLER}.jpg for photo.jpg")
    parser.add_argument(
        "more",
        metavar="IN",
        nargs="*",
        default=[],
        help="with three or more names, all are inputs, and each copy gets the default name",
    )
    parser.add_argument(
        "--progressive", action="store_true", help="make it progressive, which is usually smaller"
    )
    add_threads(parser)


def run(options: Namespace) -> int:
    if not options.more:
        _shrink(options.input, options.output or _default_output(options.input), options)
        return 0
    names = list(dict.fromkeys([options.input, options.output, *options.more]))
    inputs = {_file_key(name) for name in names if name != STANDARD}
    statuses = take_each(
        names,
        partial(_shrink_among, inputs=inputs, options=options),
        options,
        make_job=partial(_job, progressive=options.progressive),
        cost_of=partial(_cost_of, options=options),
    )
    return max(statuses)


def _job(source: BinaryIO, name: str, progressive: bool) -> Job:
    """The job for an open picture. If no copy is smaller, its output is the picture as it is."""
    opening = source.read(OPENING_SIZE)
    format = format_to_shrink(opening)
    assert format.shrinker
    content = opening + source.read(format.shrinker().max_size)  # enough to be refused
    file = RandomAccessFile.from_bytes(content)
    outcome = yield from shrink_file(file, name, format, progressive=progressive)
    if not outcome.name:
        yield Output(content)
    return outcome


def _cost_of(input: str, options: Namespace) -> Cost | None:
    """What an input's job costs, or None if its copy is there already and will be refused."""
    if not options.force and os.path.lexists(_default_output(input)):
        return None
    format = format_to_shrink(b"")  # the likeliest, since the file is not read yet
    assert format.shrinker
    preset = format.presets[-1 if options.progressive else 0]
    return Cost(preset.effort, max_size=format.shrinker().max_size)


def _default_output(input: str) -> str:
    return STANDARD if input == STANDARD else marked(input, SMALLER)


def _file_key(name: str) -> object:
    """What all the names of one file have in common, even if it does not exist yet."""
    with suppress(OSError):
        return identity(name)
    return os.path.realpath(name)


def _shrink_among(
    input: str, recording: Recording | None, inputs: set[object], options: Namespace
) -> None:
    """Shrink one of several inputs, unless its copy would replace another of them."""
    output = _default_output(input)
    if output != STANDARD and _file_key(output) in inputs:
        raise RefusalError(
            f"{input}: its copy would be {output}, an input, which is never replaced"
        )
    _shrink(input, output, options, recording)


def _shrink(
    input: str, output: str, options: Namespace, recording: Recording | None = None
) -> None:
    is_earlier_output = None if input == STANDARD else _is_named_smaller
    with (
        reading(input) as source,
        writing(
            output,
            recording.status if recording else source,
            force=options.force,
            looks_like_output=is_earlier_output,
        ) as target,
    ):
        if is_terminal(target) and not options.force:
            raise RefusalError("a JPEG is not written to a terminal; use --force to insist")
        job = recording.replay() if recording else _job(source, input, options.progressive)
        outcome = run_job(job, target, options)

    format = format_of(outcome.preset)
    if format and (warning := false_promise(output, format, holds_tar=False)):
        say(warning)
    name = "standard output" if output == STANDARD else output
    if not outcome.name:
        say(f"{name} is an unchanged copy. {' '.join(outcome.notes)}")
    elif not options.quiet:
        saved = outcome.original - outcome.packed
        amount = f"{counted(saved, 'byte')} ({saved / outcome.original:.1%})"
        say(f"{name} is smaller by {amount}. Its pixels are the same, and its bytes are not.")


def _is_named_smaller(path: Path) -> bool:
    """Whether its name is that of an earlier output. By content, one photo looks like another."""
    return SMALLER in path.suffixes
