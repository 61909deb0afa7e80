"""Writes the output folder. No file is ever left half written, and no old report looks current."""

import contextlib
import os
import shutil
import uuid
from collections.abc import Mapping
from pathlib import Path

MANIFEST = ".hullcheck-files"
PREVIOUS = "previous"
NOTICE = "OUT-OF-DATE.txt"


def write_atomically(files: Mapping[Path, bytes]) -> None:
    """Write all the files, or none. Each is written under a temporary name, and then all are renamed."""
    _commit(files, {})


def _commit(files: Mapping[Path, bytes], moves: Mapping[Path, Path]) -> None:
    """Write `files`, and move each file of `moves` to its new place. After a failure, nothing is changed."""
    staged = {_beside(path): path for path in files}
    steps = staged | dict(moves)
    spares: dict[Path, Path] = {}
    try:
        for target in steps.values():
            target.parent.mkdir(parents=True, exist_ok=True)
        for part, path in staged.items():
            part.write_bytes(files[path])
            with contextlib.suppress(OSError):
                shutil.copymode(path, part)
        _move_all(steps, spares, staged)
    finally:
        for leftover in (*staged, *spares.values()):
            with contextlib.suppress(OSError):
                leftover.unlink()


def _move_all(steps: Mapping[Path, Path], spares: dict[Path, Path], staged: Mapping[Path, Path]) -> None:
    """`spares` receives a backup of each file that is replaced, so that it can be restored."""
    begun = []
    for source, target in steps.items():
        try:
            if len(steps) > 1 and target.is_file():
                spares[target] = _beside(target)
                _duplicate(target, spares[target])
            begun.append((source, target))
            source.replace(target)
        except BaseException as error:
            _undo(begun if len(steps) > 1 else [], spares)
            if not isinstance(error, OSError):
                raise
            remedy = (
                "close it if another program has it open" if not target.is_dir() else "rename that folder"
            )
            cause = f"cannot be replaced ({error.strerror or error}), so no file is changed; {remedy}"
            raise OSError(error.errno, cause, str(staged.get(source, source))) from error


def _undo(moves: list[tuple[Path, Path]], spares: Mapping[Path, Path]) -> None:
    for source, target in reversed(moves):
        with contextlib.suppress(OSError):
            if not source.exists():
                target.replace(source)
                if target in spares:
                    spares[target].replace(target)


def _beside(path: Path) -> Path:
    return path.with_name(f".{path.name}.{uuid.uuid4().hex[:8]}.part")


def _duplicate(path: Path, spare: Path) -> None:
    # On Windows the second name of an open file could not be deleted again.
    if os.name != "nt":
        with contextlib.suppress(OSError):
            spare.hardlink_to(path)
            return
    shutil.copy2(path, spare)


def publish(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    """Make `files` the folder's outputs. Earlier outputs that they do not replace move to `previous/`."""
    for name in files:
        if not _is_inside(name):
            raise ValueError(f"the output '{name}' would be outside the output folder")
    earlier = _listed(folder)
    contents = {folder / name: content for name, content in files.items()}
    # The list keeps the earlier names until they have moved, in case the process is killed.
    manifest = {folder / MANIFEST: "\n".join({*files, *earlier}).encode()}
    _set_aside(folder, [name for name in earlier if name not in files], manifest | contents)
    write_atomically({folder / MANIFEST: "\n".join(files).encode()})
    return list(contents)


def retire(folder: Path) -> bool:
    """After a refused run, move the earlier outputs to `previous/`. True if any moved.

    If one cannot be moved, all stay, with a notice beside them.
    """
    earlier = _listed(folder)
    try:
        _set_aside(folder, earlier, {})
    except OSError:
        mark_out_of_date(folder)
        return False
    return bool(earlier)


def mark_out_of_date(folder: Path) -> bool:
    """After a run that did not finish, put a notice beside the earlier outputs. True if there were any."""
    if earlier := _listed(folder):
        with contextlib.suppress(OSError):
            (folder / NOTICE).write_text(
                "The last run did not finish. These files are from an earlier one.\n"
            )
    return bool(earlier)


def _is_inside(name: str) -> bool:
    return bool(name) and not Path(name).anchor and ".." not in Path(name).parts


def _listed(folder: Path) -> list[str]:
    try:
        names = (folder / MANIFEST).read_text("utf-8").splitlines()
    except (OSError, ValueError):
        return []
    return [name for name in names if _is_inside(name) and (folder / name).is_file()]


def _set_aside(folder: Path, names: list[str], written: Mapping[Path, bytes]) -> None:
    _commit(written, {folder / name: folder / PREVIOUS / name for name in names})
    if (folder / NOTICE).is_file():
        (folder / NOTICE).unlink()
