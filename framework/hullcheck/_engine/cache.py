"""Keeps slow results on disk, under a hash of everything that they depend on."""

import contextlib
import hashlib
import io
import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import attrs
import numpy as np
import platformdirs
from numpy.typing import NDArray

from hullcheck._engine.output import write_atomically
from hullcheck._model.origin import is_origin

Arrays = Mapping[str, NDArray[Any]]

_MOST_BYTES_PER_STEP = 10**9


def cached(namespace: str, inputs: object, compute: Callable[[], Arrays]) -> Arrays:
    """The result of `compute()`, or the stored result for equal `inputs`. A damaged entry is computed again."""
    folder = os.environ.get("HULLCHECK_CACHE") or platformdirs.user_cache_dir("hullcheck", appauthor=False)
    key = _fingerprint(inputs)
    path = Path(folder, namespace, f"{key.hex()}.cache")
    with contextlib.suppress(OSError):
        stored = path.read_bytes()
        if stored[:32] == hashlib.sha256(key + stored[32:]).digest():
            with np.load(io.BytesIO(stored[32:]), allow_pickle=False) as archive:
                return dict(archive)
    arrays: dict[str, Any] = {name: np.asarray(array) for name, array in compute().items()}
    buffer = io.BytesIO()
    np.savez(buffer, **arrays)
    # A cache that cannot be written costs only time.
    with contextlib.suppress(OSError):
        write_atomically({path: hashlib.sha256(key + buffer.getvalue()).digest() + buffer.getvalue()})
        _prune(path.parent)
    return arrays


def _prune(folder: Path) -> None:
    """Drop a step's oldest entries once they exceed the limit."""
    entries = [(path.stat(), path) for path in folder.glob("*.cache")]
    total = 0
    for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime_ns):
        total += status.st_size
        if total > _MOST_BYTES_PER_STEP:
            path.unlink()


def _fingerprint(value: Any) -> bytes:
    if isinstance(value, np.ndarray) and not value.dtype.hasobject:
        parts = [repr((value.dtype, value.shape)).encode(), value.tobytes()]
    elif attrs.has(type(value)):
        fields = (field for field in attrs.fields(type(value)) if not is_origin(field))
        parts = [_fingerprint(getattr(value, field.name)) for field in fields]
    elif isinstance(value, Mapping):
        parts = sorted(_fingerprint(item) for item in value.items())
    elif isinstance(value, tuple | list):
        parts = [_fingerprint(item) for item in value]
    elif value is None or isinstance(value, str | bytes | int | float | complex | np.generic):
        parts = [repr(value).encode()]
    else:
        raise TypeError(f"a {type(value).__name__} cannot key the cache")
    return hashlib.sha256(b"".join([type(value).__name__.encode(), *parts])).digest()
