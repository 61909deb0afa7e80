"""Static element results from the printed output of Nastran and of MYSTRAN."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from hullcheck import InputError
from hullcheck.files import LIMITS
from hullcheck_imported_stress._nastran.cards import MAX_ID, parse_real
from hullcheck_imported_stress._nastran.results import Block, Kind

_MAX_LINE_LENGTH = 1000

_TITLES: dict[str, Kind] = {
    "STRESSESINQUADRILATERALELEMENTS": "quadrilateral",
    "STRESSESINTRIANGULARELEMENTS": "triangle",
    "STRESSESINBARELEMENTS": "bar",
    "STRESSESINRODELEMENTS": "rod",
    "STRESSESINBEAMELEMENTS": "beam",
    "FORCESINBEAMELEMENTS": "beam force",
}
_SPACED_TITLE = re.compile(r"(?:[A-Z] ){4}")
_SUBCASE = re.compile(r"(?:SUBCASE|SUBCOM|SYMCOM|SYM|REPCASE) +([0-9]{1,9})\b")
_NOT_STATIC = re.compile(r"(?:EIGENVALUE|TIME|FREQUENCY|LOAD STEP|ELEMENT-ID) =")
_FATAL = re.compile(r"\*\*\* (?:USER|SYSTEM) FATAL MESSAGE")

_MYSTRAN_BANNER = re.compile(r"^\s*(?:MYSTRAN Version|>> MYSTRAN BEGIN)", re.MULTILINE | re.IGNORECASE)
_MYSTRAN_SUBCASE = re.compile(r"OUTPUT FOR SUBCASE +([0-9]{1,9})")
_MYSTRAN_STRESSES = "ELEMENTSTRESSESINLOCALELEMENTCOORDINATESYSTEM"
_MYSTRAN_TYPES: dict[str, Kind] = {
    "FORELEMENTTYPEQUAD4": "quadrilateral",
    "FORELEMENTTYPEQUAD4K": "quadrilateral",
    "FORELEMENTTYPETRIA3": "triangle",
    "FORELEMENTTYPETRIA3K": "triangle",
    "FORELEMENTTYPEBAR": "bar",
    "FORELEMENTTYPEROD": "rod",
}

_Key = tuple[Kind, int, bool]
_Row = tuple[int, int, int, list[float]]


def read_f06(path: Path) -> Iterator[Block]:
    LIMITS.check("file_size", path.stat().st_size, file=path)
    with path.open(encoding="latin-1") as file:
        pages = (_MystranReader if _MYSTRAN_BANNER.search(file.read(5000)) else _PageReader)(path)
        file.seek(0)
        while text := file.readline(_MAX_LINE_LENGTH):
            subcase = pages.subcase
            pages.read(text)
            if pages.subcase != subcase:
                yield from pages.blocks()
    if not pages.ended:
        raise pages.error(f"it ends before {pages.LAST_WORDS}, so it is cut short or the run did not finish")
    yield from pages.blocks()


class _PageReader:
    """Follows the pages' headings, and gathers the rows of the tables that are needed."""

    LAST_WORDS = "END OF JOB"

    def __init__(self, path: Path) -> None:
        self.path = path
        self.subcase = 1
        self.ended = False
        self._number = 0
        self._kind: Kind | None = None
        self._static = True
        self._material_axes = self._corners = False
        self._rows: dict[_Key, list[_Row]] = defaultdict(list)
        self._beam = 0
        self._first_fibre: _Row | None = None
        self._awaits_grid: list[_Row] | None = None

    def error(self, cause: str) -> InputError:
        return InputError(cause, file=self.path, place=f"line {self._number}")

    def blocks(self) -> Iterator[Block]:
        self._require_second_fibre()
        rows, self._rows, self._awaits_grid = self._rows, defaultdict(list), None
        for (kind, subcase, material_axes), table in rows.items():
            ids, grids, lines, values = map(np.array, zip(*table, strict=True))
            yield Block(
                file=self.path,
                kind=kind,
                subcase=subcase,
                ids=ids,
                values=values,
                grids=grids,
                lines=lines,
                material_axes=material_axes,
            )

    def read(self, text: str) -> None:
        """Take a line, whose first column is the printer's carriage control."""
        self._number += 1
        body = text[1:].strip()
        if text[0] in "1\f":
            self._kind, self._static = None, True
            self.ended = self.LAST_WORDS in body
        elif not body:
            return
        elif heading := text[0] == "0" and _SUBCASE.search(text, 100):
            self.subcase = int(heading[1])
        elif body[0] in "-.0123456789":
            if self._kind:
                self._read_row(self._kind, body.split())
        elif _SPACED_TITLE.match(body):
            self._kind = _TITLES.get(body.partition("(")[0].replace(" ", "")) if self._static else None
            self._material_axes = self._corners = False
        else:
            self._read_words(body)

    def _read_words(self, body: str) -> None:
        if _FATAL.search(body):
            raise self.error("Nastran stopped here with a fatal message")
        if _NOT_STATIC.match(body):
            self._kind, self._static = None, False
        elif body.startswith(("*** ", "^^^")):
            self._kind = None
        self.ended |= self.LAST_WORDS in body
        self._material_axes |= "MATERIAL COORD" in body
        self._corners |= "GRID-ID" in body

    def _read_row(self, kind: Kind, words: list[str]) -> None:
        if kind in ("quadrilateral", "triangle"):
            self._read_plate(kind, words)
        elif kind == "rod":
            for index, word in enumerate(words):
                if word.isdecimal():
                    self._add(kind, self._id(word), 0, self._numbers(words, index + 1, 1))
        elif kind == "bar":
            if words[0].isdecimal():
                self._add(kind, self._id(words[0]), 0, self._numbers(words, 1, 7)[4:5])
        elif len(words) == 1:
            self._beam = self._id(words[0])
        elif words[0].isdecimal() and self._numbers(words, 1, 1) == [0]:
            values = self._numbers(words, 2, 6)
            self._add(kind, self._beam, self._id(words[0]), values[:4] if kind == "beam" else values[4:5])

    def _read_plate(self, kind: Kind, words: list[str]) -> None:
        """An element's centre has a row for each fibre. Rows for its corners may follow."""
        centre = len(words) > 1 and words[1].startswith("CEN")
        if centre or (words[0].isdecimal() and not self._corners):
            self._require_second_fibre()
            self._first_fibre = (self._id(words[0]), 0, self._number, self._fibre(words[1 + centre :]))
        elif words[0].isdecimal():
            self._require_second_fibre()
            if table := self._awaits_grid:
                table[-1] = (table[-1][0], self._id(words[0]), *table[-1][2:])
                self._awaits_grid = None
        elif self._first_fibre:
            element, _, line, first = self._first_fibre
            table = self._rows[kind, self.subcase, self._material_axes]
            table.append((element, 0, line, first + self._fibre(words)))
            self._first_fibre, self._awaits_grid = None, table

    def _fibre(self, words: list[str]) -> list[float]:
        if len(words) != 8:
            raise self.error(f"a plate's row has 8 numbers, but this has {len(words)}")
        return self._numbers(words, 0, 4)

    def _require_second_fibre(self) -> None:
        if self._first_fibre:
            raise self.error(f"element {self._first_fibre[0]} has stresses at one fibre only")

    def _add(self, kind: Kind, element: int, grid: int, values: list[float]) -> None:
        self._rows[kind, self.subcase, False].append((element, grid, self._number, values))

    def _id(self, word: str) -> int:
        if not word.isdecimal() or int(word) > MAX_ID:
            raise self.error(f"{word[:20]!r} is not an id")
        return int(word)

    def _numbers(self, words: list[str], start: int, count: int) -> list[float]:
        if len(words) < start + count:
            raise self.error("a result is missing from this row")
        numbers = []
        for word in words[start : start + count]:
            try:
                number = float(word)
            except ValueError:
                number = parse_real(word)
            if not math.isfinite(number):
                raise self.error(f"{word[:20]!r} is not a finite number")
            numbers.append(number)
        return numbers


