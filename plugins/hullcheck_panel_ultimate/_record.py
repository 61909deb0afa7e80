"""Records an assessment: the governing panel of each case and member, and a table of them all."""

from collections.abc import Iterator
from typing import Any, NamedTuple, TypedDict

import numpy as np
from numpy.typing import NDArray

from hullcheck import MEMBERS, Check, Floats, Quantity, Recorder, Steel, Text
from hullcheck.structure import Structure
from hullcheck_panel_ultimate._assessment import Assessment
from hullcheck_panel_ultimate._capacities import GIVEN, MECHANISMS
from hullcheck_panel_ultimate._findings import curve_decision, pressure_failure_reason
from hullcheck_panel_ultimate._formulas import Equation
from hullcheck_panel_ultimate._inputs import Rules
from hullcheck_panel_ultimate._model_factors import model_factor, pressure_shares

Rows = NDArray[np.intp]

_INTERACTION = Text("Interaction of the compressions at collapse")
_CALIBRATION = Text("hullcheck calibration")
_EQUATIONS = {
    Equation.NO_PRESSURE: "8",
    Equation.TWO_LOADS_STRICTER: "8",
    Equation.THREE_LOADS_STRICTER: "9",
    Equation.REFIT: "hullcheck refit",
    Equation.LINE_FOR_EXPONENT: "line: exponent not positive",
    Equation.LINE_FOR_RANGE: "line: outside the fit",
}


class Place(TypedDict):
    case: str | None
    subject: str


class Figure(NamedTuple):
    """One number of every panel."""

    name: str
    column: Floats
    unit: str
    title: str
    clause: str


def _figures(found: Assessment, rules: Rules) -> list[Figure]:
    along, across, curve = found.capacity_x, found.capacity_y, found.interaction
    paper, s35, stress = rules.paper, f"{rules.s35.clause} 5.2", "N/mm²"
    return [
        Figure("column_slenderness", found.column, "", Text("Column slenderness λ"), paper),
        Figure("plate_slenderness", found.plate, "", Text("Plate slenderness β"), paper),
        Figure("net_thickness", found.panels.thickness, "mm", Text("Net plate thickness"), paper),
        Figure("compression_x", found.stress_x, stress, Text("Net compression σx"), paper),
        Figure("compression_y", found.stress_y, stress, Text("Net compression σy"), paper),
        Figure("edge_ratio_x", found.ratios[0], "", Text("Edge stress ratio ψx"), s35),
        Figure("edge_ratio_y", found.ratios[1], "", Text("Edge stress ratio ψy"), s35),
        Figure("lateral_pressure", found.panels.pressure, "kN/m²", Text("Lateral pressure p"), paper),
        Figure("ultimate_x", along.with_pressure, stress, Text("σux under the pressure"), paper),
        Figure("ultimate_y", across.with_pressure, stress, Text("σuy under the pressure"), paper),
        Figure("ultimate_x_without_pressure", along.no_pressure, stress, Text("σux without pressure"), paper),
        Figure(
            "ultimate_y_without_pressure", across.no_pressure, stress, Text("σuy without pressure"), paper
        ),
        Figure(
            "ultimate_x_paik", found.paik, stress, Text("σux by Paik and Thayamballi"), "Paik, Thayamballi"
        ),
        Figure("model_factor_x", along.model_factor, "", Text("Model factor on σux"), _CALIBRATION),
        Figure("model_factor_y", across.model_factor, "", Text("Model factor on σuy"), _CALIBRATION),
        Figure("gradient_factor_x", along.gradient_factor, "", Text("Gain of σux from ψx"), s35),
        Figure("gradient_factor_y", across.gradient_factor, "", Text("Gain of σuy from ψy"), s35),
        Figure("exponent_x", curve.exponents[0], "", Text("Exponent a"), f"{paper} (8), (10)"),
        Figure("exponent_y", curve.exponents[1], "", Text("Exponent b"), f"{paper} (8), (10)"),
        Figure("usage_plate_rule", found.plate_rule, "", Text("Utilisation by equation 6"), f"{paper} (6)"),
        Figure("usage_two_loads", curve.two_loads, "", Text("Utilisation by equation 8"), f"{paper} (8)"),
        Figure(
            "usage_with_pressure", curve.three_loads, "", Text("Utilisation by equation 9"), f"{paper} (9)"
        ),
        Figure("usage_s35", found.s35_usage, "", Text("Utilisation by UR S35 alone"), s35),
    ]


def _groups(*keys: NDArray[np.str_]) -> Iterator[Rows]:
    """The rows that agree in every key, in the order in which each group first appears."""
    code = np.zeros(len(keys[0]), np.intp)
    for key in keys:
        names, numbers = np.unique(key, return_inverse=True)
        code = code * len(names) + numbers
    order = np.argsort(code, kind="stable")
    yield from sorted(np.split(order, np.flatnonzero(np.diff(code[order])) + 1), key=lambda rows: rows[0])


