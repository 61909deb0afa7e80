"""Each guard on loads, conditions and structure, beside a sound neighbour that still passes.

The ship is `hullcheck.testing`'s tanker. It floats at 7.02 m loaded and 4.12 m in ballast.
Its scantling draught is 7.6 m.
"""

from pathlib import Path

import pytest
from attrs import evolve

from hullcheck import Checker, Condition, LoadingSequence, Stage, Step, Tank, Weight, check
from hullcheck._commands._terminal import print_summary
from hullcheck.testing import inline_plugin, tanker
from hullcheck_reports._sections import first_page
from hullcheck_reports._typesetting.layout import Layout

SHIP = tanker(panels=())
FULL, BALLAST = SHIP.conditions
S11, CLASSICAL, S11A = "iacs-ur-s11", "classical", "iacs-ur-s11a"
CHECKERS = {name: Checker(name) for name in (S11, CLASSICAL, S11A)}
AMIDSHIPS = Stage(name="middle holds", fill={"[34]?": 1}, density={"[34]?": 1.9})
"""Too much for the tanker in full waves."""


def having(ship=SHIP, **tables):
    return evolve(ship, settings=tables)


def manual(moment, shear, ship=SHIP, **more):
    loads = {"moment_hog": moment, "moment_sag": -moment, "shear_positive": shear, "shear_negative": -shear}
    return having(ship, still_water={"design": [loads | more]})


def stated(ship=SHIP, **changes):
    return evolve(ship, particulars=evolve(ship.particulars, **changes))


def plated(change):
    (section,) = SHIP.sections
    return evolve(SHIP, sections=(evolve(section, plates=tuple(filter(None, map(change, section.plates)))),))


def of_steel(stress, key="yield_stress"):
    return plated(lambda plate: evolve(plate, **{key: stress}) if plate.member == "inner_side" else plate)


def with_sheer_strake(member):
    (section,) = SHIP.sections
    bottom, side, *others = section.plates
    sheer = evolve(side, start=(10, 9), member=member, spacing=None, positions=(0, 750, 1500))
    strakes = evolve(side, end=(10, 9)), sheer
    return evolve(SHIP, sections=(evolve(section, plates=(bottom, *strakes, *others)),))


def in_shelter(*stages, share=0.0):
    sequence = LoadingSequence(name="port", stages=stages)
    return having(evolve(SHIP, sequences=(sequence,)), hull_girder={"wave_share": {"port": share}})


def weighing(hull, *more):
    return evolve(SHIP, weights=(evolve(SHIP.weights[0], mass=hull), SHIP.weights[1], *more))


def with_conditions(*conditions, ship=SHIP):
    return evolve(ship, conditions=conditions)


NO_CONDITIONS = with_conditions()
UNTYPED, CARGO_SHIP = (stated(NO_CONDITIONS, type=each) for each in (None, "general_cargo"))
LIGHT = Condition(name="light", kind="ballast")
NO_BALLAST_TANKS = evolve(SHIP, tanks=SHIP.tanks[:-1], conditions=(FULL, LIGHT))
ONE_SIGN_LOST = [
    {"x": x, "moment_hog": 2e5, "moment_sag": sag, "shear_positive": 7e3, "shear_negative": -7e3}
    for x, sag in ((0, -1e4), (36, -1e5), (60, -1e5), (72, 1e5), (120, -1e4))
]
LOADED = Stage(name="loaded", fill=FULL.fill, density={"cargo": 0.85})
AT_THE_ENDS = (
    Weight(name="aft", mass=1300, start=0, end=30),
    Weight(name="fore", mass=1300, start=90, end=120),
)

