"""The report's section on allowable stresses."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from hullcheck import MEMBERS, Check, Floats, Run, Text
from hullcheck.drawings import stress_figures, utilisation_figures
from hullcheck.report import Block, Checks, Column, Heading, Paragraph, Table
from hullcheck.stresses import Stresses
from hullcheck_allowable_stress._inputs import Rules
from hullcheck_allowable_stress._step import REMEDY, AllowableStress
from hullcheck_allowable_stress._summary import Remedy, Summary

_MOST_ROWS, _CASES_OF_A_MEMBER = 240, 3
_SYMBOLS = {
    "von_mises": Text("σe"),
    "longitudinal": Text("σl"),
    "transverse": Text("σw"),
    "shear": Text("τ"),
    "axial": Text("Axial"),
}
_STRESS_COLUMNS = [Column(symbol, "N/mm²", 0) for symbol in _SYMBOLS.values()]
_RESULTS = {"pass": Text("Pass"), "fail": Text("FAIL"), "not_assessed": Text("Not assessed")}


def section(run: Run, rules: Rules, allowable_stress: AllowableStress) -> Iterator[Block]:
    checks = [check for check in run.checks if check.step == "allowable_stress"]
    yield Paragraph(
        Text(
            "Plates are checked on their mid-plane stresses, and beams on their axial stresses. The "
            "allowable stress is the limit below divided by the material factor k. σe is the von Mises "
            "stress, σl the longitudinal stress, and σw the transverse or vertical stress. In girders, "
            "floors, stringers and web frames, τ is the shear force divided by the area of the web. The "
            "result of every element is in the CSV files beside this report."
        )
    )
    yield Table(
        Text("Allowable stresses times k ({clause})", clause=rules.clause),
        [Column(Text("Member")), *_STRESS_COLUMNS],
        [
            (_title(member), *(getattr(row, name) for name in _SYMBOLS))
            for member, row in rules.limits.items()
        ],
    )
    governing: dict[tuple[str, str | None], Check] = {}
    for check in sorted(checks, key=_severity):
        governing.setdefault((check.id, check.subject), check)
    yield Heading(Text("Stresses against their limits"), name="results")
    yield Checks(Text("The governing element of each member"), list(governing.values()))
    yield from _by_case([check for check in checks if check.case], allowable_stress.models)
    for summary in allowable_stress.models:
        if len(allowable_stress.models) > 1:
            yield Heading(summary.model.source)
        yield from _exclusions(summary, rules)
        yield from _remedies(summary, rules)
        yield from _contours(run, summary)


def _title(member: str | None) -> str | None:
    return MEMBERS.get(member or "", member)


def _severity(check: Check) -> tuple[int, float]:
    return ("fail", "not_assessed", "pass").index(check.status), -(check.utilisation or 0)


def _by_case(checks: list[Check], summaries: tuple[Summary, ...]) -> Iterator[Block]:
    """A row for each member in its worst cases, in the sense that is worse for it. Every case and failure shows."""
    groups: dict[tuple[str | None, str | None], list[Check]] = defaultdict(list)
    for check in checks:
        groups[check.subject, check.case].append(check)
    worst = {key: min(group, key=_severity) for key, group in groups.items()}
    loading: dict[str | None, tuple[str, int]] = {
        case: (each.model.source, number)
        for each in summaries
        if each.model.girder
        for case, number in zip(each.cases, each.model.girder.loading.tolist(), strict=True)
    }
    worse: dict[object, tuple[str | None, str | None]] = {}
    for member, case in sorted(worst, key=lambda key: _severity(worst[key])):
        worse.setdefault((member, loading.get(case, case)), (member, case))
    of_member: Counter[str | None] = Counter()
    of_loading: Counter[object] = Counter()
    listed = []
    for member, case in worse.values():
        of_member[member] += 1
        of_loading[loading.get(case, case)] += 1
        among_worst = of_member[member] <= _CASES_OF_A_MEMBER or of_loading[loading.get(case, case)] == 1
        if among_worst or worst[member, case].status != "pass":
            listed.append((member, case))
    rows, all_pass = [], all(check.status == "pass" for check in checks)
    for key in sorted(listed[:_MOST_ROWS], key=lambda key: key[0] or ""):
        check, (member, case) = worst[key], key
        stresses = {}
        if check.demand and member and case:
            summary = next(each for each in summaries if case in each.cases)
            stresses = summary.governing_stresses(member, check.id.partition(".")[2], case)
        pairs = [_against(*stresses[name]) if name in stresses else None for name in _SYMBOLS]
        named = [each for each in (_title(member), check.where) if each]
        place = (
            Text("{first}, {second}", first=named[0], second=named[1])
            if len(named) > 1
            else next(iter(named), "")
        )
        place = _traced(place, check.origin)
        result = None if all_pass else _RESULTS[check.status]
        rows.append((case, place, *pairs, check.utilisation, result))
    if rows:
        names = [Column(Text("Case")), Column(Text("Element"))]
        outcome = [Column(Text("Utilisation"), decimals=3), Column(Text("Result"))]
        columns = names + _STRESS_COLUMNS + outcome
        filled = [number for number in range(len(columns)) if any(row[number] is not None for row in rows)]
        yield Table(
            Text("The governing element of each member in its worst cases: stress / allowable stress"),
            [columns[number] for number in filled],
            [[row[number] for number in filled] for row in rows],
        )
    if len(worse) > len(rows):
        yield Paragraph(
            Text(
                "The table has {shown} of the {count} pairs of a member and a load case: the worst {cases} cases of "
                "each member, the worst member of each case, and the failures. All are in `results.json`.",
                shown=len(rows),
                count=len(worse),
                cases=_CASES_OF_A_MEMBER,
            )
        )


def _against(stress: float, allowable: float) -> str | None:
    return f"{stress:.0f}/{allowable:.0f}" if math.isfinite(stress) else None


def _traced(where: str, origin: object) -> str:
    """A place, with the file and line that describe its part."""
    return Text("{place}, `{line}`", place=where, line=str(origin)) if origin else where


def _number(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _exclusions(summary: Summary, rules: Rules) -> Iterator[Block]:
    if summary.exclusions:
        yield Table(
            Text("Elements left out by the designer ({clause})", clause=rules.exclusion_clause),
            [Column(Text("Elements")), Column(Text("Reason")), Column(Text("Utilisation"), decimals=3)],
            [(", ".join(map(str, each.ids)), each.reason, worst) for each, worst in summary.exclusions],
        )


def _remedies(summary: Summary, rules: Rules) -> Iterator[Block]:
    if not summary.remedies:
        return
    yield Heading(Text("Proposed changes"), name="remedies")
    caption = Text(
        "What would pass: the worst {shown} of {count} failing elements ({clause})",
        shown=len(summary.remedies),
        count=summary.failing,
        clause=rules.remedy_clause,
    )
    columns = [Column(Text("Element")), Column(Text("Member")), Column(Text("Case"))]
    columns += [Column(Text("Utilisation"), decimals=3), Column(Text("More thickness or area"), "%", 0)]
    if any(math.isfinite(each.thickness) for each in summary.remedies):
        columns += [Column(Text("As built"), "mm", 1), Column(Text("Proposed"), "mm", 1)]
        columns += [Column(Text("Utilisation then"), decimals=3)]
    yield Table(
        caption, columns, [_remedy_row(summary.model, each)[: len(columns)] for each in summary.remedies]
    )
    yield Paragraph(REMEDY)


def _remedy_row(model: Stresses, remedy: Remedy) -> list[str | float | None]:
    more = math.ceil(100 * (remedy.utilisation - 1))
    sizes = map(_number, (remedy.thickness, remedy.proposed, remedy.utilisation_after))
    part = model.part_of(remedy.element)
    place = _traced(model.where(remedy.element), part and part.origin)
    return [
        str(remedy.element) if model.nodes is None else place,
        _title(remedy.member),
        remedy.case,
        remedy.utilisation,
        more,
        *sizes,
    ]


def _contours(run: Run, summary: Summary) -> Iterator[Block]:
    if summary.model.nodes is None or not summary.plates.usages:
        return
    model, frames = summary.model, run.ship.frames
    yield Heading(Text("Utilisation, member by member"))
    yield from utilisation_figures(
        model,
        np.where(summary.kept, summary.plates.utilisation, np.nan),
        caption=Text("Stress utilisation of each member in its governing case"),
        cases=summary.cases,
        frames=frames,
    )
    yield Heading(Text("Stress contours"), name="contours")
    caption = Text("The greatest stresses of all cases, in the most stressed piece of each member")
    yield from stress_figures(model, _greatest_stresses(summary), caption=caption, frames=frames)


def _greatest_stresses(summary: Summary) -> dict[str, Floats]:
    """The von Mises stress of every member, and a shear or transverse stress that governs a member."""
    stresses: dict[str, Floats] = {}
    for member in dict.fromkeys(usage.member for usage in summary.plates.usages):
        for contour in summary.contours(member):
            stresses[contour.title] = np.fmax(stresses.get(contour.title, np.nan), contour.stress)
    return stresses
