"""Runs inside Pyodide at build time, since most of its start would go on compiling source.

`runtime.js` has just started Python the way that the page does. What that and the rest of our
package import is all that the page needs of the standard library, and the rest is left out.
"""

import base64
import hashlib
import importlib.util
import marshal
import sys
import zipfile
from pathlib import Path

from huffleaf.formats.archive import CODE_PAGES

# Imported only for a snapshot, when an error is being reported, or when a codec is first used.
_IMPORTED_LATER = (
    "pkgutil",
    "traceback",
    "linecache",
    "encodings.ascii",
    "encodings.latin_1",
    *(f"encodings.{name}" for name in CODE_PAGES),
)
_NEVER_IMPORTED = ("pyodide/console.py",)
_COMMAND_LINE = ("huffleaf/cli/", "huffleaf/__main__.py")
_PYODIDE = ("pyodide/", "_pyodide/")
_UNCHECKED_HASH = (1).to_bytes(4, "little")


def write_stdlib(target: str) -> None:
    stock = str(Path(base64.__file__).parent)
    for name in (*_IMPORTED_LATER, *_our_modules()):
        importlib.import_module(name)
    # A frozen module such as `os` is inside the interpreter, whatever its __file__ says.
    specs = [getattr(module, "__spec__", None) for module in list(sys.modules.values())]
    used = {spec.origin for spec in specs if spec}
    files = {
        name + "c": _bytecode(source, name)
        for name, source in _read(stock).items()
        if f"{stock}/{name}" in used or (name.startswith(_PYODIDE) and name.endswith(".py"))
        if name not in _NEVER_IMPORTED
    }
    _write(target, files, zipfile.ZIP_STORED)  # the browser inflates it, sooner than Python would


def _our_modules() -> list[str]:
    """Many are imported only on demand. The page has no use for the command line."""
    package = Path(sys.modules["huffleaf"].__path__[0])
    paths = [path.relative_to(package.parent).as_posix() for path in package.rglob("*.py")]
    names = [path.removesuffix(".py") for path in paths if not path.startswith(_COMMAND_LINE)]
    return [name.replace("/", ".").removesuffix(".__init__") for name in names]


def write_micropip(source: str, target: str) -> None:
    """Only ever imported from, so it needs no source, and only the modules that an install uses."""
    paths = [getattr(module, "__file__", None) or "" for module in list(sys.modules.values())]
    used = {path.partition("micropip.whl/")[2] for path in paths}
    files = _read(source)
    kept = {name + "c": _bytecode(files[name], name) for name in files if name in used}
    # A folder with no __init__.py is a package only if the zip lists it.
    kept |= {name: b"" for name in files if name.endswith("/")}
    _write(target, kept, zipfile.ZIP_DEFLATED)


def write_wheel(source: str, target: str, bytecode_name: str) -> None:
    """The wheel without its command line, and with one more file, a zip of its bytecode.

    As one file, that compresses better, installs sooner, and is all that a later worker needs.
    The source stays, so that this is a pure-Python package for any interpreter.
    """
    files = {
        name: content
        for name, content in _read(source).items()
        if not name.startswith(_COMMAND_LINE) and not name.endswith("/entry_points.txt")
    }
    compiled = {name + "c": _bytecode(files[name], name) for name in files if name.endswith(".py")}
    _write(target, compiled, zipfile.ZIP_STORED)
    (record,) = (name for name in files if name.endswith(".dist-info/RECORD"))
    del files[record]
    files[bytecode_name] = Path(target).read_bytes()
    files[record] = "".join([*map(_record_line, files, files.values()), f"{record},,\n"]).encode()
    _write(target, files, zipfile.ZIP_DEFLATED)


def _record_line(name: str, content: bytes) -> str:
    """A file's line in a wheel's RECORD."""
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def _bytecode(source: bytes, name: str) -> bytes:
    # Docstrings are a quarter of the download. Pyodide's own modules read theirs.
    optimize = 0 if name.startswith(_PYODIDE) else 2
    code = compile(source, name, "exec", dont_inherit=True, optimize=optimize)
    header = importlib.util.MAGIC_NUMBER + _UNCHECKED_HASH + importlib.util.source_hash(source)
    return header + marshal.dumps(code)


def _read(path: str) -> dict[str, bytes]:
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _write(path: str, files: dict[str, bytes], method: int) -> None:
    Path(path).parent.mkdir(exist_ok=True)
    with zipfile.ZipFile(path, "w") as archive:
        for name in sorted(files):
            # A bare ZipInfo has a fixed date, so the same input gives the same address.
            archive.writestr(zipfile.ZipInfo(name), files[name], method, 9)