GAPS = {
    "a low wave": (having(static_wave={"height": 5.5}), CLASSICAL, "loads", "`static_wave.height`"),
    "a short wave": (having(static_wave={"length": 60}), CLASSICAL, "loads", "`static_wave.length`"),
    "a long wave": (having(static_wave={"length": 400}), CLASSICAL, "loads", "`static_wave.length`"),
    "Smith's correction": (having(static_wave={"smith": True}), CLASSICAL, "loads", "`static_wave.smith`"),
    "no shift": (having(static_wave={"design_curve": "standard"}), CLASSICAL, "loads", "design_curve"),
    "a lower provider": (
        evolve(SHIP, use={"wave_loads": "rule_wave"}),
        CLASSICAL,
        "loads",
        "`use.wave_loads`",
    ),
    "no waves at sea": (in_shelter(AMIDSHIPS), S11, "loads", "port"),
    "half the waves at sea": (in_shelter(LOADED, AMIDSHIPS, share=0.5), S11, "loads", "port"),
    "design moments below a condition": (manual(5e4, 2e4), S11, "loads", "moment at x"),
    "design shears below a condition": (manual(2.5e5, 500), S11, "loads", "shear"),
    "design loads that never sag": (manual(2.5e5, 9e3, moment_sag=1e5), S11, "loads", "sagging moment"),
    "design moments in MN·m": (manual(200, 6e3, NO_CONDITIONS), S11, "loads", "not plausible"),
    "design shears in MN": (manual(2e5, 6, NO_CONDITIONS), S11, "loads", "not plausible"),
    "no minus sign and no type": (manual(2e5, 7e3, UNTYPED, moment_sag=1e5), S11, "loads", "minus sign"),
    "no minus sign on a cargo ship": (
        manual(2e5, 7e3, CARGO_SHIP, moment_sag=1e5),
        *(S11, "loads", "minus sign"),
    ),
    "no minus sign in one row": (
        having(NO_CONDITIONS, still_water={"design": ONE_SIGN_LOST}),
        *(S11, "loads", "minus sign"),
    ),
    "a tanker that never sags": (
        manual(2e5, 7e3, NO_CONDITIONS, moment_sag=0),
        *(S11, "loads", "sagging moment is 0.0%"),
    ),
    "a tanker that never hogs": (
        manual(2e5, 7e3, NO_CONDITIONS, moment_hog=200),
        *(S11, "loads", "hogging moment is 0.1%"),
    ),
    "shear of one sign": (manual(2e5, 7e3, UNTYPED, shear_negative=0), S11, "loads", "negative shear"),
    "design loads with the light ship's waves": (
        manual(2e5, 7e3, with_conditions(LIGHT)),
        *(CLASSICAL, "conditions", "cannot replace it"),
    ),
    "a tanker without ballast tanks": (NO_BALLAST_TANKS, S11, "conditions", "all the ballast tanks"),
    "a tanker named naval": (
        stated(with_conditions(FULL), type="naval"),
        *(CLASSICAL, "conditions", "in ballast"),
    ),
    "a full load named ballast": (
        with_conditions(evolve(FULL, kind="ballast"), BALLAST),
        *(S11, "conditions", "their contents: full."),
    ),
    "ballast named a full load": (
        with_conditions(FULL, evolve(BALLAST, kind="full")),
        *(S11, "conditions", "their contents: ballast."),
    ),
    "no loaded condition": (with_conditions(BALLAST), S11, "conditions", "No condition is loaded"),
    "a half load named full": (
        with_conditions(evolve(FULL, fill={"cargo": 0.5}), BALLAST),
        *(CLASSICAL, "conditions", "No condition is loaded"),
    ),
    "no ballast condition": (with_conditions(FULL), CLASSICAL, "conditions", "in ballast"),
    "the light ship named ballast": (
        with_conditions(FULL, Condition(name="light", kind="ballast")),
        *(S11, "conditions", "in ballast"),
    ),
    "overloaded": (stated(draught=6.9), S11, "conditions", "deeper than"),
    "overloaded in a stage": (
        evolve(
            SHIP, sequences=(LoadingSequence(name="in", start="full", stages=(evolve(BALLAST, name="1"),)),)
        ),
        *(S11, "conditions", "deeper than"),
    ),
    "a light ship lighter than its steel": (weighing(100), S11, "conditions", "steel alone"),
    "no steel amidships": (weighing(300, *AT_THE_ENDS), S11, "conditions", "x = 36.0 m to 84.0 m"),
    "too strong a steel": (of_steel(460), S11, "structure", "460 N/mm²"),
    "too strong a longitudinal": (
        of_steel(690, "stiffener_yield_stress"),
        CLASSICAL,
        "structure",
        "690 N/mm²",
    ),
    "aluminium": (of_steel(125), S11, "structure", "125 N/mm²"),
    "no side shell": (
        plated(lambda plate: evolve(plate, member="stringer") if plate.member == "side" else plate),
        *(S11, "structure", "Side shell"),
    ),
    "a sheer strake named topside": (
        with_sheer_strake("topside"),
        S11,
        "structure",
        "y = 10.00 m, z = 9.00 m",
    ),
    "the ordinary frames' spacing": (
        evolve(SHIP, sections=(evolve(SHIP.sections[0], frame_spacing=750),)),
        *(S11, "structure", "only 750 mm"),
    ),
    "a slender waterplane": (
        having(stated(type="container"), rule_wave={"waterplane_coefficient": 0.5}),
        *(S11A, "loads", "waterplane_coefficient"),
    ),
}

