"""Records a section's ultimate moments, its curves and its elements."""

from collections.abc import Mapping
from functools import partial

import numpy as np

from hullcheck import Quantity, Recorder, Text
from hullcheck.structure import Structure
from hullcheck_girder_ultimate._bending import SENSES, Collapse
from hullcheck_girder_ultimate._curves import MODES
from hullcheck_girder_ultimate._inputs import Rules

_KINDS = np.array(["hard_corner", "stiffener", "plate", "outstand"])
_MOMENTS = {"hog": Text("Ultimate moment, hogging"), "sag": Text("Ultimate moment, sagging")}
_CURVATURES = {
    "hog": Text("Curvature at the ultimate moment, hogging"),
    "sag": Text("Curvature at the ultimate moment, sagging"),
}


def record_collapse(found: Collapse, section: str, rules: Rules, out: Recorder) -> dict[str, Quantity]:
    """Returns the ultimate moment in each sense. Sagging is negative."""
    value = partial(out.value, clause=rules.method_clause, subject=section)
    value("yield_moment", found.yield_moment, "kN·m", title=Text("Moment at first yield, without buckling"))
    value(
        "plastic_moment", found.plastic_moment, "kN·m", title=Text("Fully plastic moment, without buckling")
    )
    moments = {}
    for name, sense in SENSES.items():
        bending = found.senses[name]
        moments[name] = value(
            f"moment_{name}", sense * bending.moment[bending.peak], "kN·m", title=_MOMENTS[name]
        )
        value(f"curvature_{name}", sense * bending.curvature[bending.peak], "1/m", title=_CURVATURES[name])
    hog, sag = found.senses["hog"], found.senses["sag"]
    curvature = np.r_[-sag.curvature[:0:-1], hog.curvature]
    moment, axis = np.r_[-sag.moment[:0:-1], hog.moment], np.r_[sag.axis[:0:-1], hog.axis]
    known = np.isfinite(moment)
    curve = partial(out.curve, clause=rules.method_clause, subject=section, x_unit="1/m")
    curve("moment", curvature[known], moment[known], "kN·m", title=Text("Bending moment"))
    curve("neutral_axis", curvature[known], axis[known], "m", title=Text("Neutral axis"))
    return moments


def record_elements(found: Mapping[str, Collapse], structure: Structure, out: Recorder) -> None:
    """A row for each element of each section's port half."""
    tables = [_columns(name, each, structure) for name, each in found.items()]
    if not tables:
        return
    units = {"y": "m", "z": "m", "area": "m²", "yield_stress": "N/mm²", "strength": "N/mm²"}
    out.table(
        "elements",
        {heading: np.concatenate([table[heading] for table in tables]) for heading in tables[0]},
        units | {f"failure_{name}": "1/m" for name in SENSES},
        title=Text("Elements of the ultimate moment"),
    )


def _columns(section: str, found: Collapse, structure: Structure) -> dict[str, np.ndarray]:
    elements, curves = found.elements, found.curves
    return {
        "section": np.full(elements.part.size, section),
        "part": np.array([structure.part(number).name for number in elements.part.tolist()]),
        "kind": _KINDS[elements.kind],
        "y": elements.centre[:, 0],
        "z": elements.centre[:, 1],
        "area": elements.area,
        "yield_stress": curves.yield_stress[curves.of_element],
        "strength": curves.strength[curves.of_element],
        "mode": np.array(list(MODES))[curves.mode[curves.of_element]],
        **{
            f"failure_{name}": np.where(np.isfinite(each.failure), each.failure, np.nan)
            for name, each in found.senses.items()
        },
    }
