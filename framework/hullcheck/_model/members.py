"""The names of structural members."""

from collections.abc import Mapping
from typing import Literal

from hullcheck._model.text import Text

Member = Literal[
    "deck",
    "inner_deck",
    "bottom",
    "bilge",
    "inner_bottom",
    "hopper",
    "topside",
    "side",
    "inner_side",
    "stringer",
    "longitudinal_bulkhead",
    "bottom_girder",
    "deck_girder",
    "hatch_coaming",
    "floor",
    "transverse_bulkhead",
    "bulkhead_stringer",
    "stool",
    "web_frame",
    "longitudinal_beam",
    "transverse_beam",
]
"""The name of a structural member. The ship file uses the same names."""

MEMBERS: Mapping[str, str] = {
    "deck": Text("Deck"),
    "inner_deck": Text("Inner deck"),
    "bottom": Text("Bottom"),
    "bilge": Text("Bilge"),
    "inner_bottom": Text("Inner bottom"),
    "hopper": Text("Hopper plate"),
    "topside": Text("Topside plate"),
    "side": Text("Side shell"),
    "inner_side": Text("Inner side"),
    "stringer": Text("Side stringer"),
    "longitudinal_bulkhead": Text("Longitudinal bulkhead"),
    "bottom_girder": Text("Bottom girder"),
    "deck_girder": Text("Deck girder"),
    "hatch_coaming": Text("Hatch coaming"),
    "floor": Text("Floor"),
    "transverse_bulkhead": Text("Transverse bulkhead"),
    "bulkhead_stringer": Text("Bulkhead stringer"),
    "stool": Text("Stool"),
    "web_frame": Text("Web frame"),
    "longitudinal_beam": Text("Longitudinal stiffener"),
    "transverse_beam": Text("Transverse stiffener"),
}
"""The title of each member in a report, by its name."""
