"""Static element results from Nastran's binary OUTPUT2 file.

The file is a run of Fortran records. A record of one word is a marker. A positive marker announces
that many words of data; a negative one ends a logical record; zero ends a table, or the file.
In a matrix the data is one word longer than announced, as it begins with the number of its row.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO, Literal

import numpy as np

from hullcheck import InputError
from hullcheck.files import LIMITS
from hullcheck_imported_stress._nastran.results import Block, Kind

_HEADING_BYTES = 4 * 146
_STATICS, _FORCES, _STRESSES, _REAL = 1, 4, 5, 1
_STRAIN_BITS, _MATERIAL_AXES_BIT = 0b1010, 0b10000

_CENTRE = [1, 2, 3, 4, 9, 10, 11, 12]
_CENTRE_AND_CORNERS = [column + 2 for column in _CENTRE]

# By table code, element type and words to an element: the kind, its values' columns, its first grid's.
_LAYOUTS: dict[tuple[int, int, int], tuple[Kind, list[int], int | None]] = {
    (_STRESSES, 33, 17): ("quadrilateral", _CENTRE, None),
    (_STRESSES, 228, 17): ("quadrilateral", _CENTRE, None),
    (_STRESSES, 144, 87): ("quadrilateral", _CENTRE_AND_CORNERS, 19),
    (_STRESSES, 64, 87): ("quadrilateral", _CENTRE_AND_CORNERS, 19),
    (_STRESSES, 82, 87): ("quadrilateral", _CENTRE_AND_CORNERS, 19),
    (_STRESSES, 74, 17): ("triangle", _CENTRE, None),
    (_STRESSES, 227, 17): ("triangle", _CENTRE, None),
    (_STRESSES, 70, 70): ("triangle", _CENTRE_AND_CORNERS, 19),
    (_STRESSES, 75, 70): ("triangle", _CENTRE_AND_CORNERS, 19),
    (_STRESSES, 34, 16): ("bar", [5], None),
    (_STRESSES, 1, 5): ("rod", [1], None),
    (_STRESSES, 3, 5): ("rod", [1], None),
    (_STRESSES, 10, 5): ("rod", [1], None),
    (_STRESSES, 2, 111): ("beam", [3, 4, 5, 6], 1),
    (_FORCES, 2, 100): ("beam force", [7], 1),
}


def read_op2(path: Path) -> Iterator[Block]:
    size = path.stat().st_size
    LIMITS.check("file_size", size, file=path)
    with path.open("rb") as file:
        reader = _RecordReader(file, path, size)
        while (name := reader.next_table()) is not None:
            records = reader.records(keep=name.startswith((b"OES", b"OEF")))
            heading = None
            for record in records:
                if heading is None:
                    heading = record if len(record) == _HEADING_BYTES else None
                else:
                    yield from _block(reader, heading, record)
                    heading = None


def _block(reader: "_RecordReader", heading: bytes, data: bytes) -> Iterator[Block]:
    approach, table, element, subcase, *_, form, width, code = reader.integers(heading)[:11].tolist()
    layout = _LAYOUTS.get((table, element, width))
    strain = table == _STRESSES and code & _STRAIN_BITS
    if layout is None or approach // 10 != _STATICS or form != _REAL or strain or not data:
        return
    if len(data) % (4 * width):
        raise reader.error(f"the results of subcase {subcase} stop within an element, so the file is damaged")
    kind, columns, grid = layout
    words = reader.integers(data).reshape(-1, width)
    with np.errstate(invalid="ignore"):
        values = words.view(words.dtype.byteorder + "f4")[:, columns].astype(float)
    yield Block(
        file=reader.path,
        kind=kind,
        subcase=subcase,
        # The last digit tells where the output was sent.
        ids=words[:, 0].astype(np.int64) // 10,
        values=values,
        grids=np.zeros(len(words), np.int64) if grid is None else words[:, grid].astype(np.int64),
        material_axes=bool(code & _MATERIAL_AXES_BIT),
    )


class _RecordReader:
    def __init__(self, file: BinaryIO, path: Path, size: int) -> None:
        self.path = path
        self._file, self._size = file, size
        start = file.read(4)
        file.seek(0)
        if start in (b"\x08\0\0\0", b"\0\0\0\x08"):
            raise InputError("OP2 files of 64-bit words are not read; give the F06", file=path)
        if start not in (b"\x04\0\0\0", b"\0\0\0\x04"):
            raise InputError("this is not a binary OP2 file", file=path)
        self._order: Literal["little", "big"] = "little" if start[0] else "big"

    def error(self, cause: str) -> InputError:
        return InputError(cause, file=self.path, place=f"byte {self._file.tell()}")

    def integers(self, data: bytes) -> np.typing.NDArray[np.int32]:
        return np.frombuffer(data, "<i4" if self._order == "little" else ">i4")

    def next_table(self) -> bytes | None:
        """The next table's name, or None at the end of the file."""
        words = self._marker()
        if words == 0 and self._file.tell() < self._size:
            raise self.error("data follows the end mark, so the file is damaged")
        return self._record(words, keep=True) if words else None

    def records(self, keep: bool) -> Iterator[bytes]:
        """The table's logical records, each without the word that opens it. Unwanted ones are skipped."""
        parts: list[bytes] = []
        while words := self._marker():
            if words > 0:
                parts.append(self._record(words, keep))
            else:
                if keep:
                    yield b"".join(parts[1:])
                parts = []

    def _marker(self) -> int:
        return int.from_bytes(self._record(1, keep=True), self._order, signed=True)

    def _record(self, words: int, keep: bool) -> bytes:
        size, stated = 4 * words, int.from_bytes(self._file.read(4), self._order)
        if not keep and stated == size + 4:
            size = stated
        if self._file.tell() + size + 4 > self._size:
            raise self.error("the file ends within a table, so it is cut short")
        self._require_length(stated, size)
        if keep:
            data = self._file.read(size)
        else:
            data = b""
            self._file.seek(size, 1)
        self._require_length(int.from_bytes(self._file.read(4), self._order), size)
        return data

    def _require_length(self, stated: int, size: int) -> None:
        if stated != size:
            raise self.error("a record's length is wrong, so the file is damaged")
