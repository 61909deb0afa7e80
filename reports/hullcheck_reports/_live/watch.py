"""Tells when the ship's files have changed. It compares contents, so it does not matter how an editor saves."""

import asyncio
import contextlib
import hashlib
from collections.abc import AsyncIterator, Iterable, Mapping
from pathlib import Path

import watchfiles

_SMALL = 2_000_000
"""A file of up to this many bytes is read each time. A larger one is read if its size or its time has changed."""
_INTERVAL = 1.0
"""The seconds between looks, for folders on a network, which send no events."""


class Watch:
    """The SHA-256 of each file as it was last seen. That of a file which cannot be read is empty."""

    def __init__(self, always: Iterable[Path]) -> None:
        self._always = [path.absolute() for path in always]
        self._large: dict[Path, tuple[object, str]] = {}
        self._seen = {path: self._digest(path) for path in self._always}
        self._listing = self._list()

    def changed(self) -> list[Path]:
        """The files that differ from when they were last seen."""
        now = {path: self._digest(path) for path in self._seen}
        before, self._seen = self._seen, now
        return [path for path in now if now[path] != before[path]]

    def folders_changed(self) -> bool:
        """Whether a file has come or gone beside the ship's files. A refused ship may be waiting for it."""
        before, self._listing = self._listing, self._list()
        return before != self._listing

    def agrees(self, hashes: Mapping[Path, str]) -> bool:
        """Whether a worker read the files as they were last seen. They are all watched from now on."""
        same = [self._seen.setdefault(path.absolute(), digest) == digest for path, digest in hashes.items()]
        return all(same)

    def add(self, paths: Iterable[Path]) -> bool:
        """Watch these too. True if one is new."""
        new = {path.absolute() for path in paths} - self._seen.keys()
        self._seen |= {path: self._digest(path) for path in new}
        return bool(new)

    def keep_only(self, paths: Iterable[Path]) -> None:
        kept = {*self._always, *(path.absolute() for path in paths)}
        self._seen = {path: digest for path, digest in self._seen.items() if path in kept}

    async def events(self, stop: asyncio.Event) -> AsyncIterator[None]:
        """Yields whenever a file may have changed."""
        while not stop.is_set():
            folders = self._folders()
            changes = watchfiles.awatch(
                *folders,
                watch_filter=None,
                recursive=False,
                step=20,
                debounce=200,
                rust_timeout=int(1000 * _INTERVAL),
                yield_on_timeout=True,
                stop_event=stop,
            )
            try:
                async with contextlib.aclosing(changes):
                    async for _ in changes:
                        yield
                        if self._folders() != folders:
                            break
            except (OSError, RuntimeError):
                # The system has no more watches, or a folder has gone.
                await asyncio.sleep(_INTERVAL / 2)
                yield

    def _folders(self) -> set[Path]:
        folders = {each.parent for path in list(self._seen) for each in (path, path.resolve())}
        return {folder for folder in folders if folder.is_dir()} or {self._always[0].parent}

    def _list(self) -> set[Path]:
        names: set[Path] = set()
        for folder in {self._always[0].parent, *self._folders()}:
            with contextlib.suppress(OSError):
                names.update(each for each in folder.iterdir() if not each.name.startswith("."))
        return names

    def _digest(self, path: Path) -> str:
        try:
            if not path.is_file():
                return ""
            status = path.stat()
            stamp = status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
            if path in self._large and self._large[path][0] == stamp:
                return self._large[path][1]
            with path.open("rb") as file:
                digest = hashlib.file_digest(file, "sha256").hexdigest()
        except OSError:
            return ""
        if status.st_size > _SMALL:
            self._large[path] = stamp, digest
        return digest
