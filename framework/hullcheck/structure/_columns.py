"""Plate panels and stiffeners as numpy columns. Positions are in m, sizes in mm and stresses in N/mm²."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Self

import attrs
import numpy as np
from numpy.typing import ArrayLike, NDArray

from hullcheck._model.profile import Profile
from hullcheck._model.units import Floats
from hullcheck.structure._corrosion import CorrosionTable, thinner

Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]
Names = NDArray[np.str_]

_MIRROR = np.array([1.0, -1.0, 1.0])


def _column(dtype: type, *shape: int, fill: Any = None) -> Any:
    """`fill` is the value for a row that gives none."""
    return attrs.field(metadata={"dtype": dtype, "shape": shape, "fill": fill})


@attrs.frozen(kw_only=True, eq=False, repr=False)
class Rows:
    """What panels and stiffeners share. A row is one place on one side of the ship, in one stretch of its length."""

    part: Indices = _column(np.intp)
    """The number of its part in `Structure.parts`."""
    member: Names = _column(np.str_)
    """The plating's member, also for a stiffener."""
    stands: Names = _column(np.str_)
    """"along" the ship, at each web "frame", or at a transverse "bulkhead"."""
    section: Names = _column(np.str_, fill="")
    """The name of the section that it is in, or empty."""
    plate: Indices = _column(np.intp, fill=-1)
    """The number of its plate in that section, from 0. It is −1 for transverse structure."""
    centre: Floats = _column(float, 3)
    """[x, y, z] of a point in it."""
    low: Floats = _column(float, 3)
    """Its least x, y and z."""
    high: Floats = _column(float, 3)
    """Its greatest x, y and z."""
    normal: Floats = _column(float, 3)
    """The plating's unit normal, towards the stiffeners."""
    thickness: Floats = _column(float)
    """The thickness of the plating."""
    voluntary_addition: Floats = _column(float, fill=0.0)
    """The owner's extra thickness."""
    exposure: Names = _column(np.str_, 2, fill="")
    """The exposure that the ship file gives, or empty.

    Here and in the next three, the stiffener side is first.
    """
    tank: Names = _column(np.str_, 2, fill="")
    """The name of the tank on each face, or empty."""
    contents: Names = _column(np.str_, 2, fill="")
    """That tank's kind; or "void", "sea" or "atmosphere"."""
    top: Floats = _column(float, 2, fill=np.nan)
    """The height of that tank's highest point, as the structure bounds it; NaN if there is no tank."""

    def __len__(self) -> int:
        return len(self.part)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {len(self)} rows>"

    def take(self, rows: ArrayLike) -> Self:
        """The rows with these numbers, or those that a mask marks."""
        chosen = np.asarray(rows) if np.size(rows) else np.empty(0, np.intp)
        chosen = np.atleast_1d(chosen)
        return type(self)(**{name: column[chosen] for name, column in _columns(self).items()})

    @property
    def below_top(self) -> Floats:
        """How far its highest point is below the nearer top of its tanks, in m; NaN if it is in none."""
        return np.fmin(*self.top.T) - self.high[:, 2]

    def _loss(self, corrosion: CorrosionTable | ArrayLike, share: float, faces: Sequence[int]) -> Floats:
        if isinstance(corrosion, CorrosionTable):
            corrosion = corrosion.additions(self.member, self.below_top, self.exposure[:, faces])
        return self.voluntary_addition + share * np.asarray(corrosion, float)


