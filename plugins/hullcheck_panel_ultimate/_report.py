"""The report's section."""

from collections.abc import Iterator

from hullcheck import Check, Run, Text
from hullcheck.report import (
    Block,
    Chart,
    Checks,
    Column,
    Line,
    Paragraph,
    Plot,
    Table,
    Values,
    Worked,
)
from hullcheck_panel_ultimate._findings import Finding, PanelUltimate
from hullcheck_panel_ultimate._inputs import Rules
from hullcheck_panel_ultimate._strengthening import ADDED_WEIGHT

_MOST_LISTED = 40
_ALWAYS_DRAWN = 6
_MOST_DRAWN = 16
_CHARTS_TO_A_FIGURE = 8
_SIDE_BY_SIDE = 3


def _summary(findings: tuple[Finding, ...]) -> Table:
    stresses = [Column(symbol, "N/mm²", 1) for symbol in ("σx", "σy", "σux", "σuy")]
    cased = any(each.check.case for each in findings)
    return Table(
        Text("The governing panels, on net scantlings; σux and σuy include their factors"),
        [
            Column(Text("Panel")),
            *([Column(Text("Case"))] if cased else []),
            Column(Text("Stiffener")),
            Column("p", "kN/m²", 0),
            *stresses,
            Column(Text("Utilisation"), decimals=3),
        ],
        [
            (
                _place(each),
                *([each.check.case] if cased else []),
                each.stiffener,
                each.pressure,
                *each.stress,
                *each.capacity,
                each.check.utilisation,
            )
            for each in findings[:_MOST_LISTED]
        ],
    )


def _chart(finding: Finding) -> Chart:
    lines = [
        Line(
            Text("{curve} (governs)", curve=curve.label) if curve.checked else curve.label,
            curve.stress_x,
            curve.stress_y,
            "limit" if curve.checked else "line",
        )
        for curve in finding.curves
    ]
    x, y = finding.stress
    lines += [Line("", [0, x], [0, y], "faint"), Line(Text("Load"), [x], [y], "points")]
    return Chart(Column("σx", "N/mm²"), Column("σy", "N/mm²"), lines, title=finding.label)


def _decisions_table(findings: tuple[Finding, ...]) -> Table:
    return Table(
        Text(
            "The governing equation, and how much the utilisation falls with {added:.0%} more steel",
            added=ADDED_WEIGHT,
        ),
        [
            Column(Text("Panel")),
            Column(Text("Sources of σux; σuy")),
            Column(Text("Governing equation")),
            Column(Text("In the stiffener"), "%", 1),
            Column(Text("In the plate"), "%", 1),
            Column(Text("Better use of the steel")),
        ],
        [
            (
                each.label,
                Text("{along}; {across}", along=each.sources[0], across=each.sources[1]),
                each.decision or each.check.reason,
                *(100 * gain if each.advice else None for gain in each.gains),
                each.advice,
            )
            for each in findings
        ],
    )


def _values(run: Run, findings: tuple[Finding, ...]) -> Values:
    places = {(each.check.case, each.check.subject) for each in findings}
    values = [
        each for each in run.values if each.step == "panel_ultimate" and (each.case, each.subject) in places
    ]
    return Values(Text("Slendernesses, capacities and utilisations of the worst panels"), values)


def _model_factor(run: Run, finding: Finding) -> Iterator[Worked]:
    """That of the direction in which the worst panel is used more."""
    (x, y), (along, across) = finding.stress, finding.capacity
    wanted = f"panel_ultimate.model_factor_{'x' if x * across >= y * along else 'y'}"
    for each in run.values:
        if (each.id, each.case, each.subject) == (
            wanted,
            finding.check.case,
            finding.check.subject,
        ) and each.working:
            yield Worked(each.title, each.working, each.clause)


def _worst_checks(run: Run) -> Checks:
    """The worst of each kind, and each subject that does not pass. The rest are in the results."""
    own = [check for check in run.checks if check.step == "panel_ultimate"]
    # A panel that has no strength left is listed once, under the pressure that takes it.
    under_pressure = {(check.subject, check.utilisation) for check in own if check.id.endswith(".pressure")}
    own = [
        check
        for check in own
        if not check.id.endswith(".interaction") or (check.subject, check.utilisation) not in under_pressure
    ]
    rank = {"fail": 0, "not_assessed": 1, "pass": 2}
    worst: dict[tuple[str, str | None], Check] = {}
    for check in sorted(own, key=lambda check: (rank[check.status], -(check.utilisation or 0))):
        if check.status != "pass" or not any(id == check.id for id, _ in worst):
            worst.setdefault((check.id, check.subject), check)
    return Checks(Text("Checks of the stiffened panels"), sorted(worst.values(), key=lambda check: check.id))


def _place(finding: Finding) -> str:
    check = finding.check
    place = (
        Text("{first}, {second}", first=finding.label, second=check.where) if check.case else finding.label
    )
    return Text("{place}, `{line}`", place=place, line=check.origin) if check.origin else place


def section(run: Run, rules: Rules, panel_ultimate: PanelUltimate) -> Iterator[Block]:
    findings = panel_ultimate.findings
    yield Paragraph(
        Text(
            "A panel collapses when σx/σux to the power a, plus σy/σuy to the power b, reaches 1. σux and "
            "σuy are its strengths under compression in one direction, with its lateral pressure. The "
            "utilisation η is 1/γ, where γ is the factor on both compressions at collapse. The exponents "
            "are from {paper}. They are {a:g} and {b:g} in equation 8, and functions of λ, β and the "
            "pressure in equation 9. Equation 6 is the circle used for unstiffened plates, and is shown for "
            "comparison. These formulas come from research, and are not a class rule.",
            paper=rules.paper,
            a=rules.two_loads[0],
            b=rules.two_loads[1],
        )
    )
    if findings:
        yield _summary(findings)
    if any(each.check.case for each in findings):
        yield Paragraph(
            Text(
                "For a panel of a section, the case gives the hull girder's stress and the pressure p, which is "
                "negative on the stiffeners' side."
            )
        )
    yield _worst_checks(run)
    if not findings:
        return
    yield _values(run, findings[:_SIDE_BY_SIDE])
    if closure := next((each.closure for each in findings if each.closure), None):
        yield Worked(Text("The greatest utilisation η, substituted into its equation"), closure, rules.paper)
    yield from _model_factor(run, findings[0])
    not_passing = sum(each.check.status == "fail" for each in findings)
    drawn = findings[: min(max(not_passing, _ALWAYS_DRAWN), _MOST_DRAWN)]
    yield _decisions_table(drawn)
    charts = [_chart(each) for each in drawn if each.curves]
    for first in range(0, len(charts), _CHARTS_TO_A_FIGURE):
        yield Plot(
            Text("Interaction curves and load points"),
            charts[first : first + _CHARTS_TO_A_FIGURE],
            across=4 if len(charts) > _ALWAYS_DRAWN else 3,
        )
