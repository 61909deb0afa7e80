"""Finds the table on a sheet: its headings, its units, and the rows that are not data."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from attrs import field, frozen

from hullcheck._model.errors import InputError, Problem
from hullcheck._model.glossary import fold, glossary, is_listed, tidy
from hullcheck._model.text import Text
from hullcheck.files import _other_columns as other
from hullcheck.files._numbers import is_blank, is_number
from hullcheck.files._sheet import Sheet
from hullcheck.files._units import is_unit, split_heading

_TITLE_ROWS = 50
_SUMMED_ROWS = 10_000
"""Totals are searched for in this many rows from the end. Above them, a total is refused as an invalid row."""
_CELL_PATTERNS = {"name": r"[^\d\s.,-]", "extent": r"\d\D+\d"}
"""A table may have several columns of names, or of places. The one whose cells look most like this is read."""


@frozen
class Wanted:
    """The columns that a reader asks for. `names` gives the column for each folded spelling.

    Each of the `groups`, such as "fill", stands for any number of columns, such as "fill.1C".
    `units` and `harmless` are as in `read_table`. A column of `instead` stands for the required ones that it lists.
    """

    required: tuple[str, ...]
    known: tuple[str, ...]
    keep_others: bool
    names: Mapping[str, str]
    groups: tuple[str, ...] = ()
    units: Mapping[str, str] | None = None
    harmless: Collection[str] = ()
    instead: Mapping[str, tuple[str, ...]] = field(factory=dict)

    @classmethod
    def of(
        cls,
        required: Collection[str],
        optional: Collection[str] | None,
        aliases: Mapping[str, Collection[str]],
    ) -> "Wanted":
        known = tuple(dict.fromkeys((*required, *(optional or ()))))
        names = {
            fold(spelling): name
            for spellings in (glossary()["columns"], aliases, {name: [name] for name in known})
            for name in known
            for spelling in spellings.get(name, ())
        }
        return cls(tuple(required), known, optional is None, names)

    def match(self, heading: str) -> tuple[str | None, str]:
        """The known column that a heading names, if any, and its unit."""
        if name := self.names.get(fold(heading)):
            return name, ""
        bare, unit = split_heading(heading)
        group, dot, member = heading.partition(".")
        if dot and member and (name := self.names.get(fold(group), "")) in self.groups:
            # In "fill.1 (S)" the S is starboard, not seconds.
            if not (heading.endswith((")", "]")) and is_unit(unit) and unit.lower() not in "smn"):
                return f"{name}.{member.strip()}", ""
            return f"{name}.{member[: max(member.rfind('('), member.rfind('['))].strip()}", unit
        if name := self.names.get(fold(bare)):
            return name, "" if self.names.get(fold(unit)) == name and not is_unit(unit) else unit
        # A heading in two languages, such as "重量 Weight".
        parts = re.findall(r"[\u4e00-\u9fff]+|[A-Za-z][A-Za-z .]*|[^\s/]", bare)
        named = {self.names.get(fold(part)) for part in parts}
        return named.pop() if len(parts) == 2 and len(named) == 1 else None, unit

    def given(self, names: Iterable[str | None]) -> set[str]:
        """These columns, with each that stands for others replaced by those."""
        return {each for name in names if name for each in self.instead.get(name, (name,))}


def headings_of(sheet: Sheet, row: int) -> list[str]:
    """numpy and others write the headings as a comment."""
    first, *others = sheet.row(row)
    if first == "#" and sheet.lengths and sheet.lengths[row] > sheet.lengths[-1]:
        return [*others, ""]
    return [first.removeprefix("#").strip(), *others]


def find_header(sheet: Sheet, wanted: Wanted) -> tuple[int, int]:
    """The row of the headings, and how many of the wanted columns it names."""
    rows = [headings_of(sheet, row) for row in range(min(len(sheet), _TITLE_ROWS))]
    named = [len(wanted.given(wanted.match(cell)[0] for cell in row if cell)) for row in rows]
    if any(named):
        return named.index(max(named)), max(named)
    # A grid's corner may be empty.
    filled = [sum(map(bool, row[1:])) for row in rows]
    return filled.index(max(filled)), 0


def units_row(sheet: Sheet, row: int) -> list[str] | None:
    """The units in this row, if it has nothing else but a label."""
    if row >= len(sheet):
        return None
    cells = [cell.strip("()[]（） ") for cell in sheet.row(row)]
    cells = ["" if is_blank(cell) or fold(cell) in ("unit", "units", "单位") else cell for cell in cells]
    return cells if all(map(is_unit, cells)) else None


def comment_rows(sheet: Sheet, first: int) -> list[int]:
    """A frame number and a tank's name may also begin with #, but their rows have numbers."""
    starts = sheet.column(0, first)
    if "#" not in "".join(starts):
        return []
    marked = (row for row, cell in enumerate(starts, first) if re.match(r" *#+(\s|$)", cell))
    return [row for row in marked if not any(map(is_number, sheet.row(row)))]


