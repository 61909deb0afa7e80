"""Figures of a mesh for a report: each member alone, cropped, with frame numbers."""

from hullcheck.drawings._results import stress_figures, utilisation_figures
from hullcheck.drawings._scales import UTILISATION_COLOURS
from hullcheck.drawings._thickness import thickness_figures

__all__ = ["UTILISATION_COLOURS", "stress_figures", "thickness_figures", "utilisation_figures"]
