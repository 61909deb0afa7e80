"""From a Nastran model and its results to stresses in the ship's units, axes and members."""

from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck import Floats, InputError, Text
from hullcheck.files import LIMITS, conversion
from hullcheck.stresses import Bars, Plates, Stresses, to_ship_axes
from hullcheck_imported_stress._groups import assign, commented_groups, commented_units
from hullcheck_imported_stress._inputs import Group, Settings
from hullcheck_imported_stress._nastran.cards import naming_missing
from hullcheck_imported_stress._nastran.f06 import read_f06
from hullcheck_imported_stress._nastran.model import Elements, Model, read_model
from hullcheck_imported_stress._nastran.op2 import read_op2
from hullcheck_imported_stress._nastran.results import Block, Solution, match

_MAX_THICKNESS = 500.0
# A flat bar of 50 × 6 mm has three times this area. A bar with less is a dummy that only reads a stress.
_DUMMY_AREA = 100.0
_POSITION_TOLERANCE = 1e-3


@frozen(eq=False, kw_only=True)
class NastranStresses(Stresses):
    """Stresses, with what the report says of the model that they came from."""

    model: Model
    normal: Floats
    """Of each plate, in ship axes."""
    stress_unit: str
    length_unit: str
    left_out: tuple[tuple[Group, int], ...]
    """The groups that are excluded from the checks, each with its number of elements."""
    bounded: NDArray[np.int64]
    """Ids of the beams whose largest stress is used as their axial stress."""
    pressure_gaps: Mapping[str, list[str]]
    """Each reason for a pressure that is not known, with the cases that it applies to."""


def read_nastran(path: Path, settings: Settings) -> NastranStresses:
    model = read_model(path)
    with naming_missing(model.missing):
        return _converted(model, settings)


def _converted(model: Model, settings: Settings) -> NastranStresses:
    stress_unit, length_unit = _units(model, settings)
    scale, millimetres = conversion(stress_unit, "N/mm²"), conversion(length_unit, "mm")
    solution = _solution(model, settings)
    cases = _case_names(model, solution.subcases)
    pressure, pressure_gaps = _pressure(model, solution.subcases, cases)
    commented = commented_groups(model)
    groups = [*commented, *settings.groups]
    of_plates, of_bars, of_unread = assign(model, commented, settings.groups)
    turn = settings.rotation.T
    nodes = model.nodes @ turn * conversion(length_unit, "m") + (settings.origin or (0, 0, 0))

    def column(name: str, place: NDArray[np.int64], blank: Any) -> NDArray[Any]:
        values = [getattr(group, name) for group in groups]
        return np.array([blank if value is None else type(blank)(value) for value in [*values, None]])[place]

    checked = np.array([group.not_assessed is None for group in groups] + [False])
    in_plates, in_bars = (_within(nodes, part, settings.assess) for part in (model.plates, model.bars))
    # Elements that are not checked stay in the mesh, where they bound panels and the depths of webs.
    plates = Plates(
        ids=model.plates.ids,
        member=column("member", of_plates, ""),
        yield_stress=column("yield_stress", of_plates, np.nan),
        stress=to_ship_axes(
            solution.plate_stress * scale, model.x_axis @ turn, np.cross(model.normal, model.x_axis) @ turn
        ),
        thickness=_thickness(model, millimetres, length_unit),
        corners=model.plates.nodes,
        pressure=None if pressure is None else conversion(stress_unit, "kN/m²") * pressure,
        assessed=checked[of_plates] & in_plates,
        double_skin=column("double_skin", of_plates, np.nan),
        corrugated=column("corrugated", of_plates, False),
    )
    profile = column("profile", of_bars, "")
    known = {number: section.profile(millimetres) for number, section in model.properties.items()}
    bars = Bars(
        ids=model.bars.ids,
        member=column("member", of_bars, ""),
        yield_stress=column("yield_stress", of_bars, np.nan),
        axial=solution.axial * scale,
        ends=model.bars.nodes,
        profile=np.where(
            profile == "", np.array([known[each] for each in model.bars.property], str), profile
        ),
        web_direction=model.offset @ turn,
        stiffens=~(model.area * millimetres**2 < _DUMMY_AREA),
        assessed=checked[of_bars] & in_bars,
    )
    if settings.assess and not in_plates.any() and not in_bars.any():
        extent = f"{nodes[:, 0].min():g} to {nodes[:, 0].max():g} m"
        raise InputError(
            f"no element lies there; the model runs from {extent}", place="imported_stress.assess"
        )
    counts = Counter(np.concatenate([of_plates, of_bars, of_unread]).tolist())
    return NastranStresses(
        source=model.path.name,
        cases=cases,
        plates=plates,
        bars=bars,
        nodes=nodes,
        unmapped=np.concatenate(
            [
                plates.ids[(of_plates < 0) & in_plates],
                bars.ids[(of_bars < 0) & in_bars],
                model.unread.ids[(of_unread < 0) | checked[of_unread]],
            ]
        ),
        model=model,
        normal=model.normal @ turn,
        stress_unit=stress_unit,
        length_unit=length_unit,
        left_out=tuple((group, counts[index]) for index, group in enumerate(groups) if not checked[index]),
        bounded=bars.ids[solution.bounded & bars.assessed],
        pressure_gaps=pressure_gaps,
    )


