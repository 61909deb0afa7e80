"""The table of every plate's stresses."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from hullcheck import Recorder, Text
from hullcheck_hull_girder._cases import Case
from hullcheck_hull_girder._girder import Girder
from hullcheck_hull_girder._load_effects import BENDING, SHEAR, Limit, LoadEffect

_UNITS = {"z": "m", "bending": "N/mm²", "bending_limit": "N/mm²", "shear": "N/mm²", "shear_limit": "N/mm²"}


def record_plates(
    girders: Sequence[Girder], limits: Mapping[LoadEffect, Limit], cases: Sequence[Case], out: Recorder
) -> None:
    """A row for each plate, and one for its longitudinals, under the greatest loads at the section."""
    rows = [row for girder in girders for row in _rows(girder, limits, cases)]
    columns = {name: [row[name] for row in rows] for name in rows[0]}
    out.table("plates", columns, _UNITS, title=Text("Hull girder stresses in each plate"))


def _rows(
    girder: Girder, limits: Mapping[LoadEffect, Limit], cases: Sequence[Case]
) -> Iterator[dict[str, Any]]:
    points, x, whole = girder.points, np.array(girder.section.x), girder.properties
    moment, force = (np.abs([case.totals(effect, x) for case in cases]).max() for effect in (BENDING, SHEAR))
    bending = BENDING.formula(M_s=moment, M_w=0, z=points.z, z_n=whole.neutral_axis, I=whole.inertia).value
    bending_limit, shear_limit = (limits[effect].stress(x, points.k) for effect in (BENDING, SHEAR))
    for number, plate in enumerate(girder.section.plates):
        for longitudinal in (False, True):
            rows = np.flatnonzero((points.plate == number) & (points.longitudinal == longitudinal))
            if rows.size:
                worst = rows[np.argmax(bending[rows])]
                shear = force * points.shear[rows].max()
                yield {
                    "section": girder.name,
                    "plate": number + 1,
                    "member": plate.member,
                    "part": "longitudinals" if longitudinal else "plating",
                    "name": str(girder.part(worst).name),
                    "z": points.z[worst],
                    "bending": bending[worst],
                    "bending_limit": bending_limit[worst],
                    "bending_utilisation": bending[worst] / bending_limit[worst],
                    "shear": shear,
                    "shear_limit": shear_limit[worst],
                    "shear_utilisation": shear / shear_limit[worst],
                }
