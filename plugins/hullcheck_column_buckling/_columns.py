"""A column: its section, its length and its stress in each case."""

import numpy as np
from attrs import frozen

from hullcheck import Floats, Profile
from hullcheck.stresses import Stresses


@frozen(kw_only=True)
class ColumnSection:
    """Net, in powers of mm. `inertia` is about the weaker axis. A section that cannot twist has no `torsion`."""

    gross_area: float
    area: float
    inertia: float
    torsion: tuple[float, float, float] | None = None
    """I_T, I_ω and I_p."""


@frozen(kw_only=True, eq=False)
class Column:
    """`kind` is "cross_tie" or "corrugation". `parts` are the numbers of those parts that it is made of."""

    kind: str
    name: str
    parts: tuple[int, ...]
    section: ColumnSection
    length: float
    yield_stress: float
    compression: Floats
    """(places, cases): the mean over its section in N/mm², on the scantlings as built. NaN is no result."""
    elements: np.ndarray
    """(places,): the id of an element at each place, or −1."""


def cross_tie_section(
    depth: float,
    thickness: float,
    face_plate: Profile,
    loss: float,
    bars: list[tuple[Profile, float]] | None = None,
) -> ColumnSection:
    """A web with a face plate on each edge. `bars` run along one side of it, each at a height from mid-depth."""

    def plates(loss: float) -> Floats:
        """Rows of the size along the ship, the size upwards, and the centre's x and z."""
        breadth, flange = face_plate.height, face_plate.area / face_plate.height - loss
        rows = [
            (thickness - loss, depth, 0.0, 0.0),
            *((breadth, flange, 0.0, z) for z in (-depth / 2, depth / 2)),
        ]
        for bar, z in bars or ():
            rows.append((bar.web_height, bar.web_thickness - loss, bar.web_height / 2, z))
            if bar.flange_thickness:
                rows.append((bar.flange_thickness - loss, bar.flange_breadth, bar.web_height, z))
        return np.column_stack([np.maximum(np.array(rows)[:, :2], 0.01), np.array(rows)[:, 2:]])

    along, up, x, z = plates(loss).T
    areas = along * up
    weak, strong = (
        areas @ (size**2 / 12 + (centre - np.average(centre, weights=areas)) ** 2)
        for size, centre in ((along, x), (up, z))
    )
    saint_venant = (areas * np.minimum(along, up) ** 2).sum() / 3
    warping = up[1] * along[1] ** 3 * depth**2 / 24
    return ColumnSection(
        gross_area=float(plates(0.0)[:, :2].prod(axis=1).sum()),
        area=float(areas.sum()),
        inertia=float(min(weak, strong)),
        torsion=(float(saint_venant), float(warping), float(weak + strong)),
    )


def plate_geometry(model: Stresses) -> tuple[Floats, Floats, Floats]:
    """Each plate's (4, 3) corners, its unit normal and its area. A triangle has its third corner twice."""
    assert model.nodes is not None
    rows = model.plates.corners
    corners = model.nodes[np.where(rows < 0, rows[:, 2:3], rows)]
    normal = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1]) / 2
    area = np.linalg.norm(normal, axis=1)
    return corners, normal / np.maximum(area, 1e-12)[:, None], area
