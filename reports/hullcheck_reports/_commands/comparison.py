"""Two runs side by side, as report sections: what changed its verdict, then utilisations, then loads."""

from collections.abc import Iterator

from attrs import frozen

from hullcheck import Chapter, Check, Curve, Quantity, Results, Text, Value
from hullcheck.report import Block, Chart, Column, Line, Paragraph, Plot, Table
from hullcheck.results import Entry
from hullcheck_reports._commands.pairs import curve_gap, paired, same_number
from hullcheck_reports._typesetting.cells import (
    Code,
    Figures,
    Standing,
    Subtitle,
    Utilisation,
    constant,
    joined,
    standing,
    subject_name,
)
from hullcheck_reports._typesetting.cells import table as tabulated
from hullcheck_reports._typesetting.formulas import in_symbols
from hullcheck_reports._typesetting.numbers import NOTHING, number
from hullcheck_reports._typesetting.working import Origins, given_terms

_MOST_ALIKE = 4
_MOST_CHANGED = 200
_MOST_CHARTS = 8
_TOLERANCE = 1e-6

_Row = list[str | None]


@frozen
class Side:
    """One of the two runs, and what distinguishes it from the other."""

    label: str
    results: Results


@frozen
class _Number:
    """A value, or a curve's peak, in each run."""

    entry: Value | Curve
    title: str
    a: float | None
    b: float | None


def chapters(first: Side, second: Side) -> list[Chapter]:
    sections = (
        ("changed", Text("Changed verdicts"), _changed),
        ("utilisations", Text("Governing utilisations"), _utilisations),
        ("terms", Text("Loads in the governing checks"), _terms),
        ("loads", Text("Values and curves"), _loads),
        ("compared", Text("What was compared"), _basis),
    )
    return [
        Chapter(name, title, order, tuple(blocks(first, second)))
        for order, (name, title, blocks) in enumerate(sections)
    ]


def _changed(first: Side, second: Side) -> Iterator[Block]:
    verdicts = [
        [letter, side.label, Standing(side.results.verdict)]
        for letter, side in zip("AB", (first, second), strict=True)
    ]
    yield tabulated("", ["", Text("Run"), Text("Verdict")], verdicts)
    pairs = paired(first.results.checks, second.results.checks)
    changed = [(check, a, b) for check, a, b in pairs if _outcome(a) != _outcome(b)]
    changed.sort(key=lambda each: _news(*each[1:]))
    if not changed:
        yield Paragraph(Text("No check changes its result."))
        return
    rows = [[check.title, _variant(check), *_check_cells(a), *_check_cells(b)] for check, a, b in changed]
    yield tabulated(Text("Checks whose result differs"), _check_columns(), rows[:_MOST_CHANGED])
    if len(rows) > _MOST_CHANGED:
        yield Paragraph(
            Text("These are the first {shown} of {total} rows.", shown=_MOST_CHANGED, total=len(rows))
        )


def _outcome(check: Check | None) -> tuple[str, bool] | None:
    return (check.status, check.required) if check else None


def _news(a: Check | None, b: Check | None) -> tuple[bool, bool, bool, float]:
    """Failures first, then checks that both runs made, each by falling utilisation."""
    made = [check for check in (a, b) if check]
    worst = max(check.utilisation or 0 for check in made)
    return all(c.status != "fail" for c in made), len(made) < 2, all(c.status == "pass" for c in made), -worst


def _utilisations(first: Side, second: Side) -> Iterator[Block]:
    left, right = ({check.id: check for check in side.results.governing()} for side in (first, second))
    rows = []
    for id, check in (left | right).items():
        a, b = left.get(id), right.get(id)
        places = [_variant(each) for each in (a, b) if each]
        where = (
            places[0]
            if len(set(places)) == 1
            else Text("A: {first}; B: {second}", first=places[0], second=places[1])
        )
        change = _change(a.utilisation, b.utilisation) if a and b else None
        rows.append([check.title, where, *_check_cells(a), *_check_cells(b), change])
    columns = [*_check_columns(), Column(Text("Change"), "%")]
    yield (
        tabulated(Text("The worst case of each check"), columns, rows)
        if rows
        else Paragraph(Text("No check was made."))
    )


def _terms(first: Side, second: Side) -> Iterator[Block]:
    """Two editions may take a load from different steps, and only the checks that use it bring those together."""
    left, right = ({check.id: check for check in side.results.governing()} for side in (first, second))
    origins = Origins(first.results)
    rows: list[_Row] = []
    for id in (id for id in left if id in right):
        ours, theirs = (_given(side[id]) for side in (left, right))
        pairs = [(name, a, theirs[name]) for name, a in ours.items() if name in theirs]
        shown = [(name, a, b) for name, a, b in pairs if a.unit.startswith("kN") or a.value != b.value]
        if shown:
            rows.append([Subtitle(left[id].title), *[None] * 5])
        for name, a, b in shown:
            figures = [Figures(number(a.value)), Figures(number(b.value)), _change(a.value, b.value)]
            rows.append([Code(in_symbols(name)), origins.of(a).wording, a.unit, *figures])
    if rows:
        titles = Text("Symbol"), Text("Source in A"), Text("Unit"), "A", "B", Column(Text("Change"), "%")
        yield tabulated(Text("The loads, and the other terms that differ"), titles, rows)
    else:
        yield Paragraph(Text("None."))


