"""The checks, values and table file of an assessment."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from attrs import evolve, frozen
from numpy.typing import NDArray

from hullcheck import Quantities, Quantity, Recorder, Steel, Text, derive
from hullcheck.stresses import Stresses
from hullcheck_plate_buckling import _eigenvalue, _formulas
from hullcheck_plate_buckling._assessment import Assessment, Batch
from hullcheck_plate_buckling._formulas import STRESS
from hullcheck_plate_buckling._inputs import Rules, Settings

_TITLE = Text("Buckling factor")
_CRITICAL = {
    "critical_x": Text("Critical stress along the length"),
    "critical_y": Text("Critical stress across the breadth"),
    "critical_shear": Text("Critical shear stress"),
}
_STATUSES = np.array(["not_assessed", "pass", "fail", "excluded"], object)


@frozen(eq=False)
class _Working:
    """Method 2 with its working, for some pairs of a case and a panel. `places` has the row of each pair."""

    places: dict[tuple[int, int], int]
    critical: Sequence[Quantities]
    usage: Quantities

    @classmethod
    def of(
        cls, assessment: Assessment, pairs: list[tuple[int, int]], rules: Rules, steel: Steel
    ) -> "_Working":
        panels, table = assessment.batch.panels.take(*np.array(pairs, int).reshape(-1, 2).T), rules.simplified
        critical = _formulas.critical_stresses(panels, table, steel)
        # The critical stresses are recorded by themselves, so the usage shows them without their working.
        bare = [stress.value for stress in critical]
        usage = _formulas.interaction(panels, _formulas.working_stresses(panels), bare, table)
        return cls({pair: place for place, pair in enumerate(pairs)}, critical, usage)


def checks(assessment: Assessment, settings: Settings, rules: Rules, steel: Steel, out: Recorder) -> None:
    """Each typed panel, or the governing panel of each member and case."""
    batch = assessment.batch
    clause = _clause(settings, rules)
    undecided = ~(assessment.passing | assessment.failing)
    worst = assessment.governing()
    working = _Working.of(
        assessment, [pair for rows in worst.values() for pair in enumerate(rows)], rules, steel
    )
    for subject, governing in worst.items():
        rows = batch.groups[subject]
        if not governing:
            reason = Text("Every panel of this member is excluded.")
            out.not_assessed("factor", reason, title=_TITLE, clause=clause, subject=subject)
        for case, row in enumerate(governing):
            doubt = _doubt(assessment, case, rows[undecided[case, rows]])
            _check(assessment, settings, rules, steel, out, case, row, subject, doubt, working)
    if batch.model and len(batch.model.unmapped):
        reason = Text("Elements without a member: {count}.", count=len(batch.model.unmapped))
        out.not_assessed(
            "coverage", reason, title=Text("Elements not checked"), clause=clause, subject=batch.model.source
        )


def _clause(settings: Settings, rules: Rules) -> str:
    return rules.eigenvalue_clause if settings.method == "eigenvalue" else rules.simplified_clause


def _check(
    assessment: Assessment,
    settings: Settings,
    rules: Rules,
    steel: Steel,
    out: Recorder,
    case: int,
    row: int,
    subject: str,
    doubt: str,
    working: _Working | None = None,
) -> None:
    batch, clause = assessment.batch, _clause(settings, rules)
    entry: dict[str, Any] = {"case": batch.cases[case], "subject": subject}
    if not (assessment.utilisation[case, row] <= 1 or assessment.failing[case, row]):
        out.not_assessed("factor", doubt, title=_TITLE, clause=clause, **entry)
        return
    if settings.method == "eigenvalue":
        usage = _by_elements(assessment, case, row, rules, out, entry)
    else:
        working = working or _Working.of(assessment, [(case, row)], rules, steel)
        usage = _by_formula(working, working.places[case, row], rules, out, entry)
    required = Quantity(batch.panels.safety_factor[row], source=Text("Required λ"))
    demand = derive("lambda_req * eta", lambda_req=required, eta=usage)
    place = _place(batch, row)
    out.check("factor", demand, 1.0, "", title=_TITLE, clause=clause, doubt=doubt, **place, **entry)
    if assessment.failing[case, row]:
        title, thickness = Text("Thickness that would pass"), np.nanmax(assessment.proposed[:, row])
        out.value("thickness_to_pass", thickness, "mm", title=title, clause=rules.remedy_clause, **entry)


def parts(assessment: Assessment, settings: Settings, rules: Rules, steel: Steel, out: Recorder) -> None:
    """Each part of a mesh takes the worst of the panels that it is in. An undecided panel is not assessed."""
    batch = assessment.batch
    if batch.model is None or batch.found is None:
        return
    decided = np.where(assessment.passing | assessment.failing, assessment.utilisation, np.nan)
    panel, plates = batch.found.of_plate, batch.model.plates
    counted = (panel >= 0) & ~batch.excluded[panel] & plates.assessed
    # Each panel once for each of its parts.
    pairs = np.unique(plates.part[counted] * len(batch.names) + panel[counted])
    numbers, rows = np.divmod(pairs, len(batch.names))

    def working(out: Recorder, case: int, column: int) -> None:
        row = int(rows[column])
        doubt = _doubt(assessment, case, rows[[column]]) if np.isnan(decided[case, row]) else ""
        _check(assessment, settings, rules, steel, out, case, row, str(batch.member[row]), doubt)

    out.parts("factor", numbers, decided[:, rows], working)


def _place(batch: Batch, row: int) -> dict[str, Any]:
    """The `where` and `part` of a check. A typed panel has neither."""
    if batch.model is None or batch.found is None:
        return {}
    element = int(batch.names[row])
    where = Text("panel at {place}", place=batch.model.where(element, batch.found.centre[row]))
    return {"where": where, "part": batch.model.part_of(element)}


def _doubt(assessment: Assessment, case: int, rows: NDArray[np.int64]) -> str:
    """Why these panels neither pass nor fail."""
    batch = assessment.batch
    lacking = rows[np.isnan(assessment.utilisation[case, rows])]
    free = rows[batch.free_edge[rows]]
    if len(lacking):
        return Text(
            "Panels without a stress or a thickness: {count}, such as {name}.",
            count=len(lacking),
            name=str(batch.names[lacking[0]]),
        )
    if len(free):
        return Text(
            "Panels with a free edge, which the rule does not cover: {count}, such as that at element "
            "{name}. Stiffen the edge, or exclude them with a reason in [[plate_buckling.exclude]].",
            count=len(free),
            name=str(batch.names[free[0]]),
        )
    if len(past := rows[assessment.past_table[case, rows]]):
        return Text(
            "Panels with φ below −1, where the table ends, that would fail on their compressed edge: {count}, "
            'such as {name}. Use `method = "eigenvalue"`.',
            count=len(past),
            name=str(batch.names[past[0]]),
        )
    if len(rows):
        return Text(
            "Panels whose eigenvalue did not converge, or that were not analysed because of "
            "`most_analyses`: {count}, such as {name}.",
            count=len(rows),
            name=str(batch.names[rows[0]]),
        )
    return ""


def _by_formula(
    working: _Working, place: int, rules: Rules, out: Recorder, entry: dict[str, Any]
) -> Quantity:
    recorded = [
        out.value(name, stress.at(place), title=title, clause=rules.critical_clause, **entry)
        for (name, title), stress in zip(_CRITICAL.items(), working.critical, strict=True)
    ]
    usage, symbols = working.usage.at(place), dict(zip(_formulas.CRITICAL_SYMBOLS, recorded, strict=True))
    return evolve(usage, terms={name: symbols.get(name, term) for name, term in usage.terms.items()})


def _by_elements(
    assessment: Assessment, case: int, row: int, rules: Rules, out: Recorder, entry: dict[str, Any]
) -> Quantity:
    panel = assessment.batch.panels.take(case, row)
    usage = assessment.utilisation[case, row] / panel.safety_factor
    if usage == 0:
        return Quantity(0.0)
    coefficient = _eigenvalue.boundary_coefficient(panel)
    exact = assessment.exact[case, row]
    factor = out.value(
        "elastic_factor" if exact else "elastic_factor_bound",
        float(1 / (usage * coefficient)),
        "",
        title=Text("Eigenvalue") if exact else Text("Lower bound on the eigenvalue"),
        clause=rules.eigenvalue_clause,
        **entry,
    )
    return derive(
        "1 / (C * lambda_e)",
        C=Quantity(float(coefficient), source=Text("Boundary coefficient")),
        lambda_e=factor,
    )


def table(assessment: Assessment, meshes: Sequence[Stresses], settings: Settings, out: Recorder) -> None:
    """A row for each panel in each case, in hogging or sagging, whichever is worse for it."""
    batch, panels = assessment.batch, assessment.batch.panels
    sizes = {name: getattr(panels, name) for name in ("length", "breadth", "thickness", "deduction")}
    stresses = {
        "yield_stress": panels.yield_stress,
        **{f"compression_x{edge + 1}": panels.compression_x[..., edge] for edge in (0, 1)},
        **{f"compression_y{edge + 1}": panels.compression_y[..., edge] for edge in (0, 1)},
        "shear": panels.shear,
        **dict(zip(_CRITICAL, assessment.strength.critical, strict=True)),
    }
    position = dict(zip("xyz", batch.found.centre.T, strict=True)) if batch.found else {}
    columns: dict[str, NDArray[Any]] = {
        "panel": batch.names,
        "case": np.array([case or "" for case in batch.cases], object)[:, None],
        "member": batch.member.astype(object),
        **position,
        **sizes,
        **stresses,
        "c1": panels.c1,
        "c2": panels.c2,
        "required_factor": panels.safety_factor,
        "utilisation": assessment.utilisation,
        "status": _STATUSES[assessment.passing + 2 * assessment.failing + 3 * batch.excluded],
        "thickness_to_pass": assessment.proposed,
    }
    if settings.method == "eigenvalue":
        columns |= {"analysed": assessment.exact, "utilisation_method_2": assessment.by_formula}
    if batch.found and batch.model and batch.model.structure:
        columns["part"] = batch.model.part_names(batch.found.part)
    units = dict.fromkeys(position, "m") | dict.fromkeys([*sizes, "thickness_to_pass"], "mm")
    number = meshes.index(batch.model) if batch.model else -1
    cases = batch.model.worse_sense(assessment.utilisation) if batch.model else np.zeros((1, 1), int)
    case, panel = (each.ravel() for each in np.broadcast_arrays(cases, np.arange(len(batch.names))))
    both = case * len(batch.names) + panel
    flat = {
        name: column.take(case if name == "case" else panel if column.ndim == 1 else both)
        for name, column in columns.items()
    }
    out.table(
        "typed_panels" if number < 0 else f"panels_{number + 1}" if number else "panels",
        flat,
        units | dict.fromkeys(stresses, STRESS),
        title=Text("Buckling of each panel"),
    )
