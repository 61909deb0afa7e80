"""What the templates are given. It is all text, so that a template can reach nothing else."""

from attrs import Factory, define, frozen
from markupsafe import Markup


@frozen
class Cell:
    html: Markup
    style: str = ""


@frozen
class Subheading:
    number: str
    title: str
    anchor: str
    kind: str = "heading"


@frozen
class Prose:
    html: Markup
    warning: bool = False
    kind: str = "paragraph"


@frozen
class Grid:
    label: str
    caption: Markup
    head: tuple[Cell, ...]
    rows: tuple[tuple[Cell, ...], ...]
    style: str = ""
    kind: str = "table"


@frozen
class Picture:
    label: str
    caption: Markup
    svg: str
    kind: str = "figure"


@frozen
class Equation:
    """A name, its formula as SVG, the same with numbers, and the result. One without a formula has a source."""

    name: Markup
    svg: str
    numbers: str
    result: str
    source: Markup


@frozen
class Working:
    title: Markup
    clause: str
    equations: tuple[Equation, ...]
    terms: tuple[Equation, ...]
    anchor: str = ""
    conclusion: str = ""
    place: str = ""
    kind: str = "working"


@frozen
class Anchor:
    """Marks the end of a section, so that its last page can be cited."""

    anchor: str
    kind: str = "anchor"


Item = Subheading | Prose | Grid | Picture | Working | Anchor


@define
class Section:
    name: str
    number: str
    title: str
    anchor: str
    in_front: bool = False
    items: list[Item] = Factory(list)