def _given(check: Check) -> dict[str, Quantity]:
    return {name: term for side in (check.demand, check.capacity) if side for name, term in given_terms(side)}


def _check_columns() -> list[str | Column]:
    sides = [
        Text("{what} {side}", what=what, side=side)
        for side in "AB"
        for what in (Text("Utilisation"), Text("Result"))
    ]
    return [Text("Check"), Text("Case and place"), *sides]


def _check_cells(check: Check | None) -> _Row:
    return (
        [Figures(Utilisation(check.utilisation)), standing(check)]
        if check
        else [Figures(NOTHING), Text("Not made")]
    )


def _loads(first: Side, second: Side) -> Iterator[Block]:
    curves = paired(first.results.curves, second.results.curves)
    numbers = [
        _Number(value, value.title, a.value if a else None, b.value if b else None)
        for value, a, b in paired(first.results.values, second.results.values)
    ]
    recorded = {value.id for results in (first.results, second.results) for value in results.values}
    numbers += [
        _Number(curve, Text("{title}, peak", title=curve.title), _peak(a), _peak(b))
        for curve, a, b in curves
        if f"{curve.id}_peak" not in recorded
    ]
    groups: dict[str, list[_Number]] = {"differ": [], "alone": [], "same": []}
    for each in numbers:
        same = same_number(each.a, each.b, _TOLERANCE, 1e-6)
        groups["same" if same else "alone" if None in (each.a, each.b) else "differ"].append(each)
    yield Paragraph(
        Text(
            "{differ} values differ, {alone} are in one run only, and {same} are the same. The tables give the "
            "largest cases of each quantity.",
            **{name: len(rows) for name, rows in groups.items()},
        )
    )
    for group, caption in (("differ", Text("Values that differ")), ("alone", Text("Values of one run only"))):
        if groups[group]:
            yield _number_table(caption, groups[group], _MOST_ALIKE if group == "differ" else 1)
    differing = [(a, b) for _, a, b in curves if a and b and curve_gap(a, b) > _TOLERANCE]
    if differing:
        yield _curves(differing)


def _peak(curve: Curve | None) -> float | None:
    return float(max(curve.y.max(), curve.y.min(), key=abs)) if curve else None


def _number_table(caption: str, numbers: list[_Number], most: int) -> Table:
    alike: dict[tuple[str, str], list[_Row]] = {(each.entry.id, each.title): [] for each in numbers}
    for each in sorted(numbers, key=lambda each: -max(abs(each.a or 0), abs(each.b or 0))):
        figures = [Figures(number(each.a)), Figures(number(each.b)), _change(each.a, each.b)]
        alike[each.entry.id, each.title].append([each.title, _variant(each.entry), each.entry.unit, *figures])
    titles = Text("Quantity"), Text("Case and place"), Text("Unit"), "A", "B", Column(Text("Change"), "%")
    return tabulated(caption, titles, [row for rows in alike.values() for row in rows[:most]])


def _curves(differing: list[tuple[Curve, Curve]]) -> Plot:
    """One chart for each quantity: its envelope, or else its largest case."""
    largest: dict[str, tuple[Curve, Curve]] = {}
    for a, b in sorted(differing, key=lambda pair: (pair[0].case is not None, -abs(_peak(pair[0]) or 0))):
        largest.setdefault(a.id, (a, b))
    charts = [
        Chart(
            Column("x" if a.x_unit == "m" else "", a.x_unit),
            Column("", a.unit),
            [Line("A", a.x, a.y), Line("B", b.x, b.y)],
            joined(a.title, _variant(a)),
        )
        for a, b in list(largest.values())[:_MOST_CHARTS]
    ]
    return Plot(Text("Curves that differ"), charts, across=2)


def _basis(first: Side, second: Side) -> Iterator[Block]:
    a, b = first.results, second.results
    rows: list[_Row] = [
        [Text("The ship"), a.ship_name, b.ship_name],
        [Text("Edition"), Code(a.ruleset), Code(b.ruleset)],
    ]
    if a.only or b.only:
        rows.append([Code("--only"), Code(", ".join(a.only)), Code(", ".join(b.only))])
    if a.provenance and b.provenance:
        rows.append([Text("Version"), a.provenance.version, b.provenance.version])
        left, right = a.provenance.inputs, b.provenance.inputs
        rows += [
            [Code(name), *(Code(side.get(name, NOTHING)[:16]) for side in (left, right))]
            for name in {**left, **right}
        ]
    ours, theirs = ({each.key: constant(each.value) for each in side.departures} for side in (a, b))
    rows += [[Code(key), ours.get(key), theirs.get(key)] for key in ours | theirs]
    caption = Text(
        "The two runs, the start of each input's SHA-256, and departures from the published editions"
    )
    yield tabulated(caption, ["", "A", "B"], rows)


def _variant(entry: Entry) -> str:
    return joined(entry.case, subject_name(entry.subject))


def _change(a: float | None, b: float | None) -> Figures | None:
    """The change from A to B, in per cent."""
    if not a or b is None:
        return None
    percent = round(100 * (b - a) / a, 1)
    return Figures(("+" if percent > 0 else "") + number(percent, 1 if abs(percent) < 1e4 else None))