def _worst(usage: Floats, rows: Rows) -> int:
    return int(rows[np.argmax(np.where(np.isnan(usage[rows]), -1, usage[rows]))])


def _place(found: Assessment, row: int) -> Place:
    loaded, member = found.loaded, str(found.loaded.member[row])
    if not loaded.origin:
        return Place(case=None, subject=str(loaded.name[row]))
    subject = Text("{first}, {second}", first=loaded.origin, second=MEMBERS.get(member, member))
    return Place(case=str(loaded.case[row]), subject=subject)


def _label(found: Assessment, row: int) -> str:
    subject, where = _place(found, row)["subject"], found.loaded.where(row)
    return Text("{first}, {second}", first=subject, second=where) if where else subject


def _doubt(found: Assessment, rows: Rows) -> str:
    """A doubt about any panel prevents its whole group from passing."""
    for reason, applies in found.doubts.items():
        doubted = rows[applies[rows]]
        if len(doubted) and found.loaded.origin:
            name = str(found.loaded.name[doubted[0]])
            return Text("Panel {name}: {reason}", name=name, reason=reason)
        if len(doubted):
            return reason
    return ""


def _check_interaction(found: Assessment, rows: Rows, rules: Rules, out: Recorder) -> Check:
    row = _worst(found.utilisation, rows)
    refitted = found.interaction.equation[row] == Equation.REFIT
    clause = "hullcheck refit" if refitted else f"{rules.paper} (8)–(12)"
    if found.rule_decides(row):
        clause = f"{rules.s35.clause} 5.2"
    labels: dict[str, Any] = {"title": _INTERACTION, "clause": clause, "part": found.loaded.part_of(row)}
    labels |= {"where": found.loaded.where(row), **_place(found, row)}
    if not found.fails_under_pressure[row]:
        doubt = _doubt(found, rows) if np.nan_to_num(found.usage[row]) <= 1 else ""
        return out.check("interaction", *_usage(found, row), doubt=doubt, **labels)
    reason = pressure_failure_reason(found, row)
    if found.pressure_usage[row] > 1:
        return out.check("interaction", *_pressures(found, row), doubt=reason, **labels)
    out.fail("interaction", reason, **labels)
    place = _place(found, row)
    return Check(
        id="panel_ultimate.interaction", status="fail", reason=reason, where=labels["where"], **place
    )


def _usage(found: Assessment, row: int) -> tuple[Quantity, Quantity]:
    source = (
        Text("Utilisation by UR S35 alone")
        if found.rule_decides(row)
        else Text("the root η of the governing equation")
    )
    return Quantity(found.usage[row], "", source), Quantity(1, "", Text("collapse"))


def _pressures(found: Assessment, row: int) -> tuple[Quantity, Quantity]:
    pressure = Quantity(abs(found.panels.pressure[row]), "kN/m²", found.loaded.pressure_source)
    return pressure, Quantity(found.limit.pressure[row], "kN/m²", MECHANISMS[found.limit.mechanism[row]])


def _check_pressure(found: Assessment, rows: Rows, usage: Floats, rules: Rules, out: Recorder) -> None:
    if not found.panels.pressure[rows].any():
        return
    row = _worst(usage, rows)
    out.check(
        "pressure",
        *_pressures(found, row),
        title=Text("Collapse under pressure alone"),
        clause=f"{rules.s35.clause} 5.2.3.4",
        where=found.loaded.where(row),
        part=found.loaded.part_of(row),
        doubt=Text("A stress, its pressure or a capacity is not a number.")
        if np.isnan(usage[rows]).any()
        else "",
        **_place(found, row),
    )


def _workings(found: Assessment, row: int, rules: Rules, steel: Steel) -> Iterator[tuple[str, Quantity]]:
    """The figures of one panel that have a source or a formula to show."""
    for axis, (name, capacity) in enumerate(zip("xy", (found.capacity_x, found.capacity_y), strict=True)):
        strength, reference = capacity.with_pressure[[row]], capacity.reference[[row]]
        yield f"ultimate_{name}", Quantity(strength.item(), "N/mm²", found.sources[capacity.source[row]])
        if rules.model_factors and capacity.source[row] < GIVEN and np.isfinite(capacity.model_factor[row]):
            panel = found.panels.take([row])
            factor = model_factor(panel, axis, strength, reference, rules.model_factors, steel)
            yield f"model_factor_{name}", factor.at(0)


def _record_values(
    found: Assessment, row: int, figures: list[Figure], workings: dict[str, Quantity], out: Recorder
) -> None:
    for name, column, unit, title, clause in figures:
        if np.isfinite(column[row]):
            quantity = workings.get(name, Quantity(column[row], unit))
            out.value(name, quantity, title=title, clause=clause, **_place(found, row))


