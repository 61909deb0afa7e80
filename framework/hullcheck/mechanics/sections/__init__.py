"""Thin-walled sections of the hull girder: their geometry, properties, shear flow and stresses.

A section is its port half, mirrored. Points are [y, z] in m, and properties are the whole section's.
"""

from hullcheck.mechanics.sections._bays import bays
from hullcheck.mechanics.sections._geometry import (
    Longitudinals,
    longitudinals,
    nearest_on,
    on_centreline,
    point_on,
    stiffener_direction,
)
from hullcheck.mechanics.sections._network import Network, network
from hullcheck.mechanics.sections._properties import Properties, properties
from hullcheck.mechanics.sections._shear import ShearFlow, shear_flow
from hullcheck.mechanics.sections._stresses import ExtentLoads, GirderStresses, LoadBounds, SectionStresses

__all__ = [
    "ExtentLoads",
    "GirderStresses",
    "LoadBounds",
    "Longitudinals",
    "Network",
    "Properties",
    "SectionStresses",
    "ShearFlow",
    "bays",
    "longitudinals",
    "nearest_on",
    "network",
    "on_centreline",
    "point_on",
    "properties",
    "shear_flow",
    "stiffener_direction",
]
