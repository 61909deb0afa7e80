"""A table as CSV, written by columns, since a model's table has millions of cells.

Each column becomes a matrix of bytes, with a row to each cell and zero bytes as padding. The matrices are put side
by side, and the padding is then deleted.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullcheck import Floats
from hullcheck.files import spreadsheet_cell

_Bytes = NDArray[np.uint8]

_ROWS_AT_ONCE = 10_000
_FIGURES = 7
_MOST_DECIMALS = 10
"""A smaller number than 0.0001 is written with an exponent."""
_POWERS = 10.0 ** np.arange(_MOST_DECIMALS + 1)


def csv_bytes(headings: Sequence[str], columns: Sequence[NDArray[Any]]) -> bytes:
    """Floats are written as by the format `.7g`, and NaN and None as empty cells."""
    # Excel recognises UTF-8 by the byte order mark.
    parts = [(",".join(map(_field, headings)) + "\n").encode("utf-8-sig")]
    for start in range(0, len(columns[0]), _ROWS_AT_ONCE):
        cells = [_cells(column[start : start + _ROWS_AT_ONCE]) for column in columns]
        for each in cells:
            each[:, -1] = ord("\n" if each is cells[-1] else ",")
        parts.append(np.hstack(cells).tobytes().translate(None, b"\0"))
    return b"".join(parts)


def _cells(column: NDArray[Any]) -> _Bytes:
    """The last byte of each cell is left free for its separator."""
    if column.dtype.kind == "f":
        return _floats(column.astype(float))
    if column.dtype.kind in "iu" and np.abs(column.astype(float)).max() < 10**_FIGURES:
        return _floats(column.astype(float))
    # Names come in runs, and each run is looked up once.
    changes = np.append(True, column[1:] != column[:-1])
    places: dict[Any, int] = {}
    runs = [places.setdefault(cell, len(places)) for cell in column[changes].tolist()]
    return _matrix(map(_field, places))[np.array(runs)[np.cumsum(changes) - 1]]


def _floats(values: Floats) -> _Bytes:
    """Five words of four bytes: the sign and seven digits, then the point and ten decimals."""
    size = np.abs(values)
    plain = (size >= 1e-4) & (size < 10**_FIGURES - 1)
    size = np.where(plain, size, 1.0)
    decimals = np.clip(_FIGURES - 1 - np.floor(np.log10(size)).astype(np.intp), 0, _MOST_DECIMALS)
    scaled = size * _POWERS[decimals]
    digits = np.rint(scaled)
    # The product is rounded already, so it cannot tell which way a near tie goes.
    plain &= np.abs(scaled - digits) < 0.499999
    digits[values == 0] = 0
    whole = np.floor(digits / _POWERS[decimals])
    fraction = ((digits - whole * _POWERS[decimals]) * _POWERS[_MOST_DECIMALS - decimals]).astype(np.int64)
    high, low = np.divmod(whole.astype(np.int32), 10_000)
    first, rest = np.divmod(fraction, 10_000_000)
    second, third = np.divmod(rest.astype(np.int32), 1000)
    indices = (high + 1000 * np.signbit(values), low + 10_000 * (high > 0))
    indices_after = (first + 1000 * (rest > 0), second + 10_000 * (third > 0), third)
    words = np.empty((len(values), 5), np.uint32)
    for place, (table, index) in enumerate(zip(_words(), (*indices, *indices_after), strict=True)):
        words[:, place] = table[index]
    cells, blank = words.view(np.uint8), np.isnan(values)
    cells[blank] = 0
    if (others := np.flatnonzero(~(plain | blank | (values == 0)))).size:
        cells[others] = _matrix((f"{each:.{_FIGURES}g}" for each in values[others].tolist()), cells.shape[1])
    return cells


@cache
def _words() -> list[NDArray[np.uint32]]:
    """The text of each word, by its digits. A second half has the minus sign, or keeps its zeros."""
    three, four = [f"{n:03}" for n in range(1000)], [f"{n:04}" for n in range(10_000)]
    texts = (
        [sign + each.lstrip("0") for sign in ("", "-") for each in three],
        [*map(str, range(10_000)), *four],
        [*(f".{each}".rstrip("0").rstrip(".") for each in three), *(f".{each}" for each in three)],
        [*(each.rstrip("0") for each in four), *four],
        [each.rstrip("0") for each in three],
    )
    return [np.array(each, "S4").view(np.uint32) for each in texts]


def _matrix(texts: Iterable[str], width: int = 0) -> _Bytes:
    encoded = [text.encode() for text in texts]
    width = width or 1 + max(map(len, encoded))
    return np.array(encoded, f"S{width}").view(np.uint8).reshape(-1, width)


def _field(cell: object) -> str:
    plain = cell.replace("\0", "") if isinstance(cell, str) else cell
    text = "" if cell is None else str(spreadsheet_cell(plain))
    return '"' + text.replace('"', '""') + '"' if any(mark in text for mark in ',"\r\n') else text
