"""Element stresses from a CSV or xlsx table, with a row for each element and case."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullcheck import MEMBERS, Floats, InputError
from hullcheck.files import LIMITS, TableFile, conversion, read_table
from hullcheck.stresses import Bars, Plates, Stresses
from hullcheck_imported_stress._inputs import BEAMS, YIELD_STRESSES

_REQUIRED = ("element", "case", "member", "yield_stress")
_PLANE = ("sx", "sy", "txy")
_OPTIONAL = (*_PLANE, "axial", "thickness", "web", "web_height")
_UNITS = {"yield_stress": "N/mm²", "thickness": "mm", "web_height": "mm"}
_ALIASES = {
    "element": ["element_id", "eid", "单元", "单元号"],
    "case": ["load_case", "subcase", "工况"],
    "sx": ["sigma_x", "σx"],
    "sy": ["sigma_y", "σy"],
    "txy": ["tau_xy", "sxy", "τxy"],
    "axial": ["轴向应力"],
}
_MAX_PROBLEMS = 20


def read_stress_table(path: Path, unit: str) -> tuple[Stresses, tuple[str, ...]]:
    """The stresses, and notes on what was guessed. `unit` is that of a stress for which the table gives none."""
    units = dict.fromkeys((*_PLANE, "axial"), unit) | _UNITS
    table = read_table(path, _REQUIRED, _OPTIONAL, aliases=_ALIASES, units=units)
    if not len(table):
        raise InputError("it has no rows of stresses", file=path)
    columns = _read_columns(table)
    is_bar = np.isin(columns["member"], BEAMS)
    stress = _read_stresses(table, is_bar, unit)

    cases, case = _numbered(table.text("case"))
    _refuse(table, np.array([not name for name in cases])[case], lambda row: "the case is blank")
    ids, first, element = np.unique(_read_ids(table), return_index=True, return_inverse=True)
    LIMITS.check("cells", len(cases) * len(ids), file=path, place="its elements times its cases")
    _require_consistent(table, columns, first[element], case * len(ids) + element)

    by_case = np.full((len(cases), len(ids), 4), np.nan)
    by_case[case, element] = stress
    bar, plate = is_bar[first], ~is_bar[first]
    of_plates = {name: column[first[plate]] for name, column in columns.items()}
    webs = np.char.add(np.char.add(of_plates["member"], " "), of_plates["web"])
    stresses = Stresses(
        source=path.name,
        cases=cases,
        plates=Plates(
            ids=ids[plate],
            member=of_plates["member"],
            yield_stress=of_plates["yield_stress"],
            stress=by_case[:, plate, :3],
            thickness=of_plates["thickness"],
            web_cut=np.where(of_plates["web"] == "", -1, np.unique(webs, return_inverse=True)[1]),
            web_share=of_plates["web_height"],
        ),
        bars=Bars(
            ids=ids[bar],
            member=columns["member"][first[bar]],
            yield_stress=columns["yield_stress"][first[bar]],
            axial=by_case[:, bar, 3],
        ),
    )
    return stresses, table.notes


def _refuse(table: TableFile, faulty: NDArray[np.bool_], cause: Callable[[int], str]) -> None:
    if rows := np.flatnonzero(faulty)[:_MAX_PROBLEMS].tolist():
        elements = table.text("element")
        raise InputError.of(table.problem(row, f"element {elements[row]}: {cause(row)}") for row in rows)


def _numbers(table: TableFile, column: str, unit: str = "") -> Floats:
    if column not in table.columns:
        return np.full(len(table.lines), np.nan)
    return table.numbers(column, unit=unit, blank=np.nan)


def _numbered(cells: Sequence[str]) -> tuple[list[str], NDArray[np.int64]]:
    """The different texts in the order in which they come, and each cell's place among them."""
    places = {text: place for place, text in enumerate(dict.fromkeys(cells))}
    return list(places), np.array([places[text] for text in cells])


def _read_ids(table: TableFile) -> NDArray[np.int64]:
    ids = table.numbers("element")
    _refuse(
        table, (ids != np.round(ids)) | (ids < 0) | (ids > 1e15), lambda row: "its id must be a whole number"
    )
    return ids.astype(np.int64)


def _read_columns(table: TableFile) -> dict[str, NDArray[Any]]:
    """What describes an element, whatever the case."""
    member = table.choices("member", list(MEMBERS))
    steel = table.numbers("yield_stress", unit="N/mm²", kind="steel")
    low, high = YIELD_STRESSES
    _refuse(
        table,
        (steel < low) | (steel > high),
        lambda row: f"no steel has a yield stress of {steel[row]:g} N/mm²; it must be {low} to {high}",
    )
    thickness, height = _numbers(table, "thickness", "mm"), _numbers(table, "web_height", "mm")
    web = np.array(table.text("web") if "web" in table.columns else [""] * len(steel))
    _refuse(table, thickness <= 0, lambda row: "its thickness must be above 0")
    _refuse(table, (web != "") & ~(height > 0), lambda row: "with `web` it needs a `web_height` above 0")
    _refuse(
        table,
        np.isnan(thickness) & (web != "") & np.isin(web, web[~np.isnan(thickness)]),
        lambda row: "it needs a thickness, as others of its web have one",
    )
    return {
        "member": member,
        "yield_stress": steel,
        "thickness": thickness,
        "web": web,
        "web_height": height,
    }


def _read_stresses(table: TableFile, is_bar: NDArray[np.bool_], unit: str) -> Floats:
    """(rows, 4): a plate's three stresses and a beam's one. A stress that would go unchecked is refused."""
    stress = np.column_stack([_numbers(table, name, unit) for name in (*_PLANE, "axial")])
    stress *= conversion(unit, "N/mm²")
    blank, given = np.isnan(stress), np.nan_to_num(stress) != 0
    _refuse(
        table, is_bar & given[:, :3].any(axis=1), lambda row: "a beam has `axial` only, not sx, sy or txy"
    )
    _refuse(table, ~is_bar & given[:, 3], lambda row: f"`axial` is for the members {' and '.join(BEAMS)}")
    _refuse(table, is_bar & blank[:, 3], lambda row: "its stress `axial` is blank")
    _refuse(
        table,
        ~is_bar & blank[:, :3].any(axis=1),
        lambda row: f"its stress `{_PLANE[blank[row].argmax()]}` is blank",
    )
    return stress


def _require_consistent(
    table: TableFile, columns: dict[str, NDArray[Any]], first: NDArray[np.int64], cell: NDArray[np.int64]
) -> None:
    """`first` is the first row of each row's element, and `cell` numbers its element and case."""
    _, earliest, same = np.unique(cell, return_index=True, return_inverse=True)
    _refuse(
        table,
        earliest[same] != np.arange(len(cell)),
        lambda row: f"it is on line {table.lines[earliest[same[row]]]} too, in the same case",
    )
    for name, column in columns.items():
        differs = column != column[first]
        if column.dtype.kind == "f":
            differs &= ~(np.isnan(column) & np.isnan(column[first]))
        _refuse(table, differs, lambda row: f"its {name} differs from that on line {table.lines[first[row]]}")  # noqa: B023
