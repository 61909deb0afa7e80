"""Keeps the layout of a structure while only its scantlings change."""

import contextlib
from collections.abc import Sequence
from itertools import repeat
from typing import Any, TypeVar

import attrs
import numpy as np
from numpy.typing import ArrayLike

from hullcheck._model.fingerprint import fingerprint
from hullcheck._model.loading import Tank
from hullcheck._model.profile import Profile
from hullcheck._model.section import Section
from hullcheck._model.ship import Ship
from hullcheck._model.units import Floats
from hullcheck.mechanics import sections
from hullcheck.structure._cells import snapped_joints
from hullcheck.structure._columns import Indices, Panels, Stiffeners, profile_sizes
from hullcheck.structure._labels import Scantling, UsesScantling, labels, replaced
from hullcheck.structure._parts import Part
from hullcheck.structure._structure import Structure
from hullcheck.structure._tanks import TankStructure

_Rows = TypeVar("_Rows", Panels, Stiffeners)

_NOT_STRUCTURE = ("weights", "conditions", "sequences", "panels", "document", "settings", "source")
"""A change in any other field of the ship, except in a scantling, needs a new layout."""
_NUMBERS = ("thickness", "yield_stress", "plate_yield_stress")


class Layouts:
    """Gives each ship its `Structure`. It lays one out only if more than the scantlings have changed."""

    def __init__(self) -> None:
        self._key: bytes | None = None
        self._template: _Template | None = None

    def structure_of(self, ship: Ship) -> Structure:
        # After any error here, an ordinary `Structure` gives the right result or the right error.
        with contextlib.suppress(Exception):
            of_sections: list[Scantling] = []
            transverse: list[Scantling] = []
            fields = {
                name: getattr(ship, name) for name in attrs.fields_dict(Ship) if name not in _NOT_STRUCTURE
            }
            fields["sections"] = replaced(ship.sections, repeat(0), of_sections)
            fields["structure"] = replaced(ship.structure, repeat(0), transverse)
            if (key := fingerprint(fields)) != self._key or (
                self._template and not self._template.fits(ship)
            ):
                self._key, self._template = key, None
                template = _Template(ship, labels(of_sections, transverse))
                self._template = template if template.fits(ship) else None
            if self._template:
                return _Resized(ship, self._template, [*of_sections, *transverse])
        return Structure(ship)


def _joints(section: Section) -> list[Any]:
    """All that a section's thicknesses decide in its layout. Raises `InputError` if its plates are not sound."""
    net, central = sections.network(section), [sections.on_centreline(plate) for plate in section.plates]
    return [net.joints, net.plate, net.span, net.ends, snapped_joints(section, net), central]


class _Template:
    """The structure of the ship with labels, and the answers that it has given."""

    def __init__(self, ship: Ship, labels: Sequence[Scantling]) -> None:
        remaining = iter(labels)
        self.labels = labels
        self.ship = attrs.evolve(ship, source=None, sections=replaced(ship.sections, remaining, []))
        object.__setattr__(self.ship, "structure", replaced(ship.structure, remaining, []))
        self.structure = Structure(self.ship)
        self.parts = self.structure.parts
        self._joints = self._all_joints(self.ship)
        self.of_section: dict[str, tuple[Panels, Stiffeners]] = {}
        self.of_tank: dict[tuple[bytes, str | None], TankStructure] = {}
        self.resized: dict[tuple[int, bool], tuple[tuple[Any, ...], Part]] = {}
        """The last sizes of each part, with the part that has them. The flag says whether it is complete."""

    def fits(self, ship: Ship) -> bool:
        return self._all_joints(ship) == self._joints

    def _all_joints(self, ship: Ship) -> bytes:
        listed, wall = list(ship.sections), self.structure.corrugated_wall
        listed += [wall.closing(each) for each in listed if wall and each.name == self.structure.section.name]
        return fingerprint([_joints(each) for each in listed])


