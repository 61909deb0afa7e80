"""The report's section on hull girder buckling."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from hullcheck import MEMBERS, Check, Run, Text
from hullcheck.report import Block, Checks, Column, Figure, Heading, Paragraph, Table, Values
from hullcheck_girder_buckling._drawing import draw_utilisation
from hullcheck_girder_buckling._findings import Assessment

_HEADINGS = {
    "plate": Text("Plate"),
    "shear": Text("Shear"),
    "column": Text("Column"),
    "torsion": Text("Torsion"),
    "web": Text("Web"),
    "flange": Text("Flange"),
    "stiffener": Text("Longitudinals"),
    "web_slenderness": Text("Web"),
    "flange_slenderness": Text("Flange"),
    "flange_breadth": Text("Flange breadth"),
}


def section(run: Run, girder_buckling: Sequence[Assessment]) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "Every plate panel and longitudinal is checked under the greatest hogging moment, sagging moment and "
            "shear of its section's extent. The stresses are on the scantlings as built. The critical stresses are "
            "on the scantlings less the standard deductions."
        )
    )
    yield from _sections(run, girder_buckling)


def section_s11a(run: Run, girder_buckling: Sequence[Assessment]) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "Every plate panel and longitudinal is checked under bending and shear together, in hogging and in "
            "sagging, throughout its section's extent. The utilisation is 1/γc, where γc is the factor on the "
            "stresses at failure. The capacities are on the scantlings less the whole corrosion addition. The "
            "limits on web and flange are those of UR S35, and do not affect the verdict."
        )
    )
    yield from _sections(run, girder_buckling)


def _sections(run: Run, assessments: Sequence[Assessment]) -> Iterator[Block]:
    checks = [check for check in run.checks if check.step == "girder_buckling"]
    if absent := [check for check in checks if check.id == "girder_buckling.assessed"]:
        yield Checks(Text("Sections that are not assessed"), absent)
    for assessment in assessments:
        built = assessment.elements.section
        name = built.name
        yield Heading(Text("Section {name}, at x = {x:g} m", name=name, x=built.x))
        caption = Text(
            "Section {name}: the utilisation of each panel and longitudinal in buckling", name=name
        )
        yield Figure(caption, partial(draw_utilisation, assessment), height=72)
        yield _strakes(assessment)
        values = [each for each in run.values if each.step == "girder_buckling" and each.subject == name]
        if values:
            yield Values(
                Text("Section {name}: the permissible shear force, from stress and buckling", name=name),
                values,
            )
        if any((each.value or 0) * (1 if each.id.endswith("positive") else -1) < 0 for each in values):
            text = Text(
                "A limit of the wrong sign means that the section fails even with no still-water shear."
            )
            yield Paragraph(text, warning=True)
        subjects = {f"{name}: {member}" for member in MEMBERS}
        own = _governing([check for check in checks if check.subject in subjects])
        yield Checks(Text("Section {name}: the governing checks, and all that fail", name=name), own)


def _governing(checks: Sequence[Check]) -> list[Check]:
    worst = {check.id: check for check in sorted(checks, key=lambda check: check.utilisation or 0.0)}
    return [check for check in checks if check is worst[check.id] or check.status != "pass"]


def _strakes(assessment: Assessment) -> Table:
    elements, findings = assessment.elements, assessment.findings
    breadth, thickness = (assessment.sizes[0][name] for name in ("breadth", "net_thickness"))
    usages = [finding.worst for finding in findings]
    rows: list[list[float | str | None]] = []
    for number, plate in enumerate(elements.section.plates):
        own = elements.panels.plate == number
        row: list[float | str | None] = [number + 1, plate.name or MEMBERS[plate.member]]
        row += [float(breadth[own].max()), float(thickness[own].min())]
        for finding, usage in zip(findings, usages, strict=True):
            found = usage[(finding.rows.plate == number) & finding.applies]
            row.append(float(found.max()) if found.size and np.isfinite(found).all() else None)
        rows.append(row)
    columns = [
        Column(Text("No."), decimals=0),
        Column(Text("Strake")),
        Column(Text("Widest panel"), "mm", 0),
        Column(Text("Net thickness"), "mm", 1),
        *(Column(_HEADINGS[finding.name], decimals=3) for finding in findings),
    ]
    caption = Text("Section {name}: the greatest utilisations in each strake", name=elements.section.name)
    return Table(caption, columns, rows)
