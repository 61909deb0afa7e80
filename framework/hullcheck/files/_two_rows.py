"""Joins headings that are in two rows, as where "Centre of gravity" heads "LCG", "TCG" and "VCG"."""

import re

from attrs import evolve

from hullcheck.files._layout import Wanted, units_row
from hullcheck.files._other_columns import is_among, spellings
from hullcheck.files._sheet import Sheet
from hullcheck.files._units import is_frames, is_unit, split_heading


def with_joined_headings(sheet: Sheet, header: int, named: int, wanted: Wanted) -> tuple[Sheet, int, int]:
    """The sheet, its row of headings and how many wanted columns that names, with two such rows made one."""
    for top in (header, header - 1) if named and not wanted.keep_others else ():
        if not 0 <= top < len(sheet) - 1 or units_row(sheet, top + 1) is not None:
            continue
        upper, lower = sheet.row(top), sheet.row(top + 1)
        spans = any(below and not above for above, below in zip(upper, lower, strict=True))
        if not spans or any(re.match(r"[-+#.]?\d", cell) for cell in (*upper, *lower)):
            continue
        joined = _joined(upper, lower, wanted)
        count = len(wanted.given(wanted.match(cell)[0] for cell in joined if cell))
        if count > named or (count == named and top == header and sum(map(bool, lower)) > 1):
            start, width = top * sheet.width, sheet.width
            one_row = evolve(
                sheet,
                cells=[*sheet.cells[:start], *joined, *sheet.cells[start + 2 * width :]],
                lines=[*sheet.lines[: top + 1], *sheet.lines[top + 2 :]],
                lengths=[*sheet.lengths[: top + 1], *sheet.lengths[top + 2 :]],
            )
            return one_row, top, count
    return sheet, header, named


def _joined(upper: list[str], lower: list[str], wanted: Wanted) -> list[str]:
    """A heading over several columns is written in the first of them."""
    headings, group = [], ""
    for above, below in zip(upper, lower, strict=True):
        group = above or (group if below else "")
        headings.append(_heading(group, below, wanted) if group and below else above or below)
    return headings


def _heading(group: str, own: str, wanted: Wanted) -> str:
    words = spellings()["two_rows"]
    (group_name, group_unit), (name, unit) = split_heading(group), split_heading(own)
    if is_unit(bare := own.strip("()[]（） ")):
        return f"{group} ({bare})"
    if is_frames(group) and not unit:
        return f"{own} ({group})"
    if is_among(own, words["levers"]):
        name = group_name
    elif is_among(group, words["centres"]) and wanted.match(own)[0] not in ("lcg", "vcg"):
        name = name if is_among(own, words["transverse"] + words["moments"]) else f"CG {name}"
    elif not is_among(group, words["centres"] + words["neutral"]) and not is_among(own, words["moments"]):
        name = f"{group_name} {name}"
    return f"{name} ({unit or group_unit})" if unit or group_unit else name
