"""Linear finite elements for plated structures: shells, eccentric beams, rods, and plate buckling.

It depends on no rule. Use any consistent set of units. See docs/methods/finite-elements.md.
"""

from hullcheck.mechanics.fe._assembly import nodal_loads
from hullcheck.mechanics.fe._buckling import PlateBuckling, plate_buckling
from hullcheck.mechanics.fe._calculix import write_calculix
from hullcheck.mechanics.fe._model import Beams, Link, Loads, Model, ModelError, Rods, Shells
from hullcheck.mechanics.fe._nastran import write_nastran
from hullcheck.mechanics.fe._quality import MeshQuality, mesh_quality, require_connected
from hullcheck.mechanics.fe._solve import Solution, memory_needed, solve
from hullcheck.mechanics.fe._stresses import shell_geometry
from hullcheck.mechanics.fe._vtu import write_vtu

__all__ = [
    "Beams",
    "Link",
    "Loads",
    "MeshQuality",
    "Model",
    "ModelError",
    "PlateBuckling",
    "Rods",
    "Shells",
    "Solution",
    "memory_needed",
    "mesh_quality",
    "nodal_loads",
    "plate_buckling",
    "require_connected",
    "shell_geometry",
    "solve",
    "write_calculix",
    "write_nastran",
    "write_vtu",
]
