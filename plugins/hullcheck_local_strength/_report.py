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
            "These checks are a lower limit. A failure is real, but a pass does not show that the scantlings meet "
            "the classification rules, which GD05 1.1.4 asks for."
        ),
        warning=True,
    )
    yield Paragraph(
        Text(
            "The formulas follow {basis}, on net scantlings. Each part carries the design pressure together with "
            "the hull girder's stress. The table file `local_strength.parts` has every part.",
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
            (structure.part(each.part).name, _load(each), *each.figures, each.utilisation)
            for each in _one_for_each_entry(local_strength.findings[check], structure)
        ]:
            yield Table(caption, columns, rows)
    yield Checks(Text("Local strength"), [check for check in run.checks if check.step == "local_strength"])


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