class _Resized(Structure):
    """The template's layout with a ship's scantlings. What it does not take from there, it works out as usual."""

    def __init__(self, ship: Ship, template: _Template, scantlings: Sequence[Scantling]) -> None:
        super().__init__(ship)
        self._template, self._layout = template, template.structure
        pairs = list(zip(template.labels, scantlings, strict=True))
        self._profiles: dict[str, Any] = {
            label.name: real for label, real in pairs if isinstance(label, Profile)
        }
        self._numbers: dict[float, Any] = {
            float.__float__(label): real for label, real in pairs if not isinstance(label, Profile)
        }
        if len(self._profiles) + len(self._numbers) != len(pairs):
            raise UsesScantling
        self.parts = tuple(self._part(number, part, True) for number, part in enumerate(template.parts))
        self.panels, self.stiffeners = self._rows(self._layout.panels), self._rows(self._layout.stiffeners)

    def _number(self, label: float) -> Any:
        """A number that is not a label belongs to an entry that keeps its scantlings. It has few decimals."""
        plain = float.__float__(label) if isinstance(label, float) else label
        if plain in self._numbers:
            return self._numbers[plain]
        if plain < 0 or round(plain, 6) != plain:
            raise UsesScantling
        return label

    def _part(self, number: int, part: Part, complete: bool) -> Part:
        sizes = (
            None if part.thickness is None else self._number(part.thickness),
            None if part.yield_stress is None else self._number(part.yield_stress),
            part.profile and self._profiles.get(part.profile.name, part.profile),
        )
        # 20 and 20.0 are equal, but are not written alike.
        key, last = (*sizes, *map(type, sizes)), self._template.resized.get((number, complete))
        if last is None or last[0] != key:
            last = key, attrs.evolve(part, thickness=sizes[0], yield_stress=sizes[1], profile=sizes[2])
            self._template.resized[number, complete] = last
        return last[1]

    def _rows(self, rows: _Rows) -> _Rows:
        columns: dict[str, Any] = {
            name: self._column(getattr(rows, name)) for name in _NUMBERS if hasattr(rows, name)
        }
        if isinstance(rows, Stiffeners):
            columns |= self._profile_columns(rows)
        return attrs.evolve(rows, **columns)

    def _column(self, labels: Floats) -> Floats:
        distinct, which = np.unique(labels, return_inverse=True)
        return np.array([self._number(each) for each in distinct.tolist()], float)[which]

    def _profile_columns(self, rows: Stiffeners) -> dict[str, Any]:
        names, first, which = np.unique(rows.profile, return_index=True, return_inverse=True)
        profiles = [self._profiles.get(name) for name in names.tolist()]
        labelled = np.array([each is not None for each in profiles], bool)[which]
        facts = [
            each and {"profile": each.name, "kind": each.kind, **profile_sizes(each)} for each in profiles
        ]
        columns = {}
        for name in "profile", "kind", "web_height", "web_thickness", "flange_breadth", "flange_thickness":
            given = getattr(rows, name)
            listed = [each[name] if each else given[row] for each, row in zip(facts, first, strict=True)]
            column = np.array(listed, given.dtype.type)[which]
            columns[name] = column if labelled.all() else np.where(labelled, column, given)
        # A corrugation has no profile: its web and its flange are its plating.
        if (folded := rows.profile == "").any():
            for name in "web_thickness", "flange_thickness":
                columns[name][folded] = self._column(getattr(rows, name)[folded])
        return columns

    def part(self, number: int) -> Part:
        return self._part(number, self._layout.part(number), False)

    def of_section(self, name: str) -> tuple[Panels, Stiffeners]:
        known = self._template.of_section
        with contextlib.suppress(UsesScantling):
            if name not in known:
                known[name] = self._layout.of_section(name)
            return self._rows(known[name][0]), self._rows(known[name][1])
        return super().of_section(name)

    def of_tank(self, tank: Tank, section: str | None = None) -> TankStructure:
        known, key = self._template.of_tank, (fingerprint(tank), section)
        with contextlib.suppress(UsesScantling):
            if key not in known:
                known[key] = self._layout.of_tank(tank, section)
            found = known[key]
            return attrs.evolve(
                found, panels=self._rows(found.panels), stiffeners=self._rows(found.stiffeners)
            )
        return super().of_tank(tank, section)

    def numbers_in(self, section: str) -> range:
        return self._layout.numbers_in(section)

    def locate(self, entry: str, key: str, points: ArrayLike) -> Indices:
        return self._layout.locate(entry, key, points)

    def entries_at(self, x: float, side: str) -> frozenset[str]:
        return self._layout.entries_at(x, side)

    def tanks_at(self, x: float, points: ArrayLike) -> list[Tank | None]:
        return self._layout.tanks_at(x, points)

    def spaces_at(self, points: ArrayLike) -> list[str]:
        return self._layout.spaces_at(points)

    def top_of(self, tank: Tank) -> float:
        return self._layout.top_of(tank)
