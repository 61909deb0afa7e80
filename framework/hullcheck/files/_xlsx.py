"""Reads the cells of a workbook."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from attrs import evolve

from hullcheck._model.errors import InputError, suggest
from hullcheck.files._limits import LIMITS
from hullcheck.files._numbers import Exact
from hullcheck.files._sheet import Sheet, most_rows

_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3})(\d{1,7}):([A-Z]{1,3})(\d{1,7})"')
_EMPTY_FORMULA = re.compile(
    rb'<c r="(\w+)"(?![^>]*t="str")[^>]*+><f[^>]*+>(?:[^<]*+</f>)?(?:<v ?/>|<v>(0?)</v>)?</c>'
)


def read_workbook(content: bytes, path: Path, name: str | None, limit: str = "rows") -> list[Sheet]:
    """The worksheet of that name, or else every one that is not hidden. Each is read until it passes `limit`."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            # They are about styles and drawings, which we do not read.
            warnings.simplefilter("ignore")
            LIMITS.check("xlsx_size", sum(part.file_size for part in archive.infolist()), file=path)
            return list(_sheets(content, archive, path, name, limit))
    except InputError:
        raise
    except Exception as error:  # A damaged archive surfaces as nearly any kind of error.
        cause = f"is damaged, or is not an xlsx workbook ({type(error).__name__}: {error})"
        raise InputError(cause, file=path) from None


def _sheets(
    content: bytes, archive: zipfile.ZipFile, path: Path, name: str | None, limit: str
) -> Iterator[Sheet]:
    import openpyxl
    from openpyxl.utils import column_index_from_string as index

    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    chosen = [each for each in book.worksheets if each.sheet_state == "visible"]
    if name is not None:
        chosen = [each for each in book.worksheets if each.title.casefold() == name.casefold()]
        if not chosen:
            raise InputError(f"has no sheet '{name}'; {suggest(name, book.sheetnames)}", file=path)
    # Programs that cannot compute a formula may save 0 as its value, and ask for it to be computed on opening.
    never_computed = b'fullCalcOnLoad="1"' in b"".join(
        archive.read(part) for part in archive.namelist() if part.endswith("workbook.xml")
    )
    for worksheet in chosen:
        # openpyxl's quick mode reports neither merged cells nor formulas without a value.
        xml = archive.read(worksheet._worksheet_path)
        merged = tuple(
            (column - 1, int(top), int(bottom))
            for left, top, right, bottom in _MERGED.findall(xml)
            if top != bottom
            for column in {index(left.decode()), index(right.decode())}
        )
        uncomputed = {
            cell.decode() for cell, zero in _EMPTY_FORMULA.findall(xml) if never_computed or not zero
        }
        rows = islice(_rows(worksheet, uncomputed, path), most_rows(limit) + 1)
        sheet = Sheet.of(path, rows, name=worksheet.title, merged=merged)
        yield evolve(sheet, lengths=())


def _rows(worksheet: Any, uncomputed: set[str], path: Path) -> Iterator[tuple[int, list[str]]]:
    # Some programs state a sheet's size wrongly, which would cut rows off.
    worksheet.reset_dimensions()
    for number, row in enumerate(worksheet.iter_rows(), 1):
        LIMITS.check("rows", number, file=path)
        cells = [_text(cell, uncomputed) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def _text(cell: Any, uncomputed: set[str]) -> str:
    value = cell.value
    if not value and uncomputed and getattr(cell, "coordinate", "") in uncomputed:
        return "#a formula with no saved value: open the workbook and save it"
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        if cell.has_style and "%" in cell.number_format:
            return Exact(f"{100 * value:.15g}%")
        return Exact(repr(value).removesuffix(".0"))
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    return str(value)
