"""Which job a dropped file or folder calls for, where no command says so."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple, TypeAlias

from ..errors import DamagedError, HuffleafError, SizeLimitError, TruncatedError
from ..formats.archive import Entry
from ..formats.detect import OPENING_SIZE, ParsedName, detect, parse_name
from ..formats.format import Format
from ..formats.output_limit import OutputLimit
from ..formats.random_access import RandomAccessFile, buffered
from ..formats.registry import ARCHIVE_FORMAT
from .compress import compress
from .notes import IN_A_TAR, NO_LINKS_OR_MODES, sentence
from .presets import SMALLEST, choose, contenders, preset_id
from .restore import restore
from .shrink import shrink_file
from .steps import CodedFile, Job, Outcome, Output, Start, Steps
from .unpack import extract_member, list_members, open_archive

MAX_MEMBERS = 200_000  # listed from an archive; each takes about a kilobyte of memory

Time: TypeAlias = tuple[int, int]  # seconds since 1970, and by how many local time was then ahead


class Request(NamedTuple):
    """What was brought, and what is wanted of it."""

    file: RandomAccessFile  # for a pair or a folder, its files one after another
    name: str
    # "open" does what the content calls for, "extract" gives one member of an archive,
    # "list" gives the members if it is one, and "bundle" puts results in an archive as they are.
    intent: Literal["open", "compress", "extract", "list", "bundle"]
    preset: str = ""  # an id; where it does not apply, the goal decides
    goal: str = ""  # an id; with none, the default
    sizes: Mapping[str, int] = {}  # by preset: those that are known, and need no measuring
    note: str = ""  # to be shown with the result
    member: int = 0
    encoding: str = ""  # of an archive's names that are not UTF-8
    modified: Time = (0, 0)
    entries: list[tuple[str, int | None, Time]] | None = None  # path, size unless a folder, time
    partner: tuple[str, int] | None = None  # the name and size of a pair's other half
    limit: int = 1 << 62  # on the input and on the output
    verify: bool = True
    worthwhile: float = 0  # the share to be saved before a document or a picture is compressed

    @property
    def compares(self) -> bool:
        """Whether the smallest result is wanted, and its preset is still to be found."""
        return self.goal == SMALLEST and not self.preset

    def check_size(self, size: int, what: str) -> None:
        """Refuse a size that is over the limit. `what` names it, as in "This member"."""
        if size > self.limit:
            raise OverLimitError(what)

    def check_input_size(self) -> None:
        """Refuse a file or a folder that is over the limit."""
        self.check_size(self.file.size, "This file" if self.entries is None else "This folder")

    def files(self) -> Iterator[tuple[Entry, RandomAccessFile]]:
        """Yield each of a folder's files and folders, or the one file."""
        whole, at = buffered(self.file), 0
        single = [(self.name, whole.size, self.modified)]
        for path, size, modified in single if self.entries is None else self.entries:
            entry = Entry(f"{path}/" if size is None else path, *modified)
            yield entry, whole.part(at, at := at + (size or 0))


class OverLimitError(HuffleafError):
    """Something passes the request's limit. The message only names it, as in "This file"."""


class PartnerNeeded(NamedTuple):
    """The ending of a request that needs the other half of a pair."""

    name: str


class Fallback(NamedTuple):
    """The ending of a request that is to be made again with these fields, its output dropped."""

    intent: str
    note: str
    preset: str


Ending: TypeAlias = Outcome | PartnerNeeded | Fallback


def job_for(request: Request) -> Steps[Ending]:
    """The job that answers a request."""
    if request.intent == "list":
        return _list(request)
    if request.intent in ("open", "extract") and request.entries is None:
        file = None if request.partner else request.file  # two halves are known only by name
        found = detect(file.read(0, OPENING_SIZE) if file else b"", file, request.name)
        if found and found.by_name:
            return _open_by_name(request, found.format)
        if found and (job := _open(request, found.format)):
            return _open_or_compress(request, found.format, job) if request.compares else job
    if request.compares:
        return _find_smallest(request)
    return _compress(request)


def as_tar(request: Request) -> Request:
    """The request for a folder, as one for the tar of that folder."""
    from ..formats.tar.writer import tar_of

    files = [(entry, file.size) for entry, file in request.files()]
    tar = tar_of(files, request.file)
    return request._replace(file=tar, name=f"{request.name}.tar", entries=None, note=IN_A_TAR)


def _find_smallest(request: Request) -> Steps[Ending]:
    """Ask again with the preset that gives the least."""
    preset, _ = yield from _compare(request)
    return Fallback(request.intent, request.note, preset)


def _open_or_compress(request: Request, format: Format, job: Steps[Ending]) -> Steps[Ending]:
    """Open a file. If it is only looked into, as a document is, compress it where that pays."""
    ending = yield from job
    if not isinstance(ending, Outcome) or ending.action != "inspect":
        return ending
    preset, size = yield from _compare(request)
    if size < (1 - request.worthwhile) * request.file.size:
        return Fallback("compress", request.note, preset)
    yield from _open(request, format) or ()  # again, so that its own trees are the ones shown
    return ending


