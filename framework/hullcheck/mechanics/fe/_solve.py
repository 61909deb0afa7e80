"""Linear static solution of all load cases with one factorisation."""

from operator import call

import attrs
import numpy as np
import psutil
from numpy.typing import ArrayLike

from hullcheck._model.units import Floats
from hullcheck.mechanics.fe._assembly import nodal_loads
from hullcheck.mechanics.fe._equilibrium import Keep, Layout, Loading, equilibrium
from hullcheck.mechanics.fe._geometry import check_shapes
from hullcheck.mechanics.fe._halves import Half
from hullcheck.mechanics.fe._model import Loads, Model, ModelError
from hullcheck.mechanics.fe._stresses import axial_stresses, shell_stresses, stress_axes
from hullcheck.mechanics.fe._threads import one_thread

#: The largest `Solution.imbalance` that is returned and not refused.
GREATEST_IMBALANCE = 1e-4


@attrs.frozen(eq=False)
class Solution:
    """Results, with the load case as first axis. Stresses are positive in tension."""

    names: tuple[str, ...]
    """The name of each load case."""
    #: (cases, nodes, 6)
    displacements: Floats
    #: (cases, nodes, 6): what the supports exert. A link passes its nodes' share to its point.
    reactions: Floats
    #: (cases, shells, 3): σx, σy and τ in the mid-plane at each shell's centre, in `shell_axes`.
    shell_stress: Floats
    #: (shells, 3, 3): as rows, the directions of σx and σy, and their cross product.
    shell_axes: Floats
    #: (cases, beams): axial stress at the centroid.
    beam_stress: Floats
    #: (cases, rods)
    rod_stress: Floats
    #: (cases,): the resultant of loads and reactions, over the sum of the loads' magnitudes.
    imbalance: Floats

    @property
    def von_mises(self) -> Floats:
        """(cases, shells): the equivalent mid-plane stress."""
        x, y, shear = np.moveaxis(self.shell_stress, -1, 0)
        return np.sqrt(x**2 - x * y + y**2 + 3 * shear**2)


def solve(
    model: Model,
    loads: Loads,
    *,
    along: ArrayLike | None = None,
    by_halves: bool = False,
    memory_limit: float | None = None,
    keep: Keep = call,
) -> Solution:
    """Solve every load case.

    σx lies along the projection of `along`, one vector or one for each shell. By default that is the x axis,
    or the y axis for a shell that faces within 45° of x. σy points up, or to +y in a level shell.

    With `by_halves` the structure must be its own mirror image in y = 0; the loads need not be. The half with
    y ≥ 0 is solved for their symmetric and antisymmetric parts, and the results are those of the whole.

    A step gives `keep=out.kept`, so that a `Checker` keeps the order of the nodes and the nodal loads.

    Raises ModelError for a misshapen element or a mechanism, and, before any large allocation, if the
    solution would need more bytes than `memory_limit` or than the machine has free.
    """
    skeleton = model.skeleton()
    axes = keep(_checked_axes, skeleton, along)
    half = Half.of(model) if by_halves else None
    layout = Layout.of(half.model if half else model, keep)
    _check_memory(model, _bytes_needed(model, len(loads), half, layout), memory_limit)
    applied = keep(nodal_loads, skeleton, loads)
    with one_thread():
        displacements, reactions = (
            half.equilibrium(layout, applied)
            if half
            else next(equilibrium(model, layout, [Loading(applied)]))
        )
        imbalance = _imbalance(model, applied, reactions)
    for name, error in zip(loads.names, imbalance, strict=True):
        if not error <= GREATEST_IMBALANCE:
            raise ModelError(
                f"case {name!r}: the reactions differ from the loads by {error:.1e} of their size; "
                "the model is too near a mechanism, or its stiffnesses too unequal, to be solved accurately"
            )
    return Solution(
        names=loads.names,
        displacements=displacements,
        reactions=reactions,
        shell_stress=shell_stresses(model, displacements, axes),
        shell_axes=axes,
        beam_stress=axial_stresses(model, displacements, model.beams.nodes, model.beams.offset),
        rod_stress=axial_stresses(model, displacements, model.rods.nodes, np.zeros(3)),
        imbalance=imbalance,
    )


def _checked_axes(model: Model, along: ArrayLike | None) -> Floats:
    check_shapes(model)
    return stress_axes(model, along)


def memory_needed(model: Model, cases: int = 1, *, by_halves: bool = False) -> int:
    """The bytes that `solve` would allocate at its peak, found without assembling anything."""
    check_shapes(model)
    half = Half.of(model) if by_halves else None
    return _bytes_needed(model, cases, half, Layout.of(half.model if half else model))


def _bytes_needed(model: Model, cases: int, half: Half | None, layout: Layout) -> int:
    one_array_of_loads = 8 * 6 * len(model.nodes) * (cases + 1)
    twice = half.on_plane if half else np.zeros(len(model.nodes), bool)
    return int(layout.peak_bytes(twice) + 6 * one_array_of_loads)


def _check_memory(model: Model, needed: int, limit: float | None) -> None:
    for allowed, meaning in (limit, "the limit is"), (psutil.virtual_memory().available, "free memory is"):
        if allowed is not None and not needed <= allowed:
            raise ModelError(
                f"solving {6 * len(model.nodes):,} freedoms needs about {needed / 1e9:.3g} GB, and {meaning} "
                f"{allowed / 1e9:.3g} GB; use a coarser mesh or a smaller model"
            )


def _imbalance(model: Model, applied: Floats, reactions: Floats) -> Floats:
    """Moments count as forces at the model's size."""
    size = model.size
    arms, scale = model.nodes - model.nodes.mean(axis=0), np.repeat([1, 1 / size], 3)
    levers, imbalance = np.vstack([arms.T, np.ones(len(arms))]), np.empty(len(applied))
    for case, (loads, held) in enumerate(zip(applied, reactions, strict=True)):
        # The sums of each component, and of its products with the three arms.
        sums = levers @ (loads + held)
        moment = [sums[1, 2] - sums[2, 1], sums[2, 0] - sums[0, 2], sums[0, 1] - sums[1, 0]]
        resultant = np.linalg.norm((sums[3] + [0, 0, 0, *moment]) * scale)
        imbalance[case] = resultant / (np.sqrt(np.square(loads) @ scale**2).sum() or 1)
    return imbalance
