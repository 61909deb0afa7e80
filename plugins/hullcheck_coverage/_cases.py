"""Checks that the user's own load cases are at least as severe as the edition's."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, Self

import numpy as np
from attrs import frozen

from hullcheck import Run, Text
from hullcheck_coverage._conditions import ballast_conditions, midship_region
from hullcheck_coverage._finding import Finding, named
from hullcheck_coverage._inputs import Cases, Conditions

_EMPTY, _CARGO = "-", "C"


@frozen(kw_only=True)
class Loading:
    """The loads of one load case on the middle hold."""

    name: str
    draught: float
    at_sea: bool
    moment: float
    net_load: float
    """On the middle hold's bottom, in kN/m; positive upwards."""
    effects: frozenset[str]
    """The full and empty tanks, and the bulkheads that are loaded from one side."""

    @classmethod
    def of(cls, solved: Any, reached: float | None = None) -> Self:
        """With end moments from the ship file, the moment is the one that the model `reached` at mid-hold."""
        case = solved.case
        return cls(
            name=solved.name,
            draught=solved.draught,
            at_sea=case.at_sea,
            moment=solved.target if reached is None or not case.end_moments else reached,
            net_load=solved.line_loads[1],
            effects=frozenset(_effects(case.tanks, bool(case.ballast))),
        )


def _effects(holds: Sequence[str], ballast: bool) -> Iterator[str]:
    """The structure is symmetric, so a tank and its mirror image are equivalent."""
    aft, middle, fore = holds
    for place, letter in enumerate(middle):
        wing = len(middle) > 2 and place in (0, len(middle) - 1)
        tank = (
            Text("a wing tank")
            if wing
            else Text("a centre tank")
            if len(middle) > 2
            else Text("a cargo tank")
        )
        full = letter != _EMPTY
        yield Text("{tank} full", tank=tank) if full else Text("{tank} empty", tank=tank)
        if letter == _CARGO:
            yield Text("{tank} full of cargo", tank=tank)
        if any((other[place] != _EMPTY) != full for other in (aft, fore)):
            yield Text("the end bulkhead of {tank} loaded from one side", tank=tank)
    if any((left == _EMPTY) != (right == _EMPTY) for left, right in pairwise(middle)):
        yield Text("a longitudinal bulkhead loaded from one side")
    yield Text("the ballast tanks full") if ballast else Text("the ballast tanks empty")


def own_cases(model: Any, run: Run, rules: Cases, conditions: Conditions) -> Finding:
    """`model` is the result of `hold_model`."""
    finding, reach = Finding(), rules.draught * run.ship.depth
    solved = [Loading.of(*each) for each in zip(model.load_cases, model.reached.tolist(), strict=True)]
    required = [Loading.of(each) for each in model.edition_cases]
    if not required:
        finding.note(
            Text("own cases"),
            Text(
                "The edition's load cases are not known for this ship, so your load cases cannot be "
                "compared with them. Give the loading conditions, or extend the edition with the cases of "
                "this arrangement."
            ),
        )
    for case in required:
        finding.note(case.name, _shortfall(case, solved, required, reach, rules.tolerance))
    finding.note(Text("ballast draught"), _ballast_draught(model, run, reach, conditions))
    finding.note(Text("place of the model"), _misplaced(model.holds.bounds[1:3], run, conditions))
    if run.settings("hold_model").cases:
        text = Text("The ship file's {count} load cases are as severe as the edition's.", count=len(solved))
    else:
        text = Text(
            "The edition's own {count} load cases, counting hogging and sagging separately.",
            count=len(solved),
        )
    finding.summary = text
    return finding


def _misplaced(hold: Sequence[float], run: Run, rules: Conditions) -> Text | None:
    """The middle hold must reach into the midship region, and must not have another section's scantlings."""
    ship, used, (start, end) = run.ship, run.structure.section, hold
    aft, fore = midship_region(run, rules)
    if end <= aft or start >= fore:
        return Text(
            "The model's middle hold, from x = {start:.1f} m to {end:.1f} m, is outside the midship region. "
            "Choose a hold amidships with `structure.section` and `hold_model.tank`.",
            start=start,
            end=end,
        )
    within = [section.name for section in ship.sections if start < section.x < end]
    if within and used.name not in within:
        return Text(
            "The model has the scantlings of the section {used}, but its middle hold has the section {own}. "
            "Correct `structure.section` or `hold_model.tank`.",
            used=used.name,
            own=within[0],
        )
    return None


def _shortfall(
    case: Loading, solved: Sequence[Loading], required: Sequence[Loading], reach: float, tolerance: float
) -> Text | None:
    """Several load cases may together cover one of the edition's. Each needs its draught and moment."""
    alike = [
        each for each in solved if abs(each.draught - case.draught) <= reach and each.at_sea >= case.at_sea
    ]
    if not alike:
        return Text(
            "No load case has the draught ({draught:.2f} m) and the waves of the edition's {name}. Add one.",
            draught=case.draught,
            name=case.name,
        )
    moment_slack = tolerance * max(abs(each.moment) for each in required)
    load_slack = tolerance * max(abs(each.net_load) for each in required)
    bent = [each for each in alike if _reaches(each.moment, case.moment, moment_slack)]
    if not bent:
        return Text(
            "The edition's {name} has {moment:,.0f} kN·m at mid-hold, but the load cases at that draught "
            "reach only {reached:,.0f} kN·m. Remove or correct their `end_moments`, `still_water_moment` "
            "and `bending`.",
            name=case.name,
            moment=case.moment,
            reached=max((each.moment for each in alike), key=lambda moment: np.sign(case.moment) * moment),
        )
    lacking = sorted(case.effects.difference(*(each.effects for each in bent)))
    if not any(_reaches(each.net_load, case.net_load, load_slack) for each in bent):
        lacking.append(Text("its net load on the bottom"))
    if not lacking:
        return None
    return Text(
        "No load case with the draught and the moment of the edition's {name} has: {effects}. Add such a "
        "load case.",
        name=case.name,
        effects=named(lacking),
    )


def _reaches(load: float, required: float, slack: float) -> bool:
    return bool(np.sign(required) * load >= abs(required) - slack or abs(required) <= slack)


def _ballast_draught(model: Any, run: Run, reach: float, rules: Conditions) -> Text | None:
    """A wrong `ballast_draught` or `kind` can change the draught of the edition's own ballast load cases."""
    used = [each.draught for each in model.edition_cases if each.case.draught == "ballast"]
    found = ballast_conditions(run, rules)
    floating = [each.draught for each in [each for each in found if each.kind == "ballast"] or found]
    if not (used and floating) or abs(min(used) - min(floating)) <= reach:
        return None
    return Text(
        "The ballast load cases are at a draught of {used:.2f} m, but the ship floats in ballast at "
        "{draught:.2f} m. Correct `hold_model.ballast_draught`, or the conditions' `kind`.",
        used=min(used),
        draught=min(floating),
    )
