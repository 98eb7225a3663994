"""huffleaf [-cdfkqrtv] [-1...-9] [FILE...], as gzip has it. Every name is an input."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from .. import __version__
from ..formats.detect import parse_name
from ..formats.registry import ARCHIVE_FORMAT, DEFAULT_FORMAT, FORMATS
from . import compress, decompress
from .arguments import (
    add_alphabet,
    add_max_size,
    add_threads,
    add_unpacking,
    add_verify,
    chosen_alphabet,
)
from .files import DRAFT, STANDARD, identity, is_link
from .messages import FAILED, RefusalError, name_of, say
from .read_ahead import Cost, JobMaker, Recording, take_each

_WARNED = 2  # gzip's status
_RESTORING_EFFORT = 2  # for each compressed byte


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files", metavar="FILE", nargs="*", help="with none, or -, standard input goes to output"
    )
    for *flags, help in (
        ("-c", "--stdout", "--to-stdout", "write to standard output"),
        ("-d", "--decompress", "--uncompress", "restore"),
        ("-f", "--force", "overwrite outputs, and use a terminal for compressed bytes"),
        ("-k", "--keep", "keep the inputs, as always"),
        ("-n", "--no-name", "store no name or time, as always but for a zip"),
        ("-q", "--quiet", "show no progress bar and no warnings"),
        ("-r", "--recursive", "take each file in a folder"),
        ("-t", "--test", "check compressed files, and write nothing"),
        ("-v", "--verbose", "name each file as it is done"),
    ):
        parser.add_argument(*flags, action="store_true", help=help)
    parser.add_argument(
        "--format",
        choices=decompress.restorable_formats(),
        help="default: huf; to restore, by content or name",
    )
    add_alphabet(parser)
    add_max_size(parser)
    add_unpacking(parser)
    add_threads(parser)
    add_verify(parser)
    parser.add_argument("-V", "--version", action="version", version=f"huffleaf {__version__}")


def run(options: Namespace) -> int:
    inputs = _InputList(options)
    statuses = take_each(
        inputs.names, inputs.take, options, make_job=inputs.make_job, cost_of=inputs.cost_of
    )
    return FAILED if FAILED in statuses or inputs.unlisted else max(statuses, default=0)


class _InputList:
    """The inputs of one command, each done by `compress` or `decompress`."""

    def __init__(self, options: Namespace) -> None:
        self._options = options
        self._restoring = options.decompress or options.test
        self._format = FORMATS[options.format] if options.format else DEFAULT_FORMAT
        self.unlisted = False  # whether some folder could not be read
        self.names = [found for name in options.files or [STANDARD] for found in self._expand(name)]

        # Even --force does not overwrite an input, or the output of an earlier one.
        self._protected: dict[tuple[int, int], str] = {}
        for name in self.names:
            self._protect(name, "also an input")
        self.make_job: JobMaker
        if self._restoring:
            self.make_job = partial(
                decompress.stream_job, format=options.format, max_size=options.max_size
            )
        else:
            self._alphabet = chosen_alphabet(options, self._format)  # refused once for all files
            self.make_job = partial(
                compress.file_job,
                format=self._format.name,
                alphabet=self._alphabet,
                verify=options.verify,
            )
            if options.stdout and len(self.names) > 1 and not self._format.joinable:
                raise RefusalError(
                    f"{self._format.name} files cannot be joined, so -c takes only one"
                )

    def cost_of(self, name: str) -> Cost | None:
        """What an input's job costs, or None if it seems that it will not be run."""
        options = self._options
        if not (options.stdout or options.test or options.force):
            output = self._output(name)
            if not output or os.path.lexists(output) or self._is_packed(name) != self._restoring:
                return None
        if self._restoring:
            named = parse_name(Path(name).name)
            format = named.format if named and not options.format else self._format
            return Cost(_RESTORING_EFFORT, bool(format.declared_size)) if format.reader else None
        preset = self._format.preset(self._alphabet)
        return preset and Cost(preset.effort, divisible=True)

    def take(self, name: str, recording: Recording | None) -> int:
        """Do one input, and give its exit status."""
        options = self._options
        piped = options.stdout or name == STANDARD
        if self._is_folder(name) and (self._restoring or self._format is not ARCHIVE_FORMAT):
            raise RefusalError(
                f"{name} is a folder; use -r for each file in it, --format zip, "
                "or `huffleaf compress` for one archive in any format"
            )
        if not self._restoring and not piped and not options.force and self._is_packed(name):
            os.stat(name)  # noqa: PTH116 (a missing file is an error all the same)
            self._warn(
                f"{name} already has the suffix of {self._format.name}, and is left as it is"
            )
            return 0

        output = STANDARD if piped else self._output(name)
        file = None if piped or options.test else output
        if file and os.path.exists(file) and (why := self._protected.get(identity(file))):  # noqa: PTH110
            raise RefusalError(f"{file} is {why}, so {name} is not written to it")
        single = Namespace(**vars(options), input=name, output=output, codes=None)
        warning = ""
        if self._restoring:
            copy = piped and options.force and not options.test
            warning = decompress.restore(single, recording, only_test=options.test, or_copy=copy)
        else:
            single.format = self._format.name
            compress.run(single, recording)
        if file:
            self._protect(file, f"the output of {name}")
        if options.verbose:
            outcome = f"wrote {file}, {Path(file).stat().st_size:,} bytes" if file else "OK"
            say(f"{name_of(name)}: {outcome}")
        if warning:
            self._warn(warning)
        return _WARNED if warning else 0

    def _expand(self, name: str) -> Iterator[str]:
        if not (self._options.recursive and self._is_folder(name)):
            yield name
            return
        for parent, folders, files in os.walk(name, onerror=self._note_unlisted):
            folders[:] = sorted(filter(partial(_is_real_folder, parent), folders))
            for path in (Path(parent, file) for file in sorted(files)):
                if self._is_packed(path.name) != self._restoring or path.name.startswith(DRAFT):
                    continue
                if os.path.isfile(path) and not os.path.islink(path):  # noqa: PTH113, PTH114
                    yield os.path.join(parent, path.name)  # noqa: PTH118 (Path would drop ./)
                else:
                    self._warn(f"{path} is not a plain file, and is left as it is")

    def _is_folder(self, name: str) -> bool:
        return name != STANDARD and os.path.isdir(name)  # noqa: PTH112

    def _is_packed(self, name: str) -> bool:
        """Whether its name is of the format that was asked for, or of any that is restored."""
        named = parse_name(Path(name).name)
        if not named or not self._restoring or self._options.format:
            return named is not None and named.format is self._format
        # An archive is tested with the rest, but unpacked only where it is asked for.
        return not named.is_table and bool(named.format.reader or self._options.test)

    def _output(self, name: str) -> str | None:
        if self._restoring:
            return decompress.default_output(name)
        return compress.default_output(name, self._format)

    def _protect(self, name: str, why: str) -> None:
        with suppress(OSError):
            if name != STANDARD:
                self._protected[identity(name)] = why

    def _note_unlisted(self, error: OSError) -> None:
        self.unlisted = True
        say(f"{error.filename}: {error.strerror}")

    def _warn(self, message: str) -> None:
        if not self._options.quiet:
            say(message)


def _is_real_folder(parent: str, name: str) -> bool:
    """Whether it is no link: `os.walk` would enter a junction. It reports any error itself."""
    with suppress(OSError):
        return not is_link(Path(parent, name).lstat())
    return True
