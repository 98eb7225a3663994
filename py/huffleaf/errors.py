"""What bad data raises. A caller's own mistake, such as an unknown option, is a ValueError."""


class HuffleafError(Exception):
    """The data cannot be restored. The message says why."""


class FormatError(HuffleafError):
    """The data is in no format, or no version of one, that this release reads."""


class DamagedError(HuffleafError):
    """The data breaks a rule of its format, or fails its checksum."""

    def __str__(self) -> str:
        return f"the file is damaged: {self.args[0]}"


class TruncatedError(HuffleafError):
    """The data ends before its format says it should."""

    def __init__(self, message: str = "the file is cut short: its end is missing") -> None:
        super().__init__(message)


class LostDataError(HuffleafError):
    """The program that wrote the file left out something that restoring it needs."""


class SizeLimitError(HuffleafError):
    """The restored data would be larger than is allowed."""