def _compare(request: Request) -> Steps[tuple[str, int]]:
    """Measure each preset that may give the least. Return the one that does, and its size."""
    from .estimate import estimate_size  # which runs requests in its turn

    size, presets = request.file.size, contenders()
    request.check_input_size()
    effort = sum(choose(preset, folder=False)[1].effort for preset in presets)
    yield Start("Comparing formats for", size, effort=size * effort)
    sizes = dict(request.sizes)
    for number, preset in enumerate(presets, 1):
        if preset not in sizes:
            sizes[preset], _ = estimate_size(request._replace(preset=preset))
            yield Output(done=size * number // len(presets))
    least = min([*presets, *sizes], key=sizes.__getitem__)
    return least, sizes[least]


def _list(request: Request) -> Job:
    """The job that lists an archive. Any other file has no members."""
    file = request.file
    found = detect(file.read(0, OPENING_SIZE))
    if found and found.format.archive:
        return (
            yield from list_members(file, request.name, found.format, MAX_MEMBERS, request.encoding)
        )
    return Outcome("inspect", "", file.size, file.size)


def _compress(request: Request) -> Job:
    folder, original = request.entries is not None, request.file.size
    format, preset = choose(request.preset, request.goal, folder=folder)
    if folder and format is not ARCHIVE_FORMAT:
        request, folder = as_tar(request), False
    file, name, verify = request.file, request.name, request.verify
    request.check_input_size()
    if format is ARCHIVE_FORMAT:
        from .pack import pack

        count, store = len(request.entries or [name]), request.intent == "bundle"
        job = pack(request.files(), file.size, count, name, verify=verify, store=store)
    else:
        job = compress(file.chunks(), file.size, name, format, preset.alphabet, verify=verify)
    outcome = yield from job
    notes = filter(None, [*outcome.notes, request.note, NO_LINKS_OR_MODES * folder])
    return outcome._replace(original=original, notes=tuple(notes))


def _open(request: Request, format: Format) -> Steps[Ending] | None:
    """The job for a file of this format, or None if all that can be done is to compress it."""
    file, name = request.file, request.name
    if format.reader:
        return _restore(request, format, CodedFile("input", name, format.name))
    if format.archive and request.intent == "extract":
        archive = open_archive(
            file, format, max_members=MAX_MEMBERS, encoding=request.encoding, salvage=TruncatedError
        )
        member = archive.members[request.member]
        request.check_size(member.size, "This member")
        return extract_member(archive, member, format)
    if format.archive:
        return list_members(file, name, format, MAX_MEMBERS, request.encoding)
    if format.shrinker:
        return _shrink(request, format)
    return _inspect(request, format) if format.inspector else None


def _shrink(request: Request, format: Format) -> Steps[Ending]:
    """Make a picture's copy. For the smallest, the quick one stands in where the other fails."""
    quick, *thorough = (preset_id(format, preset) for preset in format.presets)
    by_goal = request.compares
    progressive = by_goal or request.preset in thorough
    outcome = yield from shrink_file(request.file, request.name, format, progressive=progressive)
    return (
        Fallback(request.intent, request.note, quick) if by_goal and not outcome.name else outcome
    )


def _open_by_name(request: Request, format: Format) -> Steps[Ending]:
    """Try the file as what its name says, and fall back on compressing it."""
    named, cause = parse_name(request.name), ""
    try:
        if named and format.pair:
            return (yield from _restore_pair(request, named, format.pair.max_table_size))
        if not format.has_signature and (job := _open(request, format)):
            return (yield from job)
    except (DamagedError, TruncatedError) as error:
        cause = f" If it was meant to be one: {error}."
    note = f"It is named like a .{format.name} file but does not read as one, so it was compressed."
    return Fallback("compress", note + cause, request.preset)


def _restore_pair(request: Request, named: ParsedName, max_table_size: int) -> Steps[Ending]:
    file, format = request.file, named.format
    middle = file.size - (request.partner[1] if request.partner else 0)
    own, other = file.part(0, middle), file.part(middle, file.size)
    table, payload = (own, other) if named.is_table else (other, own)
    codes = table.read(0, max_table_size + 1)
    if format.reader and (named.is_table or request.partner):
        format.reader()(OutputLimit(), codes)  # a mere namesake fails here
    if not request.partner:
        return PartnerNeeded(named.partner)
    name, half = (named.partner, 1) if named.is_table else (request.name, 0)
    coded = CodedFile("input", name, format.name, half=half, codes=codes.decode("latin-1"))
    return (yield from _restore(request._replace(file=payload), format, coded, codes))


def _restore(
    request: Request, format: Format, coded: CodedFile, table_file: bytes | None = None
) -> Job:
    file, named = request.file, parse_name(request.name)
    declared = format.declared_size()(file, request.limit) if format.declared_size else 0
    request.check_size(declared, "The size that this file declares")
    try:
        outcome = yield from restore(
            file.chunks(),
            file.size,
            named.original or "restored" if named else f"{request.name}.restored",
            format,
            table_file=table_file,
            max_size=request.limit,
            salvage=True,
            coded=coded,
            declared_size=declared,
        )
    except SizeLimitError:
        raise OverLimitError("The restored file") from None
    return outcome._replace(warning=sentence(outcome.warning))


def _inspect(request: Request, format: Format) -> Job:
    size = request.file.size
    coded = CodedFile("input", request.name, format.name, "", format.media_type)
    yield Start("Reading", size, coded)
    return Outcome("inspect", "", size, size)
