"""Where the program departs from a source's printed text or fills a gap in it, and the sources themselves."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator

from attrs import frozen

from hullcheck import Results, Run, Ship, Text
from hullcheck.report import Block, Heading, Paragraph
from hullcheck_reports._typesetting.cells import table


@frozen
class Reading:
    """A run uses it if `step` gave a result that cites `cited`, and if it `concerns` the ship.

    A misprint is corrected; any other reading is assumed.
    """

    step: str
    cited: str
    clause: str
    text: Text
    misprint: bool = False
    concerns: Callable[[Ship], bool] | None = None


def _has_a_parabola(ship: Ship) -> bool:
    weights = [*ship.weights, *(each for condition in ship.conditions for each in condition.weights)]
    return any(each.shape == "parabolic" for each in weights)


def has_our_patterns(ship: Ship) -> bool:
    return not ship.settings.get("hold_model", {}).get("case")


READINGS = (
    Reading(
        "still_water",
        "",
        "Jiao §2",
        Text(
            "A parabolic weight curve is 3W/(4L) high, not 3W/(16L) as printed. Only then is its area the "
            "weight."
        ),
        misprint=True,
        concerns=_has_a_parabola,
    ),
    Reading(
        "rule_wave",
        "Jiao",
        "Jiao §5.1",
        Text(
            "Below 90 m, K is 0.0412·L + 4, not 0.412·L + 4 as printed. Only then does it meet the next "
            "branch."
        ),
        misprint=True,
        concerns=lambda ship: ship.length < 90,
    ),
    Reading(
        "static_wave",
        "",
        "Jiao",
        Text(
            "Smith's correction and the oblique wave, where they are used, are derived from trochoidal "
            "theory."
        ),
    ),
    Reading(
        "hull_girder",
        "UR S11.",
        "IACS UR S11.3",
        Text(
            "The permissible bending stress outside the midship region is not given. It falls towards the "
            "ends."
        ),
    ),
    Reading(
        "girder_buckling",
        "UR S11.5",
        "IACS UR S11.5.2.2",
        Text("The printed Lw is read as Iw, the sectorial moment of inertia."),
        misprint=True,
    ),
    Reading(
        "girder_buckling",
        "UR S11.5",
        "IACS UR S11.5",
        Text("Curved plating and plating with a free edge have no formula. Those of UR S35 are used."),
    ),
    Reading(
        "girder_buckling",
        "UR S11A",
        Text("IACS UR S11A Annex 2, 4.4.3"),
        Text("M0 is in N·mm, not in N·m as printed."),
        misprint=True,
    ),
    Reading(
        "girder_buckling",
        "UR S11A",
        Text("IACS UR S11A Annex 2"),
        Text("The static pressure is the worst of full and empty tanks, over a range of draughts."),
    ),
    Reading(
        "girder_ultimate",
        "UR S11A",
        Text("IACS UR S11A Annex 3, 2.3.7"),
        Text("ReH·Φ is printed as an exponent. It is read as the other term of the minimum."),
        misprint=True,
    ),
    Reading(
        "column_buckling",
        "GD05",
        "GD05 1.1.3 (3)",
        Text(
            "No formula is given for columns. That of UR S35 is used, with an end factor of 2 for cross-ties."
        ),
    ),
    Reading(
        "local_strength",
        "GD05",
        "GD05 1.1.4",
        Text(
            "The CCS rules for steel ships are not applied. The common structural rules give a lower limit,"
            " with the pressures of GD05."
        ),
    ),
    Reading(
        "direct_wave",
        "GD05",
        "GD05 2.3.2",
        Text("The wave spectrum has H², not H as printed, as its dimensions require."),
        misprint=True,
    ),
    Reading(
        "direct_wave",
        "GD05",
        "GD05 2.3.2",
        Text(
            "No scatter diagram is named. Unless the ship file gives one, it is that of IACS Recommendation"
            " 34."
        ),
    ),
    Reading(
        "direct_wave",
        "GD05",
        "GD05 2.3.4",
        Text(
            "Fw is the shear force amidships, as printed. The design shear force is nowhere below the "
            "computed one."
        ),
    ),
    Reading(
        "sloshing",
        "GD05",
        "GD05 3.1.2, 3.2.1",
        Text(
            "The limits of partial filling and of resonance are lost in our copy. Those used are listed "
            "with the assumptions."
        ),
    ),
    Reading(
        "sloshing",
        "GD05",
        "GD05 3.1.3",
        Text(
            "Sloshing is an additional load, so the liquid's static head at that fill is added. Strength "
            "follows the common structural rules."
        ),
    ),
    Reading(
        "sloshing",
        "GD05",
        "GD05 3.2.1",
        Text(
            "In a tank with swash bulkheads, resonance is judged on the effective length or breadth of 3.3.1."
        ),
    ),
    Reading(
        "sloshing",
        "GD05",
        "GD05 3.2.3",
        Text("Tθ is the roll period, not the pitch period as printed."),
        misprint=True,
    ),
    Reading(
        "sloshing",
        "GD05",
        "GD05 3.3.1",
        Text(
            "The transverse pressure has no factor ls. The printed one disagrees with its dimensions and "
            "with related rules."
        ),
        misprint=True,
    ),
    Reading(
        "hold_model",
        "GD05",
        "GD05 4.1",
        Text("The top of a tank is the higher of its own top and that of its structure."),
    ),
    Reading(
        "hold_model",
        "GD05",
        "GD05 4.2.2",
        Text("p11 is 3·ks·C + kf, as in related rules. The printed last term is k."),
        misprint=True,
    ),
    Reading(
        "hold_model",
        "GD05",
        "GD05 4.3.3",
        Text(
            "Every case is checked in hogging and in sagging. Ms is the extreme of the design loads and of "
            "the conditions at a similar draught."
        ),
    ),
    Reading(
        "hold_model",
        "GD05",
        "GD05 4.3.5",
        Text(
            "Where the moment at mid-hold would be less than Ms + Mw, a further moment ΔM is added at the "
            "model's ends."
        ),
    ),
    Reading(
        "hold_model",
        "GD05",
        "GD05 6",
        Text(
            "The centreline nodes of the end sections are held across the ship. Table 6.1 leaves the model "
            "free to slide."
        ),
    ),
    Reading(
        "hold_model",
        "GD05",
        "GD05 7",
        Text(
            "The tank diagrams are lost in our copy. Unless the ship file gives its cases, the tank "
            "patterns are ours, fitted to the printed draughts. Compare them with the guideline."
        ),
        concerns=has_our_patterns,
    ),
    Reading(
        "allowable_stress",
        "GD05",
        "GD05 8.1",
        Text("A member that the table does not name takes the strictest row that could apply."),
    ),
    Reading(
        "plate_buckling",
        "GD05",
        "GD05 5.2.8, 9",
        Text("Buckling beside an opening is checked by UR S35 5.2.4, not with a thinner plate."),
    ),
    Reading(
        "plate_buckling",
        "GD05",
        "GD05 9.2.2",
        Text("σxcr has (t/s)², not t/s as printed, as plate theory requires."),
        misprint=True,
    ),
    Reading(
        "plate_buckling",
        "GD05",
        "GD05 9.2.3",
        Text("Where several rows of the table apply, the least λ is taken."),
    ),
    Reading(
        "panel_ultimate",
        "Wan",
        "Wan et al. 2025",
        Text(
            "Equations 10 to 12 give negative exponents within their own range. A straight line is checked "
            "there."
        ),
        misprint=True,
    ),
)

REFERENCES = {
    "GD05": Text(
        "China Classification Society, Guidelines for Direct Strength Analysis of Oil Tanker, GD05, 2003."
    ),
    "UR S4": Text("IACS Unified Requirement S4, on the use of higher tensile steel."),
    "UR S5": Text("IACS Unified Requirement S5, on the calculation of midship section moduli."),
    "UR S7": Text("IACS Unified Requirement S7, on minimum longitudinal strength."),
    "UR S11": Text("IACS Unified Requirement S11, Longitudinal Strength Standard."),
    "UR S11A": Text("IACS Unified Requirement S11A, Longitudinal Strength Standard for Container Ships."),
    "UR S35": Text("IACS Unified Requirement S35, Buckling Strength Assessment of Ship Structural Elements."),
    "Recommendation 34": Text("IACS Recommendation 34, Standard Wave Data."),
    "CSR": Text("IACS, Common Structural Rules."),
    "Jiao": Text(
        "Jiao Jialong, External forces in the longitudinal bending of the hull girder, South China "
        "University of Technology."
    ),
    "Wan": Text(
        "Wan Qi et al., Interaction formulae of ultimate strength for stiffened panels under combined "
        "loads, 2025, doi:10.3969/j.issn.1007-7294.2025.02.011."
    ),
}
"""By the words that a clause cites each with."""


def used(run: Run) -> list[Reading]:
    cited = _clauses_by_step(run)
    return [
        each
        for each in READINGS
        if any(each.cited in clause for clause in cited.get(each.step, ()))
        and (not each.concerns or each.concerns(run.ship))
    ]


def blocks(run: Run) -> Iterator[Block]:
    readings = used(run)
    if readings:
        yield Heading(Text("Readings"))
        yield Paragraph(
            Text(
                "Our copies of the sources have misprints and gaps. These are the program's readings for the "
                "calculations of this run. They are not the user's changes, and no class society has "
                "confirmed them."
            )
        )
        kinds = {True: Text("Correction"), False: Text("Assumption")}
        rows = [[each.clause, kinds[each.misprint], each.text] for each in readings]
        yield table("", [Text("Clause"), Text("Kind"), Text("Reading")], rows)
    clauses = [clause for own in _clauses_by_step(run).values() for clause in own]
    cited = " ".join([*clauses, *(f"{each.clause} {each.text}" for each in readings)])
    if references := [[text] for name, text in REFERENCES.items() if re.search(rf"\b{name}\b", cited)]:
        yield Heading(Text("References"))
        yield table("", [Text("Document")], references)


def _clauses_by_step(results: Results) -> dict[str, set[str]]:
    """What each step that gave a result cites."""
    done = {step.name for step in results.steps if step.status == "done"}
    cited = defaultdict(set)
    for entries in (results.checks, results.values, results.curves, results.notes):
        for entry in entries:
            if entry.step in done:
                cited[entry.step].add(entry.clause)
    return cited
