"""The utilisations under loads that exceed the ones used, and that the verdict does not use."""

from collections.abc import Iterator

from hullcheck import Run, Text
from hullcheck.report import Block, Column, Paragraph, Table


def blocks(run: Run) -> Iterator[Block]:
    advised = {
        (each.subject, each.case): each.value for each in run.values if each.id == "advice.utilisation"
    }
    if not advised:
        return
    yield Paragraph(
        Text(
            "The loads below are greater, in some places, than the loads that were used. The required "
            "checks were repeated with each of them. These utilisations are advice, and do not affect the "
            "verdict. Checks that do not change are left out."
        )
    )
    loads = list(dict.fromkeys(case or "" for _, case in advised))
    titles = {step.name: step.title for step in run.steps}
    rows: list[list[float | str | None]] = []
    for check in run.governing():
        found = [advised.get((check.id, each), check.utilisation) for each in loads]
        if check.utilisation is not None and any(
            each is None or abs(each - check.utilisation) > 5e-4 for each in found
        ):
            name = Text("{first}: {second}", first=titles[check.step], second=check.title)
            rows.append(
                [name, check.utilisation, *(Text("FAIL") if each is None else each for each in found)]
            )
    columns = [Column(Text("Check")), Column(Text("Loads used"), decimals=3)]
    columns += [Column(Text("Under {loads}", loads=each), decimals=3) for each in loads]
    yield Table(Text("Greatest utilisation of each check"), columns, rows)
