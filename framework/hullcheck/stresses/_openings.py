"""The plating beside the openings that a model has as thinner plates."""

import attrs
import numpy as np

from hullcheck._model.units import Floats
from hullcheck.stresses._axes import plate_axes, turn, unit
from hullcheck.stresses._elements import Flags, Integers, Stresses, WebOpening
from hullcheck.stresses._outlines import Outlines
from hullcheck.stresses._topology import Topology

_MM = 1000.0
_OVERLAP = 0.025
"""m. An opening that reaches less far past a stiffener does not cut it."""


@attrs.frozen(eq=False, kw_only=True)
class OpeningPanels:
    """The panel around each opening, as columns in mm. A stiffener that crosses the opening is taken as cut.

    The opening leaves a strip of that panel on each side. Stresses are those in the steel that is left.

    Only hullcheck makes one: its constructor is not public.
    """

    plate: Integers
    """The row of the highest assessed plate that the opening cuts."""
    part: Integers
    """The number of the opening's part."""
    centre: Floats
    """(openings, 3), m."""
    cuts_stiffener: Flags
    """Whether a stiffener crosses the opening."""
    thickness: Floats
    """The real thickness of the web."""
    yield_stress: Floats
    """The yield stress of the web, N/mm²."""
    length: Floats
    """The size of the opening along the web."""
    height: Floats
    """The size of the opening across the web."""
    span: Floats
    """The size of the panel along the web."""
    depth: Floats
    """The size of the panel across the web."""
    share_left: Floats
    """The share of the web's whole depth that is steel."""
    strips: Floats
    """(openings, 2): the breadth of each strip."""
    compression: Floats
    """(cases, openings, 2): the mean along the web in each strip, N/mm²."""
    shear: Floats
    """(cases, openings): the mean over the steel of the web's whole depth."""

    def __len__(self) -> int:
        return len(self.plate)


def opening_panels(
    stresses: Stresses, mesh: Topology, outline: Outlines
) -> tuple[OpeningPanels | None, Flags]:
    """The panels of the assessed openings, and which plates are in a panel that any opening cuts."""
    from scipy.spatial import KDTree  # Here, so that the command starts quickly.

    pierced, rows = np.zeros(len(stresses.plates), bool), []
    if not stresses.openings:
        return None, pierced
    tree, widest = KDTree(mesh.centre), np.linalg.norm(np.ptp(mesh.points, axis=1), axis=1).max()
    in_fields = np.split(np.argsort(outline.fields.of_row, kind="stable"), np.cumsum(outline.fields.sizes))
    for opening in stresses.openings:
        radius = np.hypot(opening.length, opening.height) / _MM / 2 + widest
        around = np.array(tree.query_ball_point(opening.centre, radius), np.int64)
        in_panel, row = _panel(opening, stresses, mesh, outline, around, in_fields)
        pierced[in_panel] = True
        if stresses.plates.assessed[row["plate"]]:
            rows.append(row)
    if not rows:
        return None, pierced
    by_case = ("compression", "shear")
    columns = {name: np.stack([row[name] for row in rows], axis=int(name in by_case)) for name in rows[0]}
    return OpeningPanels(**columns), pierced


def _panel(
    opening: WebOpening,
    stresses: Stresses,
    mesh: Topology,
    outline: Outlines,
    around: Integers,
    in_fields: list[Integers],
) -> tuple[Integers, dict[str, np.ndarray]]:
    """`around` has every plate that it may cut, and `in_fields` the plates of each field."""
    plates, in_way = stresses.plates, opening.plates
    along, normal = opening.along, mesh.normal[in_way]
    axes = np.array([along, unit(np.cross(normal[0], along))])
    half = np.array([opening.length, opening.height]) / _MM / 2

    def corners(rows: Integers) -> Floats:
        """(plates, 4, 2): along and across the web, from the opening's centre."""
        return (mesh.points[rows] - opening.centre) @ axes.T

    # The model's plates are thinner only near the opening's middle, so its ends may cut their neighbours.
    nearby = around[np.abs((mesh.centre[around] - opening.centre) @ normal[0]) < _OVERLAP]
    nearby = np.union1d(in_way, nearby[np.abs(mesh.normal[nearby] @ normal[0]) > 0.99])
    nearby = nearby[plates.member[nearby] == plates.member[in_way[0]]]
    reach = corners(nearby)
    outside = np.maximum(reach.min(axis=1) - half, -half - reach.max(axis=1)).max(axis=1)
    cut = nearby[outside <= max(-_OVERLAP, outside.min())]
    in_panel = np.concatenate([in_fields[field] for field in np.unique(outline.fields.of_row[cut])])
    low, high = corners(in_panel).min(axis=(0, 1)), corners(in_panel).max(axis=(0, 1))
    strips = np.maximum([-half[1] - low[1], high[1] - half[1]], 0)

    frame = (np.broadcast_to(axes[0], normal.shape), np.broadcast_to(axes[1], normal.shape))
    stress = turn(plates.stress[:, in_way], plate_axes(normal), frame)
    weights = mesh.area[in_way] / mesh.area[in_way].sum()
    across = (mesh.centre[in_way] - opening.centre) @ axes[1]
    offset = across - across @ weights
    slope = (stress[..., 0] * offset) @ weights / max(offset**2 @ weights, _OVERLAP**2)
    middles = np.array([-1, 1]) * (half[1] + strips / 2) - across @ weights
    solid = plates.solid_thickness
    facts = {
        "plate": cut[np.lexsort((mesh.centre[cut, 2], plates.assessed[cut]))[-1]],
        "part": opening.part,
        "centre": opening.centre,
        "cuts_stiffener": len(np.unique(outline.fields.of_row[cut])) > 1,
        "thickness": solid[in_panel].min(),
        "yield_stress": plates.yield_stress[in_panel].min(),
        "length": opening.length,
        "height": opening.height,
        "span": _MM * max(high[0] - low[0], 2 * half[0]),
        "depth": _MM * (strips.sum() + 2 * half[1]),
        "share_left": (plates.thickness[in_way] / solid[in_way]).max(),
        "strips": _MM * strips,
        "compression": -((stress[..., 0] @ weights)[:, None] + slope[:, None] * middles),
        "shear": stress[..., 2] @ weights,
    }
    return in_panel, {name: np.asarray(value) for name, value in facts.items()}
