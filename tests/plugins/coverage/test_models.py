"""Own load cases and imported stresses, which must do as much as the edition's hold model."""

from functools import cache

import numpy as np
import pytest
from attrs import evolve

from hullcheck import InputError, Panel, Step, check
from hullcheck.stresses import Stresses
from hullcheck.testing import inline_plugin
from hullcheck_coverage._imported import _named_like

from ..hold_model.holds import tanker, with_settings

SHIP = tanker()
LEAN = """format = 1
extends = "ccs-gd05-2003"
[steps]
direct_wave = "off"
static_wave = "off"
sloshing = "off"
local_strength = "off"
girder_buckling = "off"
girder_ultimate = "off"
panel_ultimate = "off"
"""
PRINTED = [
    {"name": "a", "draught": "scantling", "at_sea": True, "tanks": ["C", "-", "C"]},
    {"name": "b", "draught": "scantling", "at_sea": True, "tanks": ["-", "C", "-"]},
    {"name": "c", "depth_share": 0.35, "at_sea": False, "tanks": ["-", "C", "-"]},
    {"name": "d", "draught": "ballast", "at_sea": True, "tanks": ["-", "-", "-"], "ballast": True},
    {"name": "e", "draught": "ballast", "at_sea": True, "tanks": ["-", "B", "-"], "ballast": True},
]
"""GD05 7.3, under other names."""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("editions")

    def run(ship, toml="", **options):
        (folder / "lean.toml").write_text(LEAN + toml, "utf-8")
        return check(ship, folder / "lean.toml", **options)

    return run


@pytest.fixture(scope="module")
def solved(run):
    return run(SHIP)


def gaps(run, *kinds):
    ids = [f"coverage.{kind}" for kind in kinds]
    return " ".join(each.reason for each in run.checks if each.id in ids and each.status != "pass")


def test_the_editions_own_model_leaves_no_gap_but_warns_of_solid_floors(solved):
    assert gaps(solved, "members", "cases", "loads", "conditions", "structure") == ""
    assert [note.text.partition(":")[0] for note in solved.notes if note.step == "coverage"] == [
        "The mesh has no line for these stiffeners, so their webs count as unstiffened",
        "Floor",
        "Bottom girder",
    ]


def test_own_cases_with_the_actual_end_moments_stand_for_the_editions(run, solved):
    model = solved.output("hold_model")
    cases = [
        {"name": each.name, "draught": each.draught, "at_sea": each.case.at_sea, "tanks": each.case.tanks}
        | {"ballast": each.case.ballast, "end_moments": moments.tolist()}
        for each, moments in zip(model.load_cases, model.end_moments, strict=True)
    ]
    assert gaps(run(with_settings(SHIP, case=cases)), "cases") == ""
    halved = [case | {"end_moments": [each / 2 for each in case["end_moments"]]} for case in cases]
    assert "at mid-hold" in gaps(run(with_settings(SHIP, case=halved)), "cases")


def test_each_milder_case_is_named(run):
    changes = {"a": {"tanks": ["-", "-", "-"]}, "b": {"tanks": ["C", "C", "C"]}, "c": {"depth_share": 0.6}}
    changes |= {"d": {"bending": "hogging"}, "e": {"bending": "hogging", "ballast": False}}
    found = run(with_settings(SHIP, case=[case | changes[case["name"]] for case in PRINTED]))
    for name, words in {
        "LC1": "end bulkhead of a cargo tank loaded from one side",
        "LC3": "No load case has the draught (3.50 m)",
        "LC4-S": "at mid-hold",
    }.items():
        assert words in found.check("coverage.cases", None, name).reason


def test_a_part_that_is_wholly_left_out_is_a_gap(run, solved):
    plates = solved.output("hold_model").plates
    floors = plates.ids[plates.assessed & (plates.member == "floor")].tolist()
    tables = {
        "allowable_stress": {"exclude": [{"elements": floors, "reason": "All."}]},
        "plate_buckling": {"exclude": [{"elements": floors[:1], "reason": "One."}]},
        "design_loads": {"sea_pressure": "method 2", "side_gradient": 500},
    }
    found = run(evolve(SHIP, settings=SHIP.settings | tables))
    assert "not assessed for stress in plates: Floor" in gaps(found, "members")
    assert "plate buckling" not in gaps(found, "members")
    assert "Remove or change `design_loads.side_gradient`." in gaps(found, "loads")


