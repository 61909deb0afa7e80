"""Opens and decodes files."""

import contextlib
import hashlib
import io
import stat
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from pathlib import Path
from typing import Any, BinaryIO

from hullcheck._model.errors import InputError
from hullcheck._model.text import Text
from hullcheck.files._encoding import decode
from hullcheck.files._limits import LIMITS
from hullcheck.files._toml import parse_toml

_CONTENTS: ContextVar[Mapping[Path, bytes] | None] = ContextVar("contents", default=None)


@contextlib.contextmanager
def with_contents(contents: Mapping[Path, bytes]) -> Iterator[None]:
    """Within it, this thread reads these files with these contents, whatever is on the disk."""
    token = _CONTENTS.set(
        {**(_CONTENTS.get() or {}), **{path.resolve(): each for path, each in contents.items()}}
    )
    try:
        yield
    finally:
        _CONTENTS.reset(token)


@contextlib.contextmanager
def _opened(path: Path, limit: str = "file_size") -> Iterator[BinaryIO]:
    if (contents := _CONTENTS.get()) and (content := contents.get(path.resolve())) is not None:
        LIMITS.check(limit, len(content), file=path)
        yield io.BytesIO(content)
        return
    try:
        status = path.stat()
        # A pipe or a device has no size to check, and may never end.
        if not stat.S_ISREG(status.st_mode):
            raise InputError("cannot be read: it is not an ordinary file", file=path)
        LIMITS.check(limit, status.st_size, file=path)
        with path.open("rb") as file:
            yield file
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", file=path) from None


def read_bytes(path: Path) -> bytes:
    """A file's content. One that is absent, unreadable or past the size limit is refused."""
    with _opened(path) as file:
        return file.read()


def read_text(path: Path) -> str:
    """A file's text, from UTF-8, UTF-16, GB18030 or a Windows code page, with `\\n` for every line end."""
    return decoded(read_bytes(path), path)[0]


def decoded(content: bytes, path: Path) -> tuple[str, tuple[str, ...]]:
    """The text in the content of `path`, and a warning if its encoding was guessed."""
    try:
        text, guessed = decode(content)
    except InputError as error:
        raise error.in_file(path) from None
    warning = Text(
        "{file} is not UTF-8, and is read in the encoding {encoding}. If names look wrong, save it as UTF-8.",
        file=path.name,
        encoding=guessed,
    )
    return text, (warning,) if guessed else ()


def read_toml(path: Path) -> dict[str, Any]:
    with _opened(path, "toml_size") as file:
        text, _ = decoded(file.read(), path)
    try:
        return parse_toml(text, str(path))
    except InputError as error:
        raise error.in_file(path) from None


def digest(path: Path) -> str:
    """The SHA-256 of a file."""
    checksum = hashlib.sha256()
    with _opened(path) as file:
        while block := file.read(1 << 20):
            checksum.update(block)
    return checksum.hexdigest()
