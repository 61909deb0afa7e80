"""Sizing a box of 100 × 20 × 10 m. The expected optimum is from an exhaustive search."""

import json
from itertools import product
from types import SimpleNamespace

import pytest
from attrs import evolve

import hullcheck
from hullcheck import Checker, InputError, Step, hookimpl
from hullcheck.sizing import SizeOptions, size
from hullcheck.sizing._trial import _held_by_thinner

SHIP = """format = 1
ruleset = "office.toml"

[ship]  # a comment that must stay
name = "Box"
length = 100
breadth = 20
depth = 10
draught = 6
block_coefficient = 0.8

[[still_water.design]]
moment_hog = 330000
moment_sag = -330000
shear_positive = 12000
shear_negative = -12000

[[section]]
name = "midship"
x = 50
frame_spacing = 2400
"""
PLATE = '\n[[section.plate]]\nmember = "{}"\nfrom = {}\nto = {}\nthickness = {}\nyield_stress = {}\n'
CORNERS = {
    "bottom": ([0, 0], [10, 0], 235),
    "side": ([10, 0], [10, 10], 235),
    "deck": ([10, 10], [0, 10], 235),
}
STRESS_ONLY = ("girder_buckling", "girder_ultimate", "coverage")


def write(folder, thicknesses, stiffener=None, off=STRESS_ONLY, steps=""):
    folder.mkdir(exist_ok=True)
    known = hullcheck.check(
        hullcheck.Ship(particulars=hullcheck.Particulars(name="-")), "iacs-ur-s11"
    ).edition.steps
    steps += "".join(f'{name} = "off"\n' for name in off if name in known)
    (folder / "office.toml").write_text(
        f'format = 1\nextends = "iacs-ur-s11"\ntitle = "Office"\n[steps]\n{steps}'
    )
    bars = f'stiffener = "{stiffener}"\nspacing = 625\n' if stiffener else ""
    plates = [
        PLATE.format(member, start, end, thickness, steel) + bars
        for (member, (start, end, steel)), thickness in zip(CORNERS.items(), thicknesses, strict=True)
    ]
    (folder / "ship.toml").write_text(SHIP + "".join(plates))
    return folder / "ship.toml"


def plates(file):
    return hullcheck.load_ship(file).sections[0].plates


def thicknesses(file):
    return [each.thickness for each in plates(file)]


def area(file):
    return sum(
        1e4 * each.thickness + (15 * each.stiffener.area if each.stiffener else 0) for each in plates(file)
    )


def with_plates(ship, changed):
    return evolve(ship, sections=(evolve(ship.sections[0], plates=tuple(changed)),))


def test_it_finds_the_optimum_of_an_exhaustive_search(tmp_path):
    bounds = {"bottom": (14.5, 16), "side": (9, 10.5), "deck": (14.5, 16.5)}
    file = write(tmp_path / "in", [16, 10.5, 16.5])
    ship, checker = hullcheck.load_ship(file), Checker()
    choices = [[half / 2 for half in range(int(2 * low), int(2 * high) + 1)] for low, high in bounds.values()]

    def passes(design):
        own = ship.sections[0].plates
        changed = (evolve(plate, thickness=each) for plate, each in zip(own, design, strict=True))
        return checker.check(with_plates(ship, changed)).verdict == "pass"

    designs = sorted(product(*choices), key=sum)
    optimum = next(filter(passes, designs))
    assert sum(designs[0]) < sum(optimum) < sum(designs[-1])
    sized = size(file, tmp_path / "out", SizeOptions(bounds=bounds))
    assert sum(thicknesses(sized.ship)) == sum(optimum)
    assert passes(thicknesses(sized.ship))


@pytest.fixture(scope="module")
def stiffened(tmp_path_factory):
    """From a start that is 50% too heavy, and from one that is 30% too light."""
    folder = tmp_path_factory.mktemp("stiffened")
    starts = {"heavy": ([24, 18, 24], "HP280x11"), "light": ([8, 7, 8], "HP120x6")}
    files = {name: write(folder / name, *start, off=STRESS_ONLY[1:]) for name, start in starts.items()}
    return {name: (file, size(file, folder / f"{name}-out")) for name, file in files.items()}


def test_a_heavy_and_a_light_start_end_alike(stiffened):
    (heavy, from_heavy), (light, from_light) = stiffened.values()
    assert area(heavy) > 1.5 * area(from_heavy.ship) and area(light) < 0.7 * area(from_light.ship)
    assert area(from_light.ship) == pytest.approx(area(from_heavy.ship), rel=0.03)
    assert [hullcheck.check(each.ship).verdict for each in (from_heavy, from_light)] == ["pass", "pass"]
    # The section stands for 1 m of the ship, and has two halves.
    assert from_heavy.mass == pytest.approx(2 * 7.85e-6 * (area(from_heavy.ship) - area(heavy)), abs=0.01)


def test_no_plate_of_the_result_can_be_a_step_thinner(stiffened):
    ship, checker = hullcheck.load_ship(stiffened["heavy"][1].ship), Checker()
    own = ship.sections[0].plates
    for thin in (each for each in own if each.thickness > 8):
        changed = (evolve(each, thickness=each.thickness - 0.5) if each is thin else each for each in own)
        assert checker.check(with_plates(ship, changed)).verdict == "fail"


