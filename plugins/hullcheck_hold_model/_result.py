"""What the step returns: stresses for the criteria, with the model behind them for the report."""

from attrs import frozen

from hullcheck import Floats
from hullcheck.mechanics import fe
from hullcheck.stresses import Stresses
from hullcheck_hold_model._cases import LoadCase
from hullcheck_hold_model._holds import Holds
from hullcheck_hold_model._mesh.hold import Mesh


@frozen(kw_only=True, eq=False)
class HoldModel(Stresses):
    holds: Holds
    mesh: Mesh
    quality: fe.MeshQuality
    model: fe.Model
    loads: fe.Loads
    solution: fe.Solution
    load_cases: tuple[LoadCase, ...]
    edition_cases: tuple[LoadCase, ...] = ()
    """The edition's cases, which the ship file's cases may replace. Empty if they cannot be made."""
    by_halves: bool
    end_moments: Floats
    """(cases, 2), aft and fore, hogging positive."""
    shortfall: Floats
    """The part of the end moments that is beyond the rule's."""
    reached: Floats
    """The moment of the elements' stresses at mid-hold."""
