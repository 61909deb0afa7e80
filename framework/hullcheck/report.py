"""The blocks of a report section. They are only data, and the writers lay them out.

Give wording as `Text`, which is translated. A plain `str` is the user's text, and is shown unchanged.
"""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Literal, TypeAlias

from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck._model.quantity import Quantity
from hullcheck._model.results import Check, Value

if TYPE_CHECKING:
    import matplotlib.figure

__all__ = [
    "Block",
    "Chart",
    "Checks",
    "Column",
    "Figure",
    "Heading",
    "Line",
    "Paragraph",
    "Plot",
    "Say",
    "Table",
    "Values",
    "Worked",
]

Say: TypeAlias = Callable[[str], str]
"""A function that translates a `Text` into the report's language."""


@frozen
class Heading:
    """A heading within the section."""

    text: str
    """Its wording."""
    name: str = ""
    """With a name, an edition's `[submission]` can cite it as `section.name`."""


@frozen
class Paragraph:
    """A paragraph of text."""

    text: str
    """Its wording. Words in backticks are set as code."""
    warning: bool = False
    """Whether it is highlighted as a warning."""


@frozen
class Column:
    """The heading of a table's column, or of a chart's axis."""

    title: str
    """Its wording."""
    unit: str = ""
    """The unit of its numbers."""
    decimals: int | None = None
    """The number of decimal places. Default: four significant figures."""


@frozen
class Table:
    """A short table. Give a long table to `Recorder.table` instead."""

    caption: str
    """Its caption."""
    columns: Sequence[Column]
    """The heading of each column."""
    rows: Sequence[Sequence[float | str | None]]
    """Rows of numbers and text. None is an empty cell."""


@frozen(eq=False)
class Line:
    """One series of a chart."""

    label: str
    """Its name in the legend. An empty label is left out of the legend."""
    x: ArrayLike
    """The x of each point."""
    y: ArrayLike
    """The y of each point."""
    style: Literal["line", "limit", "faint", "points"] = "line"
    """How it is drawn. The styles can be told apart in black and white."""


@frozen
class Chart:
    """One pair of axes with its lines."""

    x: Column
    """The heading of the horizontal axis."""
    y: Column
    """The heading of the vertical axis."""
    lines: Sequence[Line]
    """Its series."""
    title: str = ""
    """A title above the axes."""
    log_x: bool = False
    """Whether the horizontal axis is logarithmic."""
    log_y: bool = False
    """Whether the vertical axis is logarithmic."""


@frozen
class Plot:
    """One or more charts under one caption."""

    caption: str
    """Its caption."""
    charts: Sequence[Chart]
    """Its charts."""
    across: int = 1
    """The number of charts in each row."""


@frozen
class Figure:
    """Any drawing, made with matplotlib.

    Pass every label through `say`. Labels are plain text, never mathtext. The figure has the report's style and a
    constrained layout. Give `rasterized=True` to artists that have thousands of parts.
    """

    caption: str
    """Its caption."""
    draw: Callable[["matplotlib.figure.Figure", Say], None]
    """`draw(figure, say)` fills an empty figure that is as wide as the page."""
    height: float = 90.0
    """The figure's height, in mm."""


@frozen
class Values:
    """A table of recorded values, with their titles, units and clauses."""

    caption: str
    """Its caption."""
    values: Sequence[Value]
    """The values. Those that differ only in case or subject are shown side by side."""


@frozen
class Checks:
    """A table of recorded checks, followed by the working of the governing check of each id."""

    caption: str
    """Its caption."""
    checks: Sequence[Check]
    """The checks."""


@frozen
class Worked:
    """The working of one quantity: its formula, the formula with the numbers put in, and the result."""

    title: str
    """What the quantity is."""
    quantity: Quantity
    """A result of `derive` or of a `Formula`."""
    clause: str = ""
    """The clause that gives the formula."""


Block: TypeAlias = Heading | Paragraph | Table | Plot | Figure | Values | Checks | Worked
"""Any block that a report section may yield."""