SOUND = {
    "as it is, under S11": (SHIP, S11),
    "as it is, on the static wave": (SHIP, CLASSICAL),
    "the standard wave, typed": (having(static_wave={"height": 6, "length": 120}), CLASSICAL),
    "a higher wave": (having(static_wave={"height": 6.6}), CLASSICAL),
    "a travelling wave": (having(static_wave={"design_curve": "travelling"}), CLASSICAL),
    "loading in port, to a condition": (in_shelter(AMIDSHIPS, LOADED), S11),
    "a mild sequence that ends anywhere": (in_shelter(Stage(name="1", fill={"[2-5]?": 0.6})), S11),
    "relief that no check needs": (having(hull_girder={"use_relief": True}), S11),
    "design loads over the conditions": (manual(2e5, 7e3), S11),
    "design loads alone": (manual(2e5, 7e3, NO_CONDITIONS), S11),
    "design loads and one condition": (manual(2e5, 7e3, with_conditions(FULL)), S11),
    "a cargo ship that never sags": (manual(2e5, 7e3, CARGO_SHIP, moment_sag=0), S11),
    "a barge without ballast tanks": (stated(NO_BALLAST_TANKS, type="other"), S11),
    "conditions without a kind": (
        with_conditions(*(evolve(each, kind=None) for each in SHIP.conditions)),
        S11,
    ),
    "at the marks": (stated(draught=7.0), S11),
    "a steel between two grades": (of_steel(345), S11),
    "a sheer strake named side": (with_sheer_strake("side"), S11),
    "the strongest grade": (of_steel(390), S11),
}


def gaps(run):
    return [each for each in run.checks if each.step == "coverage" and each.status != "pass"]


@pytest.mark.parametrize(("ship", "ruleset", "kind", "words"), GAPS.values(), ids=GAPS)
def test_a_gap_withholds_the_pass_and_gives_its_cause(ship, ruleset, kind, words):
    run = CHECKERS[ruleset].check(ship)
    assert run.verdict != "pass"
    assert [
        each for each in gaps(run) if each.id == f"coverage.{kind}" and words in each.reason and each.required
    ]


@pytest.mark.parametrize(("ship", "ruleset"), SOUND.values(), ids=SOUND)
def test_a_sound_neighbour_passes(ship, ruleset):
    run = CHECKERS[ruleset].check(ship)
    assert [(each.id, each.reason) for each in run.checks if each.required and each.status != "pass"] == []
    assert run.verdict == "pass"


@pytest.mark.parametrize("kind", ["container", None])
def test_a_container_ship_may_always_hog(kind):
    run = CHECKERS[S11A].check(manual(2e5, 7e3, stated(NO_CONDITIONS, type=kind), moment_sag=1e5))
    assert run.output("wave_loads")
    assert [each.reason for each in gaps(run) if each.id == "coverage.loads"] == []


def test_a_pass_may_not_rest_on_the_relief_of_deflection():
    """The relief is about 1% of the still-water moment, so a limit between the two stresses needs it."""
    plain, eased = (having(hull_girder={"use_relief": relief}) for relief in (False, True))
    worst = [
        max(
            each.utilisation for each in check(ship, S11, only=["hull_girder"]).checks if "bending" in each.id
        )
        for ship in (plain, eased)
    ]
    assert worst[1] < worst[0]
    run = check(eased, office(f"hull_girder.bending = {175 * sum(worst) / 2}\nhull_girder.end_bending = 50"))
    assert [each.subject for each in gaps(run)] == ["hull_girder.use_relief"]


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def office(toml, extends=S11):
    Path("office.toml").write_text(f'format = 1\nextends = "{extends}"\n{toml}', "utf-8")
    return "office.toml"