def _record_table(found: Assessment, figures: list[Figure], number: int, out: Recorder) -> None:
    loaded, usage = found.loaded, found.usage
    sources = np.array([str(source) for source in found.sources])
    equations = np.array([_EQUATIONS[each] for each in Equation])
    columns: dict[str, NDArray[Any]] = {
        "origin": np.full(len(usage), loaded.origin or "ship file"),
        "panel": loaded.name,
        "member": loaded.member,
        "case": loaded.case,
        "length": found.panels.length,
        "breadth": found.panels.breadth,
        "stiffener": loaded.stiffener,
        "yield_stress": found.panels.yield_stress,
        "shear": loaded.shear,
        **{figure.name: figure.column for figure in figures},
        "source_x": sources[found.capacity_x.source],
        "source_y": sources[found.capacity_y.source],
        "pressure_limit": found.limit.pressure,
        "stiffener_share": found.panels.stiffener_area / found.panels.area,
        "reference_x": found.capacity_x.reference,
        "reference_y": found.capacity_y.reference,
        **dict(zip(("hinge_usage", "yield_line_usage"), pressure_shares(found.panels), strict=True)),
        "equation": np.where(found.rule_decides(), "UR S35", equations[found.interaction.equation]),
        "utilisation": found.utilisation,
        "status": np.select(
            [np.fmax(usage, found.pressure_usage) > 1, found.doubted], ["fail", "not_assessed"], "pass"
        ),
    }
    if loaded.structure:
        columns["part"] = loaded.part_names()
    units = {figure.name: figure.unit for figure in figures if figure.unit}
    units |= {
        "length": "mm",
        "breadth": "mm",
        "yield_stress": "N/mm²",
        "shear": "N/mm²",
        "pressure_limit": "kN/m²",
        "reference_x": "N/mm²",
        "reference_y": "N/mm²",
    }
    out.table(f"panels_{number}", columns, units, title=Text("Ultimate strength of every stiffened panel"))


def _warn(found: Assessment, rules: Rules, out: Recorder) -> None:
    loaded = found.loaded
    share = np.nan_to_num(np.abs(loaded.shear) * np.sqrt(3) / loaded.panels.yield_stress)
    if share.max() > rules.significant_shear:
        row = int(share.argmax())
        shear = Text(
            "The interaction formulae do not include shear, but the shear stress exceeds {limit:.0%} of "
            "the shear yield stress in {count} panels. The greatest is {most:.0%}, in {where}.",
            limit=rules.significant_shear,
            count=len(np.unique(loaded.name[share > rules.significant_shear])),
            most=float(share[row]),
            where=_label(found, row),
        )
        out.warn(shear, rules.paper)
    on_line = (found.interaction.equation >= Equation.LINE_FOR_EXPONENT) & np.isfinite(found.usage)
    if on_line.any():
        row = _worst(found.usage, np.flatnonzero(on_line))
        line = Text(
            "Panels checked against the straight line: {count}. For {where}: {decision}",
            count=len(np.unique(loaded.name[on_line])),
            where=_label(found, row),
            decision=curve_decision(found, row, rules),
        )
        out.assume(line, rules.paper)


def record(
    found: Assessment, number: int, rules: Rules, steel: Steel, out: Recorder
) -> tuple[Rows, list[Check]]:
    """Returns the governing row of each member, or each typed panel's, with its check."""
    loaded, usage, pressure_usage = found.loaded, found.utilisation, found.pressure_usage
    subjects = loaded.member if loaded.origin else loaded.name
    checks = {}
    for rows in _groups(loaded.case, subjects):
        checks[_worst(usage, rows)] = _check_interaction(found, rows, rules, out)
        _check_pressure(found, rows, pressure_usage, rules, out)
    checked = np.array(list(checks))
    governing = np.array([_worst(usage, checked[rows]) for rows in _groups(subjects[checked])])
    figures = _figures(found, rules)
    for row in governing:
        _record_values(found, row, figures, dict(_workings(found, row, rules, steel)), out)
    _record_table(found, figures, number, out)
    _warn(found, rules, out)
    return governing, [checks[row] for row in governing]


def record_parts(found: Assessment, structure: Structure, out: Recorder) -> None:
    """A panel's utilisation counts for its plate and for its stiffener, because they collapse together."""
    loaded = found.loaded
    if loaded.part is None:
        return
    # The last place is for the rows that have no part, whose number is −1.
    plates, stiffeners = np.r_[np.arange(len(structure.parts)), -1], np.full(len(structure.parts) + 1, -1)
    for number, part in enumerate(structure.parts):
        if part.kind == "stiffener" and part.on is not None:
            plates[number], stiffeners[number], stiffeners[part.on] = part.on, number, number
    doubted = found.doubted & ~(found.utilisation > 1)
    own, usage = loaded.part, np.where(doubted, np.nan, found.utilisation)
    if loaded.model:
        # A panel of a mesh can include more than one part, such as a strake and its insert.
        rows = loaded.row_of_plate[loaded.model.source]
        within = rows[0, 0] >= 0
        own, usage = loaded.model.plates.part[within], usage[rows[..., within]]
    for numbers in plates, stiffeners:
        out.parts("interaction", numbers[own], usage)
