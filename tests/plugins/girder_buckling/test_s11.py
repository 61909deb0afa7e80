"""UR S11.5. Expected values are worked by hand from the rule, unless a test names another source."""

import math

import pytest
from attrs import evolve

from hullcheck import InputError, check


def test_a_six_millimetre_deck_buckles_elastically(box):
    """σE = 0.9·4·206000·(6/800)² = 41.7, which is below half of the yield stress."""
    found = box.check(box.run(plates=box.plates(deck=6)), "plate")
    assert found.capacity.value == pytest.approx(41.715, rel=1e-4)
    assert found.status == "fail"


@pytest.mark.parametrize(("frames", "c"), [({}, 1.05), ({"deck": "tee"}, 1.21), ({"deck": "girder"}, 1.3)])
def test_a_deck_without_longitudinals_is_transversely_framed(box, frames, c):
    """One panel from side to side: (1 + (0.7/24)²)²·0.9·206000·(15/700)² = 85.28 for c = 1."""
    run = box.run(
        plates=box.plates(profile=None), frames=700, settings={"girder_buckling": {"frames": frames}}
    )
    assert box.check(run, "plate").capacity.value == pytest.approx(c * 85.278, rel=1e-4)


def test_mixed_framing_keeps_the_span_of_the_longitudinals(box):
    settings = {"girder_buckling": {"frame_spacing": {"deck": 700}}}
    run = box.run(plates=box.plates(profile=None), settings=settings)
    assert box.check(run, "plate").capacity.value == pytest.approx(1.05 * 85.278, rel=1e-4)
    assert box.term(box.check(run, "column", "side").capacity, "l") == 3.6


def test_the_centreline_and_a_seam_do_not_support_a_panel(box):
    bottom, side, deck = box.plates(positions=tuple(range(800, 11_300, 800)))
    halves = evolve(deck, end=(0.4, 15.2)), box.plate("deck", (0.4, 15.2), (0, 15.2), 15)
    assert box.term(
        box.check(box.run(plates=(bottom, side, *halves)), "plate").capacity, "s"
    ) == pytest.approx(1.6)


@pytest.mark.parametrize(
    ("exposure", "plate", "web", "flange"),
    [
        (("void", "atmosphere"), 25, 12, 22),
        (("dry_bulk", "atmosphere"), 24, 11.4, 21),
        (("ballast", "atmosphere"), 22.5, 10, 18.7),
        (("void", "oil"), 22.5, 12, 22),
        (("oil", "ballast"), 21.25, 10, 18.7),
        (None, 22.5, 10, 18.7),
    ],
)
def test_the_standard_deductions_of_a_deck(box, exposure, plate, web, flange):
    run = box.run(plates=box.plates(25, "T220x12+100x22", exposure=exposure))
    critical = box.check(run, "torsion").capacity
    assert [box.term(critical, each) for each in ("t_p", "t_w", "t_f")] == pytest.approx([plate, web, flange])


def test_on_a_side_the_web_is_the_horizontal_part(box):
    bottom, side, deck = box.plates()
    side = evolve(side, exposure=("ballast", "sea"), stiffener=side.stiffener.parse("T300x16+120x24"))
    critical = box.check(box.run(plates=(bottom, side, deck)), "torsion", "side").capacity
    assert [box.term(critical, each) for each in ("t_p", "t_w", "t_f")] == pytest.approx([18.05, 13.6, 21.6])


def test_the_half_waves_are_those_of_least_torsional_stress(box):
    for frames in (1500, 3600, 7000):
        critical = box.check(box.run(plates=box.plates(25), frames=frames), "torsion").capacity
        ratio = box.term(critical, "K")
        assert box.term(critical, "m") == min(range(1, 20), key=lambda m: m**2 + ratio / m**2)


@pytest.mark.parametrize(("profile", "usage"), [("T220x9+200x10", 10 / 15), ("L220x9+200x10", 20 / 15)])
def test_the_flange_as_built(box, profile, usage):
    run = box.run(plates=box.plates(profile=profile, exposure=("ballast", "atmosphere")))
    assert box.check(run, "flange").utilisation == pytest.approx(usage)


def test_the_least_stress_holds_at_the_neutral_axis(box):
    """30/0.78 on a stringer 2 m wide and 6 mm thick, whose σE is 6.7. No moment is then permissible."""
    inner = box.plate("inner_side", (10, 0), (10, 15.2), 19, "T300x12+120x16", exposure=("void", "void"))
    stringer = box.plate("stringer", (10, 7.2), (12, 7.2), 6, exposure=("void", "void"))
    run = box.run(plates=(*box.plates(), inner, stringer))
    assert box.check(run, "plate", "stringer").utilisation == pytest.approx(38.462 / 6.6744, rel=1e-3)
    assert [value.value for value in run.values if value.id == "permissible.moment_hog"] == [None]


def test_a_free_edge_takes_the_strength_of_an_outstand(box):
    """K = 0.425 + (0.5/3.6)², σE = 107.24 and λ² = 6.611, so σc = 315/(λ² + 0.51)."""
    stringer = box.plate("stringer", (11.5, 14), (12, 14), 12, exposure=("void", "void"))
    run = box.run(plates=(*box.plates(), stringer))
    assert box.check(run, "plate", "stringer").capacity.value == pytest.approx(44.23, rel=1e-3)
    assert any("UR S35" in note.text for note in run.notes)


def test_a_bare_bilge_is_a_curved_panel(box):
    """K·σE is the least 0.4·186185·t/R = 238.3, and a single field has 0.65 of it."""
    bottom = box.plate("bottom", (0, 0), (9.5, 0), 22, "T400x12+150x18")
    side = box.plate("side", (12, 2.5), (12, 15.2), 19, "T300x12+120x16")
    bilge = box.plate("bilge", (9.5, 0), (12, 2.5), 8, radius=2.5)
    run = box.run(plates=(bottom, bilge, side, box.plates()[2]), frames=70_000)
    assert box.check(run, "plate", "bilge").capacity.value == pytest.approx(0.65 * 238.32, rel=1e-3)


def test_shear_in_the_side_is_that_of_beam_theory(box):
    run = box.run(shear_positive=3e4)
    found = box.check(run, "shear", "side")
    assert found.demand.value == pytest.approx(
        run.check("hull_girder.shear_along", "design", "mid").demand.value
    )
    elastic, plastic = 0.9 * (5.34 + 4 / 4.5**2) * 206_000 * (19 / 800) ** 2, 315 / math.sqrt(3)
    assert found.capacity.value == pytest.approx(plastic * (1 - plastic / (4 * elastic)))


def test_an_unknown_member_is_refused(box):
    with pytest.raises(InputError, match="deck"):
        check(box.ship(settings={"girder_buckling": {"frames": {"dek": "tee"}}}))
