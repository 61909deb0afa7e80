"""The loaded model as files that other programs read."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

from hullcheck import MEMBERS, Recorder, Ship
from hullcheck.mechanics import fe
from hullcheck_hold_model._inputs import Settings
from hullcheck_hold_model._result import HoldModel


def offer_files(result: HoldModel, ship: Ship, settings: Settings, out: Recorder) -> None:
    heading = f"{ship.name}: cargo-hold model, full breadth, in m and kN"
    writers = {
        "nastran": ("model.bdf", partial(write_nastran, result, heading)),
        "nastran_nodal": ("model-nodal.bdf", partial(write_nastran, result, heading, nodal=True)),
        "calculix": (
            "model.inp",
            partial(fe.write_calculix, model=result.model, loads=result.loads, comments=[heading]),
        ),
        "vtu": ("results.vtu", partial(write_vtu, result)),
    }
    for name, write in (writers[each] for each in settings.export):
        out.file(name, partial(_contents, write))


def write_nastran(result: HoldModel, heading: str, path: Path, nodal: bool = False) -> None:
    """With comments that give `imported_stress` each property's member and steel.

    If `nodal`, the pressures are forces on the nodes. MYSTRAN 18 applies PLOAD4 rightly in its last subcase only.
    That file also asks MYSTRAN for the kind of quad that we use.
    """
    loads = result.loads
    if nodal:
        loads = fe.Loads(loads.names, nodal=fe.nodal_loads(result.model, loads))
    plates, bars, beams = result.plates, result.bars, result.mesh.beams
    shell_groups = _labels(
        member=plates.member,
        yield_stress=plates.yield_stress,
        double_skin=plates.double_skin == 1,
        corrugated=plates.corrugated,
    )
    bar_groups = _labels(
        member=bars.member, yield_stress=bars.yield_stress, profile=np.char.replace(bars.profile, " ", "")
    )
    fe.write_nastran(
        path,
        result.model,
        loads,
        shell_groups=shell_groups,
        beam_groups=bar_groups[:beams],
        rod_groups=bar_groups[beams:],
        comments=[heading, "hullcheck units length=m stress=kPa"],
        parameters=[("QUAD4TYP", "MITC4+")] if nodal else [],
    )


def write_vtu(result: HoldModel, path: Path) -> None:
    """`member` numbers the cells as `hullcheck.MEMBERS` lists them, from 0."""
    plates, bars = result.plates, result.bars
    names, which = np.unique(np.concatenate([plates.member, bars.member]), return_inverse=True)
    cell_data = {
        "member": np.array([list(MEMBERS).index(name) for name in names])[which],
        "assessed": np.concatenate([plates.assessed, bars.assessed]),
        "yield stress": np.concatenate([plates.yield_stress, bars.yield_stress]),
    }
    fe.write_vtu(path, result.model, result.solution, cell_data=cell_data)


def _labels(**columns: np.ndarray) -> list[str]:
    rows = list(zip(*(column.tolist() for column in columns.values()), strict=True))
    labels = {
        row: " ".join(f"{name}={_spelt(value)}" for name, value in zip(columns, row, strict=True))
        for row in set(rows)
    }
    return [labels[row] for row in rows]


def _spelt(value: object) -> str:
    return (
        str(value).lower()
        if isinstance(value, bool)
        else f"{value:g}"
        if isinstance(value, float)
        else str(value)
    )


def _contents(write: Callable[[Path], None]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        write(path := Path(folder, "model"))
        return path.read_bytes()
