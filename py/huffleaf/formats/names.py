"""Names for a result that is of the same format as the file that it stands for."""

from os.path import splitext

SMALLER = ".smaller"
INCOMPLETE = ".incomplete"


def marked(name: str, mark: str) -> str:
    """The suffix stays last, so that the same program opens it."""
    stem, suffix = splitext(name)  # noqa: PTH122 (a Path would also tidy the rest of the name)
    return stem + mark + suffix