@pytest.fixture(scope="module")
def imported(run, solved):
    """Runs with our own model's stresses as another program's, after `change`."""
    ours = solved.output("hold_model")
    model = Stresses(source="theirs", cases=ours.cases, plates=ours.plates, bars=ours.bars, nodes=ours.nodes)

    def given(change, ship=SHIP):
        plugin = inline_plugin(providers=[Step("theirs", cache(lambda: change(model)), "Theirs")])
        toml = (
            'hold_model = "off"\ncolumn_buckling = "off"\ntheirs = "required"\n[use]\nstresses = ["theirs"]'
        )
        return gaps(run(ship, toml, plugins=[plugin]), "members", "cases")

    return given


def assessing(where):
    def change(model):
        x = model.nodes[model.plates.corners[:, :3], 0].mean(axis=1)
        return evolve(
            model, plates=evolve(model.plates, assessed=model.plates.assessed & where(model.plates, x))
        )

    return change


def with_plates(**changes):
    return lambda model: evolve(
        model,
        plates=evolve(
            model.plates, **{name: to(getattr(model.plates, name)) for name, to in changes.items()}
        ),
    )


def scaled(case, factors):
    """Multiplies σx, σy and τ in both senses of one load case."""

    def change(model):
        own = np.char.startswith(list(model.cases), case)[:, None, None]
        return with_plates(stress=lambda stress: np.where(own, stress * factors, stress))(model)

    return change


def renamed(model):
    return evolve(model, cases=[f"case {chr(65 + row)}" for row in range(len(model.cases))])


def as_table(model):
    return evolve(model, nodes=None)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (assessing(lambda plates, x: plates.member != "floor"), "no element of these members: Floor"),
        (assessing(lambda plates, x: (x > 47) & (x < 53)), "span 6.0 m, but the hold is 12.0 m long"),
        (assessing(lambda plates, x: (plates.member != "deck") | (plates.ids % 4 == 0)), "Deck: "),
        (with_plates(stress=lambda stress: stress / 2), "beam theory gives"),
        (
            with_plates(stress=lambda stress: np.broadcast_to(stress[:1], stress.shape)),
            "edition: 2, 3, 4, 5.",
        ),
        (scaled("LC3", (0, 0, 0)), "no transverse member has a shear stress"),
        (scaled("LC2", (0.2, 1, 1)), "less than that of the wave moment alone"),
        (
            lambda model: evolve(model, bars=evolve(model.bars, axial=model.bars.axial / 1000)),
            "in these members: Longitudinal stiffener",
        ),
        (with_plates(yield_stress=lambda steel: steel + 40), "of a stronger steel"),
        (with_plates(thickness=lambda thickness: thickness + 3), "are thicker"),
        (renamed, "edition: 1, 2, 3, 4, 5."),
        (as_table, "have no [[panel]]"),
    ],
)
def test_imported_stresses_that_span_too_little(imported, change, words):
    assert words in imported(change)


def test_a_whole_imported_model_leaves_no_gap(imported):
    assert imported(lambda model: model) == ""


def test_a_whole_table_with_a_panel_of_each_member_and_named_cases_leaves_no_gap(imported, solved):
    sizes = {"length": 3000, "breadth": 1000, "thickness": 14, "yield_stress": 315}
    stresses = {"compression_x": 400, "shear": 200}
    members = set(solved.output("hold_model").plates.member.tolist())
    stands_for = {name: f"case {letter}" for name, letter in zip("12345", "ACEGI", strict=True)}
    ship = evolve(
        SHIP,
        panels=tuple(Panel(name=member, member=member, **sizes, **stresses) for member in members),
        settings=SHIP.settings | {"coverage": {"stands_for": stands_for}},
    )
    assert imported(lambda model: renamed(as_table(model)), ship) == ""
    in_tension = evolve(ship, panels=tuple(evolve(each, compression_x=-400) for each in ship.panels))
    assert "with compression positive" in imported(lambda model: renamed(as_table(model)), in_tension)
    with pytest.raises(InputError, match="no imported case is named 'case A'"):
        imported(as_table, ship)


@pytest.mark.parametrize(
    ("name", "case", "stands"),
    [
        *(
            ("1", case, True)
            for case in ("1", "LC1", "lc 01", "LC1-S", "LC1H", "SUBCASE 1", "工况1", "7: LC1")
        ),
        *(("1", case, False) for case in ("LC10", "11", "SUBCASE 1 LC2", "full")),
        ("3", "LC3a", False),
        ("3a", "LC3A sagging", True),
    ],
)
def test_a_case_is_known_by_its_name(name, case, stands):
    assert bool(_named_like(name, {case: None})) == stands
