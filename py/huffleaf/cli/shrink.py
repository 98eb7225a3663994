"""huffleaf shrink IN [OUT]"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ..formats.jpeg.markers import MAX_BYTES
from ..formats.names import SMALLER, marked
from ..stream.photos import shrink_watched
from .arguments import add_input, add_output
from .files import STANDARD, RefusalError, reading, writing
from .messages import say
from .progress import bar


def add_arguments(parser: ArgumentParser) -> None:
    add_input(parser, "a JPEG")
    add_output(parser, f"photo{SMALLER}.jpg for photo.jpg")
    parser.add_argument(
        "--progressive", action="store_true", help="make it progressive, which is usually smaller"
    )


def run(options: Namespace) -> None:
    piped = options.input == STANDARD
    output = options.output or (STANDARD if piped else marked(options.input, SMALLER))
    is_earlier_output = None if piped else _is_named_smaller
    with (
        reading(options.input) as source,
        writing(output, source, force=options.force, looks_like_output=is_earlier_output) as target,
    ):
        if target.isatty() and not options.force:
            raise RefusalError("a JPEG is not written to a terminal; use --force to insist")
        content = source.read(MAX_BYTES + 1)  # enough to be refused
        with bar(len(content), quiet=options.quiet) as advance:
            done = 0

            def watch(share: float) -> None:
                nonlocal done
                advance(int(share * len(content)) - done)
                done = int(share * len(content))

            copy, why_not = shrink_watched(content, watch, progressive=options.progressive)
        target.write(copy)

    name = "standard output" if output == STANDARD else output
    if why_not:
        say(f"{name} is an unchanged copy. {why_not}")
    elif not options.quiet:
        saved = len(content) - len(copy)
        amount = f"{saved:,} byte{'s' * (saved != 1)} ({saved / len(content):.1%})"
        say(f"{name} is smaller by {amount}. Its pixels are the same, and its bytes are not.")


def _is_named_smaller(path: Path) -> bool:
    """By content, one photo looks like another."""
    return SMALLER in path.suffixes
