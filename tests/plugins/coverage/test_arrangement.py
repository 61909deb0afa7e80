"""Members, tanks and holds that contradict the section. The ship is the small tanker of the hold model's tests."""

from types import SimpleNamespace

import pytest
from attrs import evolve

from hullcheck import check
from hullcheck.pressures import greatest_density
from hullcheck_coverage._cases import _misplaced

from ..hold_model.holds import plate, tanker

SHIP = tanker(2)
STEPS = (
    "hull_girder direct_wave static_wave sloshing design_loads hold_model allowable_stress plate_buckling "
    "column_buckling girder_ultimate panel_ultimate"
)


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """Under GD05 without its checks, so that only coverage takes time."""
    edition = tmp_path_factory.mktemp("editions") / "bare.toml"
    off = "".join(f'steps.{step} = "off"\n' for step in STEPS.split())
    edition.write_text(f'format = 1\nextends = "ccs-gd05-2003"\n{off}', "utf-8")
    return lambda ship: check(ship, edition)


def gaps(run):
    return " ".join(each.reason or "" for each in run.checks if each.id == "coverage.structure")


def renaming(old, new):
    return tanker(
        2, change_plates=lambda plates: [evolve(p, member=new) if p.member == old else p for p in plates]
    )


def with_tanks(change):
    return evolve(SHIP, tanks=tuple(filter(None, map(change, SHIP.tanks))))


def ballast(**changes):
    return with_tanks(lambda tank: evolve(tank, **changes) if tank.kind == "ballast" else tank)


def split_deck(plates):
    decks = plate("inner_deck", (0, 10), (3, 10)), plate("deck", (3, 10), (8, 10))
    return [*decks, *(each for each in plates if each.member != "deck")]


GAPS = {
    "a bilge named hopper": (renaming("bilge", "hopper"), "stops at y = 7.00 m, z = 0.00 m"),
    "an inner side named stringer": (renaming("inner_side", "stringer"), "their `member` is not"),
    "an inner side named side": (renaming("inner_side", "side"), "their `member` is not"),
    "a weather deck named inner deck": (tanker(2, change_plates=split_deck), "is not: Inner deck"),
    "no ballast tanks": (with_tanks(lambda tank: tank.kind == "cargo" and tank), "100% of the double hull"),
    "ballast to port only": (ballast(y=(0, 8)), "50% of the double hull"),
    "ballast in the double bottom only": (ballast(z=(0, 2)), "of the double hull is in no tank"),
    "centre tanks of another kind": (
        with_tanks(lambda tank: evolve(tank, kind="other") if tank.name.endswith("b") else tank),
        "cargo tanks fill only",
    ),
}


@pytest.mark.parametrize(("ship", "words"), GAPS.values(), ids=GAPS)
def test_a_contradiction_is_a_gap(run, ship, words):
    assert words in gaps(run(ship))


@pytest.mark.parametrize(
    "ship", [SHIP, ballast(y=(-7.9, 7.9), z=(0.1, 9))], ids=["as it is", "a smaller box"]
)
def test_a_sound_neighbour_has_no_gap(run, ship):
    assert run(ship).check("coverage.structure").status == "pass"


@pytest.mark.parametrize(
    ("hold", "used", "words"),
    [
        ((44, 56), 0, None),
        ((56, 68), 0, None),
        ((70, 82), 1, "outside the midship"),
        ((44, 56), 1, "section fore"),
    ],
)
def test_the_model_must_be_of_a_midship_hold_with_its_own_section(hold, used, words):
    ship = evolve(SHIP, sections=(*SHIP.sections, evolve(SHIP.sections[0], name="fore", x=76)))
    run = SimpleNamespace(ship=ship, structure=SimpleNamespace(section=ship.sections[used]))
    gap = _misplaced(hold, run, SimpleNamespace(midship=(0.3, 0.7)))
    assert words in gap if words else gap is None


@pytest.mark.parametrize(("typed", "used"), [(0.85, 1.025), (1.1, 1.1)])
def test_ballast_is_at_least_as_dense_as_the_sea(typed, used):
    ship = ballast(density=typed)
    assert [greatest_density(tank, ship).value for tank in ship.tanks[:2]] == [used, 0.9]
