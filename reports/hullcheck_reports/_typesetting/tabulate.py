"""Recorded values and checks as tables of a bounded length."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from hullcheck import MEMBERS, Check, Quantity, Results, Text, Value
from hullcheck.report import Checks, Column, Paragraph, Table, Values
from hullcheck_reports._typesetting.cells import (
    Figures,
    Row,
    Subtitle,
    Utilisation,
    cited,
    joined,
    standing,
    subject_name,
    table,
)
from hullcheck_reports._typesetting.numbers import column, number
from hullcheck_reports._typesetting.places import with_line

MOST_CHECKS = 48
MOST_VARIANTS = 48
_ACROSS = 6

_Variant = tuple[str | None, str | None]


def governing(checks: Iterable[Check]) -> tuple[Check, ...]:
    """The worst check of each id, worst first."""
    return Results(verdict="incomplete", checks=tuple(checks)).governing()


def strength_checks(results: Results) -> list[Check]:
    """The governing checks, except those of coverage.

    Those have no utilisation, and have their own section.
    """
    return [check for check in results.governing() if check.step != "coverage"]


def check_tables(block: Checks) -> Iterator[Table | Paragraph]:
    """The checks, or the worst of each id where they are many, and the reasons given for them."""
    shown = _worst(block.checks)
    yield check_table(block.caption, shown)
    if len(shown) < len(block.checks):
        hidden = set(block.checks) - set(shown)
        yield Paragraph(
            Text(
                "These are the worst {shown} of {total} checks. Of the others, {failed} fail and {open} are "
                "not assessed. All are in `results.json`.",
                shown=len(shown),
                total=len(block.checks),
                failed=sum(check.status == "fail" for check in hidden),
                open=sum(check.status == "not_assessed" for check in hidden),
            )
        )
    yield from reasons(shown)


def check_table(caption: str, checks: Sequence[Check]) -> Table:
    """Checks of one title stand together under it."""
    columns = [
        *(Text("Case"), Text("Place"), Text("Demand"), Text("Capacity")),
        *(Text("Utilisation"), Text("Result")),
    ]
    rows: list[Row] = []
    for (title, clause, unit), alike in itertools.groupby(checks, key=_kind):
        heading = Text("{title}, in {unit}", title=title, unit=unit) if unit else title
        rows.append([Subtitle(cited(heading, clause)), *[None] * (len(columns) - 1)])
        rows += [
            [
                check.case,
                traced_place(check),
                _figures(check.demand),
                _figures(check.capacity),
                Utilisation(check.utilisation),
                standing(check),
            ]
            for check in alike
        ]
    return table(caption, columns, rows)


def _kind(check: Check) -> tuple[str, str, str]:
    return check.title, check.clause, check.demand.unit if check.demand else ""


def place(check: Check) -> str:
    """The subject, the part and the position. A member is left out if the part's name has it."""
    part = check.part if check.part not in check.where and check.part != check.subject else None
    subject = subject_name(check.subject)
    section, _, member = (check.subject or "").rpartition(": ")
    if (title := MEMBERS.get(member)) and title.casefold() in check.part.casefold():
        subject = section
    if check.subject == check.part and check.part in check.where:
        subject = None
    return joined(subject, part, check.where)


def traced_place(check: Check) -> str:
    """With the file and line that describe the part."""
    return with_line(place(check), check.origin)


def reasons(checks: Iterable[Check]) -> Iterator[Paragraph]:
    """Each distinct reason once, with the first check that it is given for."""
    by_reason: dict[tuple[str, str], list[Check]] = defaultdict(list)
    for check in checks:
        if check.reason:
            by_reason[check.title, check.reason].append(check)
    for (title, reason), (first, *others) in by_reason.items():
        what = joined(title, first.case, subject_name(first.subject))
        if others:
            what = Text("{what} and {count} more", what=what, count=len(others))
        yield Paragraph(Text("{what}: {reason}", what=what, reason=reason), warning=first.status != "pass")


