"""Panels with their loads, as each source passes them to the assessment."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
from attrs import field, frozen
from numpy.typing import NDArray

from hullcheck import Floats, Text
from hullcheck.panels import StiffenedPanels
from hullcheck.stresses import Stresses
from hullcheck.structure import Part, Structure

Flags: TypeAlias = NDArray[np.bool_]
Names: TypeAlias = NDArray[np.str_]

NO_PRESSURE = Text("No step gives its lateral pressure; set `panel_ultimate.pressure`.")


@frozen(kw_only=True, eq=False)
class LoadedPanels:
    """One row for each panel in each load case, with scantlings and stresses as built.

    A compression is the greater of its two edge values, and `ratio_x` or `ratio_y` is its ψ.
    `origin` is a section's name or a mesh's, and is empty for the ship file's own panels, which
    have no case. `below_deck` is in m, or NaN. `deduction`, `given_x` and `given_y` are NaN where the user
    gave none. `doubts` maps each reason why a panel must not pass to the rows that it applies to.
    Under a mesh's source, `row_of_plate` has the row of each plate element, or −1, by side of the pressure and case.
    `part` has each row's number in `structure`, or −1, and `centre` its [x, y, z]. `model` is the mesh, if it is one.
    """

    origin: str
    panels: StiffenedPanels
    name: Names
    member: Names
    stiffener: Names
    case: Names
    below_deck: Floats
    compression_x: Floats
    compression_y: Floats
    shear: Floats
    pressure_source: str
    structure: Structure | None = None
    part: NDArray[np.intp] | None = None
    centre: Floats | None = None
    model: Stresses | None = None
    ratio_x: Floats | float = 1.0
    ratio_y: Floats | float = 1.0
    voluntary_addition: Floats | float = 0.0
    deduction: Floats | float = np.nan
    given_x: Floats | float = np.nan
    given_y: Floats | float = np.nan
    row_of_plate: Mapping[str, NDArray[np.intp]] = field(factory=dict)
    doubts: Mapping[str, Flags] = field(factory=dict)

    def part_of(self, row: int) -> Part | None:
        if self.structure is None or self.part is None or self.part[row] < 0:
            return None
        return self.structure.part(int(self.part[row]))

    def part_names(self) -> NDArray[np.object_]:
        """Empty where the part is not known."""
        assert self.part is not None
        _, first, row = np.unique(self.part, return_index=True, return_inverse=True)
        parts = (self.part_of(each) for each in first)
        return np.array([str(part.name) if part else "" for part in parts], object)[row]

    def where(self, row: int) -> str:
        """The panel with its part and its position. A typed panel has neither."""
        if self.part is None or self.centre is None:
            return ""
        if self.model:
            return Text("panel at {place}", place=self.model.where(int(self.name[row]), self.centre[row]))
        assert self.structure
        return self.structure.where(int(self.part[row]), self.centre[row])
