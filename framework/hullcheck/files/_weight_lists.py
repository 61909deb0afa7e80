"""The columns of weight lists and tank lists that stand for others: counts of pieces, and ranges in one cell."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import islice

import numpy as np
from attrs import evolve

from hullcheck._model.errors import InputError, Problem
from hullcheck._model.text import Text
from hullcheck._model.units import Floats
from hullcheck.files._frames import parse_frame
from hullcheck.files._numbers import Exact, is_blank, is_number
from hullcheck.files._other_columns import is_among, spellings
from hullcheck.files._tables import MOST_PROBLEMS, TableFile
from hullcheck.files._units import is_frames, is_unit

_MASSES = ("count", "unit_mass", "total_mass")
_ROUNDING = 0.02
"""The relative tolerance between a total and the count times the mass of one piece."""
_BETWEEN = re.compile(r"(?i)[-–—~〜/;至到]|——|\.\.\.?|…|to")
_DISTANCE = re.compile(r"(-?\d+(?:[.,]\d+)*)([^\d.,-]*)")


def with_total_masses(table: TableFile) -> TableFile:
    """The table with one column `mass`, which is that of all the pieces of a row."""
    if not set(_MASSES) & set(table.columns):
        return table
    table = _without_piece_words(table)
    count, each, total, plain = (
        table.numbers(name, unit="" if name == "count" else "t", blank=np.nan)
        if name in table.columns
        else np.full(len(table), np.nan)
        for name in (*_MASSES, "mass")
    )
    has, notes = set(table.columns), []
    if "unit_mass" in has and not has & {"count", "total_mass", "mass"}:
        cause = f"the column '{table._heading('unit_mass')}' needs a column 'quantity', or else the heading 'mass'"
        raise InputError(cause, file=table.path)
    _refuse(table, count < 0, "the quantity is negative")
    if has >= {"unit_mass", "total_mass", "mass"}:
        raise InputError("has three columns of mass; put ! before the heading of one", file=table.path)
    if "unit_mass" in has and "mass" in has:
        total = plain
    elif "total_mass" in has and "mass" in has:
        each = np.where(_agree(plain, total), np.nan, plain)
        count = count if "count" in has else np.ones(len(table))
    elif "mass" in has:
        if (np.nan_to_num(count, nan=1) == 1).all():
            return table._replaced({}, _MASSES)
        each, count = plain, np.nan_to_num(count, nan=1)
        notes.append(_multiplied(table))
    product = count * each
    names = ", ".join(f"'{table._heading(name)}'" for name in (*_MASSES, "mass") if name in has)
    differs = np.isfinite(product + total) & ~_agree(product, total)
    _refuse(
        table, differs, f"the columns {names} disagree: the total is not the quantity times one piece's mass"
    )
    mass = np.where(np.isnan(total), product, total)
    cells = ["" if np.isnan(value) else Exact(f"{value:.15g} t") for value in mass]
    return table._replaced({"mass": (cells, "t")}, _MASSES, notes)


def _without_piece_words(table: TableFile) -> TableFile:
    """The headings "qty (pcs)" and "mass (kg/pc)", as "qty" and "unit mass (kg)"."""
    units, pieces = dict(table._units), spellings()["pieces"]
    if is_among(units.get("count", ""), pieces + spellings()["measures"]):
        units["count"] = ""
    cells, index = dict(table._cells), dict(table._index)
    for name in ("unit_mass", "mass") if "unit_mass" not in cells else ("unit_mass",):
        unit, _, piece = units.get(name, "").partition("/")
        if piece and is_among(piece, pieces):
            cells["unit_mass"], index["unit_mass"], units["unit_mass"] = cells.pop(name), index[name], unit
    return evolve(table, cells=cells, index=index, units=units)


def _multiplied(table: TableFile) -> str:
    mass, count = table._heading("mass"), table._heading("count")
    if table._has_totals:
        cause = (
            f"'{mass}' may be the mass of one piece, or of all in '{count}'; name it 'unit mass' or 'total "
            "mass'"
        )
        raise InputError(cause, file=table.path)
    return Text(
        "{file}: '{mass}' is taken as the mass of one piece, and is multiplied by '{count}'. To say which "
        "it is, name the column 'unit mass' or 'total mass'.",
        file=table.path.name,
        mass=mass,
        count=count,
    )


def _agree(one: Floats, other: Floats) -> np.typing.NDArray[np.bool_]:
    return np.isclose(one, other, rtol=_ROUNDING, atol=0.005)


def _refuse(table: TableFile, faulty: np.typing.NDArray[np.bool_], cause: str) -> None:
    if faulty.any():
        raise InputError.of(table.problem(row, cause) for row in np.flatnonzero(faulty)[:MOST_PROBLEMS])


def with_ends(table: TableFile, ends: tuple[str, str]) -> TableFile:
    """The table with its column of ranges, such as "#30-#70", as the two columns `ends`."""
    has = set(table.columns)
    if (
        "x" in has
        and not has & set(ends)
        and not any(re.search(r"[;；,\[]", cell) for cell in table.text("x"))
    ):
        ranges = [_ends(cell, is_frames(table.unit("x")), table.unit("x") or "m") for cell in table.text("x")]
        if all(ranges):
            return table._replaced(_by_end(ranges, ends), ("x", "extent"))
    if "extent" not in has:
        return table
    heading, unit, cells = table._heading("extent"), table.unit("extent"), table.text("extent")
    if has & {*ends, "x"}:
        if "mass" in has and "lcg" not in has and any(is_number(cell) or _is_frame(cell) for cell in cells):
            cause = (
                f"the column '{heading}' may be the weights' centres; name it 'lcg', or put ! before its "
                "heading"
            )
            raise InputError(cause, file=table.path)
        note = Text("{file}: the column '{name}' is not read.", file=table.path.name, name=heading)
        return table._replaced({}, ("extent",), [note])
    in_frames = is_frames(unit) or (not unit and bool(re.search(r"(?i)\bfr|肋", heading)))
    ranges = [("", "") if is_blank(cell) else _ends(cell, in_frames, unit) for cell in cells]

    def problems() -> Iterator[Problem]:
        for row in (row for row, found in enumerate(ranges) if not found):
            cause = "is not a range of frames such as '#30-#70', or of distances such as '21-49 m'"
            yield table.problem(row, f"'{cells[row][:80]}' in column '{heading}' {cause}")

    if not all(ranges):
        raise InputError.of(islice(problems(), MOST_PROBLEMS))
    return table._replaced(_by_end(ranges, ends), ("extent",))


def _by_end(ranges: list[tuple[str, str] | None], ends: tuple[str, str]) -> dict[str, tuple[list[str], str]]:
    return {name: ([each[index] for each in ranges if each], "m") for index, name in enumerate(ends)}


def _ends(cell: str, in_frames: bool, unit: str) -> tuple[str, str] | None:
    """The two ends, each as a frame or with its unit, if the cell can be split in only one way."""
    text = "".join(unicodedata.normalize("NFKC", cell[:100]).replace("−", "-").split())
    found = set()
    for start in range(1, len(text)):
        for stop in range(start + 1, min(start + 4, len(text))):
            if _BETWEEN.fullmatch(text[start:stop]):
                found.add(_positions(text[:start], text[stop:], in_frames, unit))
    found.discard(None)
    return found.pop() if len(found) == 1 else None


def _positions(first: str, second: str, in_frames: bool, unit: str) -> tuple[str, str] | None:
    sides = [first, second]
    distances = [_DISTANCE.fullmatch(side) for side in sides]
    own = [each[2] for each in distances if each and each[2] and is_unit(each[2]) and not is_frames(each[2])]
    if (own or (unit and not in_frames)) and not any(map(_is_frame, sides)):
        texts = [f"{each[1]} {each[2] or (own or [unit])[0]}" for each in distances if each]
    else:
        in_frames = in_frames or any(map(_is_frame, sides))
        texts = [_as_frame(side) for side in sides if _is_frame(side, in_frames)]
    if re.fullmatch(r"(?i)a\.?p\.?|[尾艉]垂线", first):
        texts.insert(0, "0 m")
    return (texts[0], texts[1]) if len(texts) == 2 else None


def _is_frame(text: str, bare: bool = False) -> bool:
    try:
        return parse_frame(text, bare) is not None
    except ValueError:
        return False


def _as_frame(text: str) -> str:
    return text if _is_frame(text) else f"Fr {text}"