@attrs.frozen(kw_only=True, eq=False, repr=False)
class Panels(Rows):
    """Plating between supports. A panel that crosses a seam has a row for each strake, with the whole panel's
    size.

    Along the ship, the supports are longitudinals, joints and knuckles of more than 30°. Seams and the centreline
    are not supports.

    Only hullcheck makes one: its constructor is not public.
    """

    panel: Indices = _column(np.intp, fill=-1)
    """Along the ship: a number shared by the rows of one panel of the section."""
    breadth: Floats = _column(float)
    """Along the ship: the girth between its supports. In transverse structure: its shorter side."""
    length: Floats = _column(float)
    """Along the ship: the frame spacing, or NaN if that is not given. In transverse structure: its longer side."""
    flat_breadth: Floats = _column(float)
    """As `breadth`, but it also ends where flat plating meets curved plating."""
    radius: Floats = _column(float, fill=np.inf)
    """Infinite where it is flat."""
    yield_stress: Floats = _column(float)
    """The yield stress of the plating."""
    free_edge: Flags = _column(np.bool_, fill=False)
    """Whether it has an edge without support."""
    distance: Floats = _column(float, 2, fill=np.nan)
    """Where the row begins and ends along its plate of the section, in m."""
    edges: Floats = _column(float, 2, 2, fill=np.nan)
    """Along the ship: [y, z] of the panel's two supports."""

    def net(self, corrosion: CorrosionTable | ArrayLike, share: float = 1.0) -> Self:
        """Less the voluntary addition and a `share` of the corrosion: a table, or the mm of each row."""
        thickness = thinner(self.thickness, self._loss(corrosion, share, [0, 1]))
        return attrs.evolve(self, thickness=thickness, voluntary_addition=np.zeros(len(self)))


@attrs.frozen(kw_only=True, eq=False, repr=False)
class Stiffeners(Rows):
    """Stiffeners on their plating. `centre` is at the foot of the web.

    A corrugation counts as a stiffener of the `kind` "corrugation": a row is one web and one flange of it. Its
    `web_height` is the corrugation's depth, and its `spacing` half of the pitch.

    Only hullcheck makes one: its constructor is not public.
    """

    axis: Floats = _column(float, 3)
    """The unit vector along it."""
    distance: Floats = _column(float, fill=np.nan)
    """A longitudinal's place along its plate of the section, in m."""
    profile: Names = _column(np.str_)
    """The profile's name, as built."""
    kind: Names = _column(np.str_)
    """The profile's kind, or "corrugation"."""
    web_height: Floats = _column(float)
    web_thickness: Floats = _column(float)
    """The thickness of the web."""
    flange_breadth: Floats = _column(float)
    """The breadth of the flange."""
    flange_thickness: Floats = _column(float)
    """The thickness of the flange."""
    yield_stress: Floats = _column(float)
    """The yield stress of the stiffener."""
    plate_yield_stress: Floats = _column(float)
    """The yield stress of its plating."""
    span: Floats = _column(float)
    """The length between its supports, ignoring end brackets. NaN if the ship file does not give them."""
    spacing: Floats = _column(float)
    """The mean breadth of the plating on its two sides."""
    widest: Floats = _column(float)
    """The greater of those two breadths."""
    panels: Indices = _column(np.intp, 2, fill=-1)
    """Along the ship: the `panel` on each side of it."""

    def net(self, corrosion: CorrosionTable | ArrayLike, share: float = 1.0) -> Self:
        """With plating, web and flange thinned as `Panels.net` does. Both faces of a stiffener are in one space."""
        loss = self._loss(corrosion, share, [0, 1])
        own = np.where(self.kind == "corrugation", loss, self._loss(corrosion, share, [0, 0]))
        return attrs.evolve(
            self,
            thickness=thinner(self.thickness, loss),
            web_thickness=thinner(self.web_thickness, own),
            flange_thickness=thinner(self.flange_thickness, own),
            voluntary_addition=np.zeros(len(self)),
        )

    def properties(self, attached: ArrayLike | None = None) -> "BeamProperties":
        """With plating of the breadth `attached`, in mm; else of its `spacing`. A corrugation is taken whole."""
        breadth = self.spacing if attached is None else np.asarray(attached, float)
        sizes = self.web_height, self.web_thickness, self.flange_breadth, self.flange_thickness
        beam = beam_properties(*sizes, self.thickness, breadth)
        depth, thickness, flange = self.web_height, self.thickness, self.flange_breadth
        web = np.hypot(depth, self.spacing - flange)
        inertia = thickness * depth**2 * (3 * flange + web) / 12
        folded = thickness * (flange + web), depth * thickness, depth / 2, inertia, *[2 * inertia / depth] * 2
        columns = np.where(self.kind == "corrugation", folded, attrs.astuple(beam, recurse=False))
        return BeamProperties(*columns)