def totals_rows(sheet: Sheet, first: int) -> list[int]:
    """The rows from `first` on that are totals of the rows above. A total that is not their sum is refused."""
    start = max(first, len(sheet) - _SUMMED_ROWS)
    words = "|".join(glossary()["totals"])
    mention = re.compile(rf"(?<![a-z])(?:{words})(?![a-z])", re.IGNORECASE)
    cells = sheet.cells[start * sheet.width :]
    # A phrase that recurs, such as a load case "static total", is a name.
    labels = {
        cell
        for cell, count in Counter(cells).items()
        if mention.search(cell) and (count == 1 or is_listed(cell, "totals"))
    }
    rows = sorted({start + index // sheet.width for index, cell in enumerate(cells) if cell in labels})
    totals: list[int] = []
    sums = _RunningSums(sheet, first)
    for row in rows:
        label = tidy(
            next(cell for cell in sheet.cells[row * sheet.width : (row + 1) * sheet.width] if cell in labels)
        )
        adds_up, count = sums.agree(row, totals)
        if is_listed(label, "totals") and count:
            if adds_up is False:
                cause = (
                    f"'{label}' is not the sum of the rows above; correct them, or delete or rename this row"
                )
                raise InputError.of([sheet.problem(row, cause)])
            totals.append(row)
        elif adds_up and count > 1:
            cause = f"'{label}' adds up the rows above, which would count twice; delete or rename this row"
            raise InputError.of([sheet.problem(row, cause)])
    return totals


class _RunningSums:
    """The sum of each column since the table's top and since its last total, in one pass down it."""

    def __init__(self, sheet: Sheet, first: int) -> None:
        self._sheet, self._first, self._next = sheet, first, first
        self._overall, self._recent = [0.0] * sheet.width, [0.0] * sheet.width

    def agree(self, row: int, totals: Sequence[int]) -> tuple[bool | None, int]:
        """Whether any number of the row is such a sum (None if it has none), and the number of rows above."""
        if self._next - 1 in totals[-1:] or self._next in totals[-1:]:
            self._next, self._recent = totals[-1] + 1, [0.0] * self._sheet.width
        if row - self._next > _SUMMED_ROWS:
            return None, row - self._first
        for above in range(self._next, row):
            for column, number in self._numbers(above):
                self._overall[column] += number
                self._recent[column] += number
        self._next = row
        agreeing = [
            any(abs(number - sums[column]) <= 0.005 * abs(number) for sums in (self._overall, self._recent))
            for column, number in self._numbers(row)
            if number
        ]
        return any(agreeing) if agreeing else None, row - self._first

    def _numbers(self, row: int) -> Iterator[tuple[int, float]]:
        for column, cell in enumerate(self._sheet.row(row)):
            try:
                yield column, self._sheet.number(cell)
            except ValueError:
                continue


@frozen
class Columns:
    """Each column's place on the sheet and the unit of its heading, by its name.

    `of_units` has the place of each column of units, with the names of the columns that it may be for.
    """

    index: Mapping[str, int]
    units: Mapping[str, str]
    of_units: Mapping[int, list[str]]
    notes: tuple[str, ...]


def name_columns(sheet: Sheet, header: int, wanted: Wanted) -> Columns:
    headings = headings_of(sheet, header)
    index, units, unasked, causes = _wanted_columns(sheet, header, wanted)
    given = wanted.given(index)
    causes += [f"the column '{name}' is missing" for name in wanted.required if name not in given]
    absent = [name for name in wanted.known if name not in given and name not in wanted.instead]
    of_units, notes = {}, []
    for column in unasked:
        heading = headings[column]
        cells = [cell.strip() for cell in sheet.column(column, header + 1) if not is_blank(cell)]
        if not heading or not cells or heading.startswith("!"):
            continue
        if wanted.units is not None and (subjects := _subjects(heading, index, wanted)):
            of_units[column] = subjects
        elif cause := _fault(heading, cells, absent, wanted):
            causes.append(f"{cause} (to leave a column out, put ! before its heading)")
        elif not other.is_ignored(heading):
            notes.append(Text("{file}: the column '{name}' is not read.", file=sheet.path.name, name=heading))
    if causes:
        raise InputError.of(sheet.problem(header, cause) for cause in causes[:20])
    return Columns(index, units, of_units, tuple(notes))


def _wanted_columns(
    sheet: Sheet, header: int, wanted: Wanted
) -> tuple[dict[str, int], dict[str, str], list[int], list[str]]:
    """The places and the units of the wanted columns, the places of the others, and any errors."""
    index: dict[str, int] = {}
    units, unasked, causes = {}, [], []
    headings = headings_of(sheet, header)
    matches = [wanted.match(heading) for heading in headings]
    exact = [
        name and fold(heading).startswith(fold(name))
        for heading, (name, _) in zip(headings, matches, strict=True)
    ]
    own = {name for (name, _), is_exact in zip(matches, exact, strict=True) if is_exact}

    def fitness(column: int, name: str) -> tuple[bool, int]:
        cells = sheet.column(column, header + 1)[:100]
        return bool(exact[column]), sum(bool(re.search(_CELL_PATTERNS[name], cell)) for cell in cells)

    for column, (heading, (name, unit)) in enumerate(zip(headings, matches, strict=True)):
        if name in _CELL_PATTERNS and not wanted.keep_others:
            rivals = [(fitness(place, name), -place) for place, each in enumerate(matches) if each[0] == name]
            if -max(rivals)[1] != column and not exact[column]:
                continue
        # Beside "yield_stress", a column "grade" is another column.
        elif name in own and not exact[column]:
            name = None
        if name is None and wanted.keep_others and not other.is_ignored(heading):
            name, unit = _own_name(sheet, heading, column, header), ""
        if name is None:
            unasked.append(column)
        elif name in index:
            causes.append(f"the column '{name}' is given twice, as '{headings[index[name]]}' and '{heading}'")
        else:
            index[name], units[name] = column, unit
    return index, units, unasked, causes


def _subjects(heading: str, columns: Collection[str], wanted: Wanted) -> list[str]:
    """The columns that a column of units may be for. Empty for another kind of column."""
    subject = other.unit_subject(heading)
    if not subject:
        return [] if subject is None else list(columns)
    name = wanted.match(subject)[0]
    return [each for each in columns if name in (each, each.partition(".")[0], *each.split("_"))]


def _fault(heading: str, cells: list[str], absent: list[str], wanted: Wanted) -> str:
    """Why a column that is not read cannot be ignored."""
    if cause := other.count_fault(heading, cells, wanted.known):
        return cause
    if other.is_ignored(heading) or other.is_harmless(heading, wanted.known, wanted.harmless):
        return ""
    hint = other.hint(heading, cells[:1000], absent, wanted.given(wanted.known))
    if hint or wanted.units is not None or other.unit_subject(heading) is not None:
        return f"unknown column '{heading}'; {hint or 'it may change the meaning of the others'}"
    return ""


def _own_name(sheet: Sheet, heading: str, column: int, header: int) -> str | None:
    if is_number(heading):
        try:
            return f"{sheet.number(heading):.15g}"
        except ValueError as error:
            raise InputError.of([sheet.problem(header, f"'{heading}' {error}")]) from None
    return heading if heading or any(map(str.strip, sheet.column(column, header))) else None


def shape_problems(
    sheet: Sheet, header: int, rows: Sequence[int], read: Collection[int]
) -> Iterator[Problem]:
    """The problems of rows whose cells may not be under the right headings."""
    headings = headings_of(sheet, header)
    width = max((column + 1 for column, heading in enumerate(headings) if heading), default=0)
    for row in range(header):
        if sum(map(is_number, sheet.row(row))) > max(width / 2, 1):
            yield sheet.problem(row, "has numbers, but is above the headings")
    if sheet.lengths:
        for row in rows:
            if sheet.lengths[row] < width:
                yield sheet.problem(row, f"has {sheet.lengths[row]} cells for {width} columns")
    for column in range(sheet.width):
        if not headings[column] and column not in read and (column >= width or any(headings[:column])):
            cells = sheet.column(column)
            hint = "" if sheet.name else "; a number with a comma in it needs quotes"
            for row in rows:
                if not is_blank(cells[row]):
                    yield sheet.problem(row, f"has '{cells[row][:40]}' in a column with no heading{hint}")
    for column, top, bottom in sheet.merged:
        if column in read and rows and bottom >= sheet.lines[rows[0]] and top <= sheet.lines[rows[-1]]:
            cause = f"'{headings[column]}' is merged down to row {bottom}; give each row its own value"
            yield Problem(cause, sheet.place(top), str(sheet.path))
