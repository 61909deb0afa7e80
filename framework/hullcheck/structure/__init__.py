"""The ship's structure: every part, with its panels and stiffeners as numpy columns. It contains no rule.

A step gets the `Structure` as its parameter `structure`. Positions are in m, and sizes in mm.
"""

from hullcheck._model.bulkheads import (
    Bulkhead,
    BulkheadPlate,
    Corrugation,
    LowerStool,
    Stool,
    Stringer,
    StringerBracket,
)
from hullcheck._model.sheets import Sheet
from hullcheck._model.transverse import Insert, Opening, TransverseStructure
from hullcheck._model.web_frame import Bracket, CrossTie, SwashBulkhead, Transverse, Web
from hullcheck.structure._columns import BeamProperties, Panels, Stiffeners
from hullcheck.structure._corrosion import CorrosionTable, net_profile, net_section
from hullcheck.structure._corrugated_wall import CorrugatedWall
from hullcheck.structure._holds import Hold
from hullcheck.structure._parts import Part
from hullcheck.structure._structure import Structure
from hullcheck.structure._tanks import TankStructure

__all__ = [
    "BeamProperties",
    "Bracket",
    "Bulkhead",
    "BulkheadPlate",
    "CorrosionTable",
    "CorrugatedWall",
    "Corrugation",
    "CrossTie",
    "Hold",
    "Insert",
    "LowerStool",
    "Opening",
    "Panels",
    "Part",
    "Sheet",
    "Stiffeners",
    "Stool",
    "Stringer",
    "StringerBracket",
    "Structure",
    "SwashBulkhead",
    "TankStructure",
    "Transverse",
    "TransverseStructure",
    "Web",
    "net_profile",
    "net_section",
]