def test_a_repair_only_strengthens_and_keeps_the_files(tmp_path):
    file = write(tmp_path / "in", [30, 16.2, 9])
    before = file.read_text()
    sized = size(file, tmp_path / "out", SizeOptions(repair=True, margin=0.1, fix=["side"]))
    assert [(each.part, each.scantling) for each in sized.changes] == [("Deck, plate 3", "thickness")]
    assert sized.changes[0].utilisation_before > 1 and 0.85 < sized.changes[0].utilisation_after <= 0.9
    assert file.read_text() == before
    assert (
        sized.ship.read_text()
        .replace(f"thickness = {sized.changes[0].after}\n", "thickness = 9\n")
        .startswith(before[:200])
    )
    assert hullcheck.load_ship(sized.ship).document.resized == sized.changes


def test_parts_may_be_fixed_and_tied_and_the_minimum_is_named(tmp_path):
    file = write(tmp_path / "in", [30, 20, 25])
    tied = size(file, tmp_path / "tied", SizeOptions(tie=[["deck", "SIDE*"]], fix=["bottom"]))
    bottom, side, deck = thicknesses(tied.ship)
    assert bottom == 30 and side == deck < 20
    file.write_text(file.read_text().replace("12000", "2000"))
    free = size(file, tmp_path / "free", SizeOptions(fix=["deck", "bottom"]))
    assert [(each.after, each.least) for each in free.changes if each.part.startswith("Side")] == [
        ("8", True)
    ]


def test_a_plugin_with_no_hints_is_respected(tmp_path):
    def ice(ship, out):
        out.check("belt", 17.2, ship.sections[0].plates[1].thickness, "mm", title="Ice belt", clause="1")

    plugin = SimpleNamespace(
        __name__="ice", hullcheck_strength_criteria=hookimpl(lambda: [Step("ice", ice, "Ice")])
    )
    for start in 10, 25:
        file = write(tmp_path / f"in{start}", [20, start, 20], steps='ice = "required"\n')
        sized = size(file, tmp_path / f"out{start}", plugins=[plugin])
        assert thicknesses(sized.ship)[1] == 17.5
        assert hullcheck.check(sized.ship, plugins=[plugin]).verdict == "pass"


def test_the_yards_catalogue_is_used(tmp_path):
    (tmp_path / "yard.csv").write_text("profile\nFB155x11\nFB215x13\nFB305x19\n")
    file = write(tmp_path / "in", [14, 10, 14], "FB250x20", off=STRESS_ONLY[1:])
    sized = size(file, tmp_path / "out", SizeOptions(catalogue=tmp_path / "yard.csv"))
    assert {each.stiffener.name for each in plates(sized.ship)} <= {"FB155x11", "FB215x13", "FB305x19"}


def test_an_interrupt_keeps_the_best_design(tmp_path):
    def progress(what, *_):
        if what.startswith("sizing 3"):
            raise KeyboardInterrupt

    sized = size(write(tmp_path / "in", [40, 30, 40]), tmp_path / "out", progress=progress)
    assert (sized.stopped, sized.met) == ("interrupt", True) and sized.mass < 0
    assert hullcheck.check(sized.ship).verdict == "pass"


def test_a_meter_estimates_no_time_for_the_search(tmp_path):
    left = {}
    meter = hullcheck.ProgressMeter(lambda what, *_: left.update({what.split()[0]: meter.seconds_left}))
    size(write(tmp_path / "in", [40, 30, 40]), tmp_path / "out", SizeOptions(most_checks=3), progress=meter)
    assert left["hull_girder"] > 0 and left["sizing"] is None


def test_an_insert_is_not_blamed_for_a_panel_that_has_a_thinner_plate():
    sizes = [("section", 14), ("insert #1", 20), ("insert #2", 22), ("insert #3", 12)]
    parts = [SimpleNamespace(entry=entry, thickness=thickness) for entry, thickness in sizes]
    assert _held_by_thinner({0: 1.2, 1: 1.2, 2: 1.1, 3: 1.2}, parts) == {1}


class TestCommand:
    def test_the_verdict_of_a_fresh_check_is_the_status(self, tmp_path):
        file, out = write(tmp_path / "in", [9, 9, 9]), tmp_path / "out"
        assert (
            hullcheck.main(["size", str(file), "--out", str(out), "--format", "json", "--format", "html"])
            == 0
        )
        assert json.loads((out / "results.json").read_text("utf-8"))["verdict"] == "pass"
        assert "Changes made by sizing" in (out / "report.html").read_text("utf-8")

    def test_if_nothing_passes_it_says_where_and_keeps_the_best(self, tmp_path, capsys):
        file, out = write(tmp_path / "in", [9, 9, 9]), tmp_path / "out"
        assert (
            hullcheck.main(["size", str(file), "--out", str(out), "--format", "json", "--bound", "*=:11"])
            == 1
        )
        assert "no design that was found meets hull_girder." in capsys.readouterr().err
        assert thicknesses(out / "ship.toml")[2] == 11

    @pytest.mark.parametrize(
        ("out", "options", "words"),
        [
            ("in", {}, "own folder"),
            ("taken", {}, "already has ship.toml"),
            ("out", {"fix": ["dek"]}, "did you mean 'deck'"),
        ],
    )
    def test_refusals(self, tmp_path, out, options, words):
        write(tmp_path / "taken", [9, 9, 9])
        with pytest.raises(InputError, match=words):
            size(write(tmp_path / "in", [9, 9, 9]), tmp_path / out, SizeOptions(**options))