@attrs.frozen(eq=False)
class BeamProperties:
    """Of a stiffener with its attached plating, in powers of mm.

    Only hullcheck makes one: its constructor is not public.
    """

    area: Floats
    """The area of the stiffener and its plating."""
    shear_area: Floats
    """The web's thickness times the whole depth."""
    neutral_axis: Floats
    """The distance of the neutral axis from the plating's outer face."""
    inertia: Floats
    """The second moment of area about the neutral axis."""
    modulus_flange: Floats
    """The section modulus at the flange."""
    modulus_plate: Floats
    """The section modulus at the plating."""

    @property
    def modulus(self) -> Floats:
        """The lesser of the two elastic moduli."""
        return np.minimum(self.modulus_flange, self.modulus_plate)

    @classmethod
    def of(cls, profile: Profile, thickness: ArrayLike, breadth: ArrayLike) -> "BeamProperties":
        """The properties of one profile on plating of this thickness and breadth."""
        return beam_properties(*profile_sizes(profile).values(), thickness, breadth)


def beam_properties(*sizes: ArrayLike) -> BeamProperties:
    web_height, web, flange_breadth, flange, plate, breadth = np.broadcast_arrays(*sizes)
    heights = np.cumsum([np.zeros_like(plate), plate, web_height, flange], axis=0, dtype=float)
    widths = np.array([breadth, web, flange_breadth])
    area, first, second = ((widths * np.diff(heights**n, axis=0)).sum(axis=0) / n for n in (1, 2, 3))
    axis, depth = first / area, heights[-1]
    inertia = second - area * axis**2
    return BeamProperties(area, web * depth, axis, inertia, inertia / (depth - axis), inertia / axis)


def profile_sizes(profile: Profile) -> dict[str, float]:
    names = "web_height", "web_thickness", "flange_breadth", "flange_thickness"
    return {name: getattr(profile, name) for name in names}


def _columns(rows: Rows) -> dict[str, Any]:
    return attrs.asdict(rows, recurse=False)


def from_records(kind: Any, records: Sequence[Mapping[str, Any]]) -> Any:
    """`Panels` or `Stiffeners` from a mapping for each row."""
    columns = {}
    for field in attrs.fields(kind):
        dtype, shape, fill = (field.metadata[name] for name in ("dtype", "shape", "fill"))
        if fill is None:
            values = [record[field.name] for record in records]
        else:
            filled = np.full(shape, fill).tolist()
            values = [record.get(field.name, filled) for record in records]
        columns[field.name] = np.array(values, dtype).reshape(-1, *shape)
    return kind(**columns)


def joined(kind: Any, tables: Iterable[Rows]) -> Any:
    """The rows of all the tables as one."""
    each = [_columns(table) for table in (from_records(kind, []), *tables)]
    return kind(**{name: np.concatenate([columns[name] for columns in each]) for name in each[0]})


def with_mirror_image(rows: Any, side: str = "both") -> Any:
    """The rows of the port half, and then those of the starboard half; or those of one `side` of the ship.

    A row in the centre plane appears once, with the port half.
    """
    if side == "port":
        return rows
    port = rows.take(np.abs([rows.low[:, 1], rows.high[:, 1]]).max(axis=0) > 1e-6)
    low, high = port.low.copy(), port.high.copy()
    low[:, 1], high[:, 1] = -port.high[:, 1], -port.low[:, 1]
    changes = {"centre": port.centre * _MIRROR, "normal": port.normal * _MIRROR, "low": low, "high": high}
    if isinstance(port, Panels):
        changes["edges"] = port.edges * _MIRROR[1:]
    else:
        changes["axis"] = port.axis * _MIRROR
    return joined(type(rows), [*([rows] if side == "both" else []), attrs.evolve(port, **changes)])


def placed(rows: Any, *places: float) -> Any:
    """Rows that were laid out about x = 0, now from the first of `places` to the last, centred on the middle one."""
    shift = np.array([1.0, 0.0, 0.0])
    return attrs.evolve(
        rows,
        centre=rows.centre + shift * places[len(places) // 2],
        low=rows.low + shift * places[0],
        high=rows.high + shift * places[-1],
    )
