"""The sizes to choose from."""

import tomllib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Literal, Self

from attrs import frozen

from hullcheck._model.errors import InputError
from hullcheck._model.keys import key
from hullcheck._model.profile import Profile
from hullcheck.files._builder import Builder, Place
from hullcheck.structure import BeamProperties

STEP = 0.5
"""The step between thicknesses, in mm."""
THICKEST = 100.0


@frozen(kw_only=True)
class _Row:
    profile: Profile = key("Its name.")
    use: Literal["stiffener", "face_plate"] = key("What it is for.", default="stiffener")


@frozen(kw_only=True)
class _Table:
    rows: tuple[_Row, ...] = key("The yard's profiles.", name="catalogue")


@frozen
class Catalogue:
    stiffeners: Sequence[Profile]
    face_plates: Sequence[Profile]

    @classmethod
    def read(cls, path: Path | str | None) -> Self:
        """The built-in catalogue, or the yard's. If the yard's has no face plates, its flat bars are used."""
        if path is None:
            names = tomllib.loads(Path(__file__).with_name("profiles.toml").read_text("utf-8"))
            return cls(*([Profile.parse(name) for name in names[use]] for use in ("stiffener", "face_plate")))
        builder = Builder(Path())
        table = builder.table(_Table, {"catalogue": str(path)}, Place())
        if builder.problems:
            raise InputError.of(builder.problems)
        if not table.rows:
            raise InputError("has no profiles", file=path)
        stiffeners, faces = (
            [row.profile for row in table.rows if row.use == use] for use in ("stiffener", "face_plate")
        )
        return cls(stiffeners, faces or [each for each in stiffeners if each.kind == "flat"])

    def series(self, present: Profile, face_plate: bool, repair: bool) -> list[Profile]:
        """Each is heavier and stronger than the one before. A stiffener keeps its kind until that runs out.

        For a repair, the series begins with the `present` one.
        """
        strength: Callable[[Profile], float] = (lambda each: each.inertia) if face_plate else modulus
        listed = self.face_plates if face_plate else self.stiffeners
        own = [each for each in listed if each.kind == present.kind]
        strongest = max(own, key=strength, default=None)
        others = [each for each in listed if each.kind == "tee" or not own]
        others = [
            each
            for each in others
            if not strongest or (strength(each) > strength(strongest) and each.area > strongest.area)
        ]
        series = [present] if repair else []
        for each in sorted([*own, *others], key=lambda each: (each.area, -strength(each))):
            if not series or (strength(each) > 1.001 * strength(series[-1]) and each.area > series[-1].area):
                series.append(each)
        return series or [present]


def modulus(profile: Profile) -> float:
    return float(BeamProperties.of(profile, 15.0, 800.0).modulus)


def practical_minimum(length: float | None) -> float:
    """The least thickness that sizing chooses, in mm, for a ship of this length. No rule requires it."""
    return round((6 + 0.02 * min(length or 0.0, 300.0)) / STEP) * STEP
