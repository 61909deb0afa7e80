"""The element stresses that providers give to criteria, and the mesh data that criteria need."""

from hullcheck.stresses._axes import plate_axes, to_ship_axes, von_mises
from hullcheck.stresses._contour import draw_contour
from hullcheck.stresses._deduction import ThicknessDeduction
from hullcheck.stresses._elements import Bars, GirderMoments, Plates, Stresses, WebOpening
from hullcheck.stresses._moments import supported_moments
from hullcheck.stresses._openings import OpeningPanels
from hullcheck.stresses._panels import MeshPanels, find_panels
from hullcheck.stresses._webs import corrugation_ends, mean_web_shear

__all__ = [
    "Bars",
    "GirderMoments",
    "MeshPanels",
    "OpeningPanels",
    "Plates",
    "Stresses",
    "ThicknessDeduction",
    "WebOpening",
    "corrugation_ends",
    "draw_contour",
    "find_panels",
    "mean_web_shear",
    "plate_axes",
    "supported_moments",
    "to_ship_axes",
    "von_mises",
]