def test_an_edition_may_offer_a_lower_load():
    edition = office('coverage.loads.choices."static_wave.smith" = [true]', CLASSICAL)
    run = check(having(static_wave={"smith": True}), edition)
    assert (run.verdict, run.eased) == ("pass", ("static_wave.smith",))


def test_a_warning_asks_for_both_departure_and_arrival():
    fuel = Tank(name="fuel", kind="fuel", x=(10, 20), y=(-3, 3), z=(5, 9), density=0.9)
    ship = evolve(SHIP, tanks=(*SHIP.tanks, fuel))
    departure = evolve(FULL, name="departure", fill={**FULL.fill, "fuel": 0.95})
    run = check(with_conditions(departure, FULL, BALLAST, ship=ship), S11)
    assert run.verdict == "pass"
    assert [note.text[:23] for note in run.notes if note.step == "coverage"] == ["The ballast conditions "]


def test_coverage_follows_the_steps_that_an_edition_requires():
    run = check(SHIP, office('steps.girder_buckling = "off"'))
    assert run.verdict == "pass"
    assert [each.title for each in run.output("coverage").tallies] == [
        "hull girder bending",
        "hull girder shear",
    ]


@pytest.mark.parametrize("extends", [S11, S11A, CLASSICAL, "ccs-gd05-2003"])
def test_an_edition_of_release_0_1_that_turns_steps_off_still_runs(extends):
    off = (
        "hull_girder",
        *(("direct_wave", "sloshing", "design_loads", "hold_model") if "gd05" in extends else ()),
    )
    run = check(SHIP, office("".join(f'steps.{step} = "off"\n' for step in off), extends))
    assert not {"girder_buckling", "local_strength"} & run.edition.steps.keys()
    assert "crashed" not in {step.status for step in run.steps}
    assert run.verdict == "incomplete"


def test_coverage_alone_is_no_pass():
    run = check(SHIP, office('steps = { hull_girder = "off", girder_ultimate = "off" }'))
    assert (run.verdict, [each.subject for each in gaps(run)]) == ("incomplete", ["checks"])


@pytest.mark.parametrize(("skipped", "verdict"), [(0, "pass"), (1, "incomplete")])
def test_an_outside_failure_mode_must_cover_each_part(skipped, verdict):
    def wear(structure, out):
        strakes = [number for number, part in enumerate(structure.parts) if part.kind == "strake"]
        out.check("loss", 1, 2, "mm", title="Wear", clause="Office 1")
        out.parts("loss", strakes[skipped:], 0.5)

    mode = 'title = "wear", by = ["wear.loss"], within = "sections", kinds = ["strake"], remedy = "Gauge it."'
    edition = office(f'steps.wear = "required"\ncoverage.mode.wear = {{ {mode} }}')
    run = check(SHIP, edition, plugins=[inline_plugin(criteria=[wear])])
    assert run.verdict == verdict
    assert [each.reason for each in gaps(run)] == skipped * [
        "1 of 7 parts are not assessed for wear: Bottom, plate 1. Gauge it."
    ]


def test_an_implementation_for_release_0_1_passes_with_a_warning():
    def own(out):
        out.check("bending", 1, 2, "", title="Bending", clause="Office 1")

    plugin = inline_plugin(criteria=[Step("hull_girder", own, "Own", "own")])
    toml = 'implementation.hull_girder = "own"\nsteps = { girder_buckling = "off", girder_ultimate = "off" }'
    run = check(SHIP, office(toml), plugins=[plugin])
    assert run.verdict == "pass"
    assert "does not report which parts" in next(note.text for note in run.notes if note.step == "coverage")


def test_the_terminal_and_the_first_page_give_the_gaps_and_the_departures(capsys):
    run = check(having(static_wave={"height": 5.5}), CLASSICAL)
    print_summary(run)
    printed = capsys.readouterr()
    assert "Coverage: not complete" in printed.out
    assert "static_wave.height  =  5.5" in printed.out
    assert "Remove or change `static_wave.height`" in printed.err
    limits = dict(first_page.verdict(run, Layout(run, str, "")).limits)
    assert "Loads: NOT COVERED. The wave loads are below" in " ".join(limits["Coverage"])
    assert "S11.3.1.1 Bending strength" in limits["Clauses not assessed in this run"][0]
    assert "static_wave.height" in limits["Departures by the user"][0]