def value_tables(block: Values) -> Iterator[Table | Paragraph]:
    """Values that have no case or subject in a list, and the others side by side."""
    single = [value for value in block.values if not (value.case or value.subject)]
    varied = [value for value in block.values if value.case or value.subject]
    if single:
        yield _listed(block.caption, single)
    variants = list(dict.fromkeys(map(_variant, varied)))
    kept = set(variants[:MOST_VARIANTS])
    if varied:
        caption = Text("{caption} (continued)", caption=block.caption) if single else block.caption
        yield from _side_by_side(caption, [value for value in varied if _variant(value) in kept])
    if len(variants) > MOST_VARIANTS:
        yield Paragraph(
            Text(
                "These are the first {shown} of {total} cases. All are in `results.json`.",
                shown=MOST_VARIANTS,
                total=len(variants),
            )
        )


def _worst(checks: Sequence[Check]) -> list[Check]:
    by_id: dict[str, list[Check]] = defaultdict(list)
    for check in checks:
        by_id[check.id].append(check)
    if len(checks) <= MOST_CHECKS:
        return [check for same in by_id.values() for check in same]
    share = max(MOST_CHECKS // len(by_id), 3)
    return [check for same in by_id.values() for check in sorted(same, key=severity)[:share]]


def severity(check: Check) -> tuple[int, float]:
    """Sorts failures first, then what is not assessed, each by falling utilisation."""
    return ("fail", "not_assessed", "pass").index(check.status), -(check.utilisation or 0)


def _figures(quantity: Quantity | None) -> Figures | None:
    return None if quantity is None else Figures(number(quantity.value))


def _variant(value: Value) -> _Variant:
    return value.case, value.subject


def _label(variant: _Variant) -> str:
    return joined(variant[0], subject_name(variant[1]))


def _listed(caption: str, values: Sequence[Value]) -> Table:
    titles = Text("Quantity"), Text("Case and place"), Text("Value"), Text("Unit"), Text("Clause")
    rows: list[Row] = [
        [each.title, _label(_variant(each)), Figures(number(each.value)), each.unit, each.clause]
        for each in values
    ]
    for row, above in zip(rows[1:], values, strict=False):
        if (row[0], row[-1]) == (above.title, above.clause) and row[1]:
            row[0] = row[-1] = None
    return table(caption, titles, rows)


def _side_by_side(caption: str, values: Sequence[Value]) -> Iterator[Table | Paragraph]:
    variants = list(dict.fromkeys(map(_variant, values)))
    grid: dict[tuple[str, str, str, str], dict[_Variant, float]] = defaultdict(dict)
    for value in values:
        quantity = value.id, value.title, value.unit, value.clause
        grid[quantity][_variant(value)] = float("nan") if value.value is None else value.value
    cells = {
        quantity: dict(zip(row, map(Figures, column(row.values())), strict=True))
        for quantity, row in grid.items()
    }
    if len(variants) > _ACROSS and len(grid) <= _ACROSS + 2 and 2 * len(values) >= len(grid) * len(variants):
        columns = [Column(Text("Case and place")), *(Column(title, unit) for _, title, unit, _ in grid)]
        rows: list[Row] = [[_label(each), *(row.get(each) for row in cells.values())] for each in variants]
        clauses = joined(*dict.fromkeys(clause for *_, clause in grid))
        yield Table(cited(caption, clauses), columns, rows)
    elif len(variants) > _ACROSS and len(values) <= 2 * len(variants):
        yield _listed(caption, values)
    else:
        for start in range(0, len(variants), _ACROSS):
            shown = variants[start : start + _ACROSS]
            titles = [Text("Quantity"), Text("Unit"), *map(_label, shown), Text("Clause")]
            rows = [
                [title, unit, *(row.get(each) for each in shown), clause]
                for (_, title, unit, clause), row in cells.items()
                if row.keys() & shown
            ]
            continued = Text("{caption} (continued)", caption=caption) if start else caption
            yield table(continued, titles, rows)
