"""The hull girder's responses to regular waves: computed for a condition, or given by the user."""

from collections.abc import Iterator, Mapping
from importlib.util import find_spec

import numpy as np
from attrs import asdict, evolve, field, frozen

from hullcheck import GRAVITY, MissingTool, Recorder, Text
from hullcheck_direct_wave._hydro.arrays import Complexes, Floats
from hullcheck_direct_wave._hydro.contours import WetHull
from hullcheck_direct_wave._hydro.girder import GirderResponse, respond
from hullcheck_direct_wave._hydro.lateral import LateralResponse, Roll
from hullcheck_direct_wave._hydro.mesh import loft
from hullcheck_direct_wave._hydro.panels import highest_frequency, panel_forces
from hullcheck_direct_wave._hydro.ship import StripShip
from hullcheck_direct_wave._hydro.waves import Waves
from hullcheck_direct_wave._inputs import Settings

METHOD_VERSION = 1
"""Part of every cache key: raise it when the hydrodynamics change."""


@frozen(eq=False)
class Responses:
    """Amplitudes per metre of wave amplitude: loads [frequency, heading, x], motions [frequency, heading]."""

    frequencies: Floats
    headings: Floats
    x: Floats
    moment: Floats
    shear: Floats | None
    motions: Mapping[str, Floats] = field(factory=dict)

    def at(self, loads: Floats, x: float) -> Floats:
        """Interpolate at `x` any array that has these stations as its last axis."""
        return loads @ np.array([np.interp(x, self.x, unit) for unit in np.eye(len(self.x))])


def standard_waves(length: float) -> Waves:
    """60 frequencies, closest among the long waves, at 13 headings.

    They reach 2 rad/s, above which an ocean has little energy, or a wave of an eighth of the length.
    """
    lowest, highest, offset = 0.15, max(2.0, np.sqrt(2 * np.pi * GRAVITY * 8 / length)), 0.3
    return Waves(np.geomspace(lowest + offset, highest + offset, 60) - offset, np.linspace(0, 180, 13))


def by_strips(model: StripShip, speed: float, out: Recorder) -> tuple[Waves, GirderResponse]:
    arrays = out.cached((METHOD_VERSION, "strips", model, speed), lambda: _for_cache(model.vertical(speed)))
    return model.waves, GirderResponse(**arrays)


def by_panels(
    model: StripShip, hull: WetHull, settings: Settings, out: Recorder
) -> tuple[Waves, GirderResponse]:
    """At zero speed, and at those of the model's frequencies that the mesh resolves."""
    if find_spec("capytaine") is None:
        raise MissingTool(
            Text(
                '`method = "panel"` needs Capytaine: install hullcheck with its extra, `pip install ".[panel]"`.'
            )
        )
    mesh, masses, frequencies = (
        loft(hull, settings.mesh_along, settings.mesh_round),
        model.masses,
        model.waves.frequencies,
    )
    waves = evolve(model.waves, frequencies=frequencies[frequencies <= highest_frequency(mesh)])

    def with_progress() -> Iterator[float]:
        for done, frequency in enumerate(waves.frequencies):
            out.progress("3-D panels", done, len(waves.frequencies))
            yield frequency

    def solve() -> dict[str, Complexes]:
        forces = panel_forces(mesh, with_progress(), waves.headings, masses.cuts, model.density)
        return _for_cache(respond(forces, masses, waves.encounter))

    return waves, GirderResponse(
        **out.cached((METHOD_VERSION, "panels", mesh, masses, waves, model.density), solve)
    )


def _for_cache(girder: GirderResponse) -> dict[str, Complexes]:
    """Single precision halves the size of the cache. The sections are solved in single precision too."""
    return {name: array.astype(np.complex64) for name, array in asdict(girder).items()}


def amplitudes(waves: Waves, girder: GirderResponse, cuts: Floats, axis: Floats, x: float) -> Responses:
    """The moment is about an axis `axis` above the waterline at each cut, and the heave is at `x`."""
    motions = {"heave": girder.heave - x * girder.pitch, "pitch": girder.pitch}
    return Responses(
        waves.frequencies,
        waves.headings,
        cuts,
        np.abs(girder.moment_about(axis)).reshape(*waves.shape, -1),
        np.abs(girder.shear).reshape(*waves.shape, -1),
        {name: np.abs(motion).reshape(waves.shape) for name, motion in motions.items()},
    )


def lateral_motions(model: StripShip, speed: float, roll: Roll, x: float, out: Recorder) -> dict[str, Floats]:
    """By strip theory; the sway is at `x` and the height of the centre of gravity."""
    inputs = (METHOD_VERSION, "lateral", model, speed, roll)
    motion = LateralResponse(**out.cached(inputs, lambda: asdict(model.lateral(speed, roll))))
    sway = motion.sway + x * motion.yaw - model.masses.centre_z * motion.roll
    motions = {"sway": sway, "roll": motion.roll, "yaw": motion.yaw}
    return {name: np.abs(each).reshape(model.waves.shape) for name, each in motions.items()}
