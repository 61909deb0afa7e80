import pytest
from attrs import evolve

from hullcheck import Particulars, Plate, Profile, Section, Ship
from hullcheck.testing import run_step

WAVES = {"waterplane_coefficient": 0.8, "bow": {"deck_area": 700, "waterplane_area": 400, "freeboard": 10}}


class Box:
    """24 m by 15.2 m, with longitudinals 800 mm apart. The deck is the weakest part."""

    @staticmethod
    def plate(member, start, end, thickness, profile=None, **keys):
        bare = Plate(member=member, start=start, end=end, thickness=thickness, yield_stress=315)
        if profile:
            positions = tuple(range(400, round(1000 * bare.width), 800))
            bare = evolve(bare, stiffener=Profile.parse(profile), positions=positions)
        return evolve(bare, **{"exposure": ("void", "atmosphere" if member == "deck" else "sea"), **keys})

    def plates(self, deck=15, profile="T220x9+100x12", **keys):
        return (
            self.plate("bottom", (12, 0), (0, 0), 22, "T400x12+150x18"),
            self.plate("side", (12, 0), (12, 15.2), 19, "T300x12+120x16"),
            self.plate("deck", (12, 15.2), (0, 15.2), deck, profile, **keys),
        )

    def ship(self, ruleset="iacs-ur-s11", plates=None, frames=3600, extent=(68, 85), settings=None, **loads):
        design = {
            "moment_hog": 6e5,
            "moment_sag": -5e5,
            "shear_positive": 8e3,
            "shear_negative": -8e3,
        } | loads
        container = ruleset == "iacs-ur-s11a"
        return Ship(
            particulars=Particulars(
                name="Box", length=170, breadth=24, depth=15.2, draught=9.5, block_coefficient=0.65
            ),
            ruleset=ruleset,
            sections=(
                Section(
                    name="mid", x=76.5, extent=extent, frame_spacing=frames, plates=plates or self.plates()
                ),
            ),
            settings={"still_water": {"design": [design]}}
            | ({"rule_wave": WAVES} if container else {})
            | (settings or {}),
        )

    def run(self, ruleset="iacs-ur-s11", *arguments, **keys):
        return run_step("girder_buckling", self.ship(ruleset, *arguments, **keys), ruleset)

    @staticmethod
    def check(run, name, member="deck"):
        (found,) = (
            c for c in run.checks if (c.id, c.subject) == (f"girder_buckling.{name}", f"mid: {member}")
        )
        return found

    @staticmethod
    def worst(run):
        return max(c.utilisation for c in run.checks if c.step == "girder_buckling" and c.required)

    @staticmethod
    def term(quantity, symbol):
        left = [quantity]
        while symbol not in left[0].terms:
            left += left.pop(0).terms.values()
        return left[0].terms[symbol].value


@pytest.fixture(scope="session")
def box():
    return Box()
