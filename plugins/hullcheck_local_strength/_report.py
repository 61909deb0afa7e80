"""The report's section on local strength."""

from collections.abc import Iterator

from hullcheck import Run, Text
from hullcheck.report import Block, Checks, Column, Paragraph, Table
from hullcheck.structure import Structure
from hullcheck_local_strength._inputs import Rules
from hullcheck_local_strength._step import Finding, LocalStrength


def section(run: Run, structure: Structure, rules: Rules, local_strength: LocalStrength) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "These checks are a minimum. A part that fails them is too weak. A pass does not show that the "
            "scantlings meet the classification rules, as GD05 1.1.4 requires."
        ),
        warning=True,
    )
    yield Paragraph(
        Text(
            "The formulas follow {basis}, on net scantlings. Each part carries the design pressure together "
            "with the hull girder stress. The CSV files beside this report have the result of every part.",
            basis=rules.basis,
        )
    )
    for check, caption, unit, decimals in (
        ("plating", Text("Net thickness of each strake"), "mm", 1),
        ("stiffener", Text("Net modulus of the most loaded stiffener on each strake"), "cm³", 0),
    ):
        columns = [
            Column(Text("Part")),
            Column(Text("Load")),
            Column(Text("Pressure"), "kN/m²", 0),
            Column(Text("Required"), unit, decimals),
            Column(Text("Offered"), unit, decimals),
            Column(Text("Utilisation"), decimals=2),
        ]
        if rows := [
            (_place(each, structure), _load(each), *each.figures, each.utilisation)
            for each in _one_for_each_entry(local_strength.findings[check], structure)
        ]:
            yield Table(caption, columns, rows)
    checks = [check for check in run.checks if check.step == "local_strength"]
    worst = {each.id: each for each in sorted(checks, key=lambda each: each.utilisation or 0)}
    shown = [each for each in checks if each is worst[each.id] or each.status != "pass"]
    yield Checks(Text("The governing checks, and all that do not pass"), shown)


def _place(finding: Finding, structure: Structure) -> str:
    place = structure.where(finding.part, finding.requirement.rows.centre[finding.row])
    origin = structure.part(finding.part).origin
    return Text("{place}, `{line}`", place=place, line=str(origin)) if origin else place


def _load(finding: Finding) -> str:
    return Text("Sea") if finding.load == "sea" else finding.load


def _one_for_each_entry(findings: list[Finding], structure: Structure) -> list[Finding]:
    """The worst of the parts that one entry of the ship file describes, in the order of the file."""
    worst: dict[object, Finding] = {}
    for each in findings:
        part, rows = structure.part(each.part), each.requirement.rows
        plate = int(rows.plate[each.row]) if part.entry == "section" else None
        worst.setdefault((part.section, part.entry, part.key, plate), each)
    return sorted(
        (each for each in worst.values() if each.utilisation < float("inf")), key=lambda each: each.part
    )