def _units(model: Model, settings: Settings) -> tuple[str, str]:
    commented = commented_units(model)
    stress = settings.stress_unit or commented.get("stress")
    length = settings.length_unit or commented.get("length")
    if not stress or not length:
        cause = "Nastran files have no units, so state `stress_unit` and `length_unit`"
        raise InputError(cause, place="imported_stress")
    return stress, length


def _blocks(path: Path) -> Iterator[Block]:
    with path.open("rb") as file:
        binary = b"\0" in file.read(8)
    return read_op2(path) if binary or path.suffix.lower() == ".op2" else read_f06(path)


def _solution(model: Model, settings: Settings) -> Solution:
    blocks = []
    for path in settings.result_files:
        found = list(_blocks(path))
        if all(block.kind == "beam force" for block in found):
            cause = "it has no static stresses of plates, beams or rods; request STRESS = ALL in SOL 101"
            raise InputError(cause, file=path)
        blocks += found
    known = sorted(model.subcases or {block.subcase for block in blocks})
    for subcase in set(settings.subcases) - set(known):
        raise InputError(f"{model.path.name} has no subcase {subcase}", place="imported_stress.subcases")
    subcases = tuple(dict.fromkeys(settings.subcases or known))
    cells = len(subcases) * (len(model.plates.ids) + len(model.bars.ids))
    LIMITS.check("cells", cells, file=model.path, place="its elements times its subcases")
    return match(model, blocks, subcases)


def _case_names(model: Model, subcases: tuple[int, ...]) -> list[str]:
    """The subcases' labels if they are all different, and otherwise their numbers and labels."""
    labels = [model.subcases[number].label if model.subcases else "" for number in subcases]
    if all(labels) and len(set(labels)) == len(labels):
        return labels
    return [f"SUBCASE {number} {label}".strip() for number, label in zip(subcases, labels, strict=True)]


def _thickness(model: Model, millimetres: float, unit: str) -> Floats:
    """Too large a unit would make the corrosion deduction negligible compared with the thickness."""
    thickness = model.thickness * millimetres
    known = thickness[~np.isnan(thickness)]
    if len(known) and np.median(known) > _MAX_THICKNESS:
        cause = f"in {unit}, most plates of {model.path.name} are {np.median(known):g} mm thick or more"
        raise InputError(cause, place="imported_stress.length_unit")
    return thickness


def _pressure(
    model: Model, subcases: tuple[int, ...], cases: list[str]
) -> tuple[Floats | None, dict[str, list[str]]]:
    """The pressures (cases, plates) if the model has any, and the cases of each reason for a NaN among them."""
    if not model.loads.has_pressures or not model.subcases:
        return None, {}
    if any(each.part != "executive" for each in model.missing):
        reason = Text("An included file is absent, and may contain more pressures.")
        return np.full((len(cases), len(model.plates.ids)), np.nan), {reason: cases}
    pressures = [model.loads.pressure(model.subcases[number].loads) for number in subcases]
    gaps: dict[str, list[str]] = {}
    for case, pressure in zip(cases, pressures, strict=True):
        for gap in pressure.gaps:
            gaps.setdefault(gap, []).append(case)
    return np.array([pressure.values for pressure in pressures]), gaps


def _within(nodes: Floats, elements: Elements, span: tuple[float, float] | None) -> NDArray[np.bool_]:
    """Which elements have their middle in the span, a bulkhead at either end of it included."""
    if span is None:
        return np.ones(len(elements.ids), bool)
    middle = nodes[elements.nodes, 0].mean(axis=1, where=elements.nodes >= 0)
    return (span[0] - _POSITION_TOLERANCE <= middle) & (middle <= span[1] + _POSITION_TOLERANCE)