class _MystranReader(_PageReader):
    """MYSTRAN has no pages. Each table has its subcase, a title, and the type of its elements above it."""

    LAST_WORDS = "MYSTRAN END"

    _title = ""

    def read(self, text: str) -> None:
        self._number += 1
        if not (body := text.strip()):
            return
        if body.startswith("*ERROR"):
            raise self.error("MYSTRAN stopped here with an error")
        if body.startswith((">>", "OUTPUT FOR ")):
            subcase = _MYSTRAN_SUBCASE.match(body)
            self._kind, self._static = None, bool(subcase)
            self.subcase = int(subcase[1]) if subcase else self.subcase
            self.ended = self.LAST_WORDS in body
        elif _SPACED_TITLE.match(body.replace("   ", " ")):
            title = body.replace(" ", "")
            of_stresses = self._static and self._title == _MYSTRAN_STRESSES
            self._kind, self._title = _MYSTRAN_TYPES.get(title) if of_stresses else None, title
        elif body.startswith(("---", "MAX", "*")):
            self._kind = None
        elif self._kind and (body[0] in "-.0123456789" or body.startswith(("GRD", "in elem"))):
            self._read_row(self._kind, body.removeprefix("in elem").split())

    def _read_plate(self, kind: Kind, words: list[str]) -> None:
        """The rows are Nastran's, but for the words that open them and the transverse shear at their end."""
        self._corners = True
        if words[0].startswith("GRD"):
            words = " ".join(words).removeprefix("GRD").split()[:9]
        elif words[1:2] in (["CENTER"], ["Anywhere"]):
            words = [words[0], "CEN", *words[2:10]]
        elif words[0].isdecimal():
            raise self.error("this row is not at the centre of its element")
        else:
            words = words[:8]
        super()._read_plate(kind, words)
