"""Measures the HTML of a table cell with the fonts' own widths, breaks it into lines, and draws those as SVG.

Lengths are in ems of the table's type. The looks repeat those of report.css.
"""

import html
import itertools
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from hullcheck_reports._typesetting import fonts

INK = "#14202b"
MIDDLE = 0.3555
"""How far the middle of a line is above its baseline, in the report's font."""

_GREY, _RED = "#5b6874", "#8f1414"
_BAR_WIDTH, _BAR_HEIGHT, _BAR_GAP, _BAR_LINE = 2.2, 0.55, 0.45, 0.05
_PAGE_NUMBER = 1.6


class Look(NamedTuple):
    """`padding` is on each side. Only WeasyPrint can set a look that is not `drawable`."""

    colour: str = INK
    bold: bool = False
    italic: bool = False
    scale: float = 1.0
    rise: float = 0.0
    background: str = ""
    padding: float = 0.0
    breaks: bool = True
    drawable: bool = True


class Piece(NamedTuple):
    """Text in one look, or a utilisation's bar with its filled share."""

    text: str
    look: Look
    width: float
    bar: float | None = None


Word = tuple[Piece, ...]
"""What stays on one line, or a space."""

_PASS = {"colour": "#17603f", "bold": True, "breaks": False}
_FAIL = {"colour": "#ffffff", "background": _RED, "bold": True, "padding": 0.35, "breaks": False}
_FRAMED = {"bold": True, "padding": 0.35, "breaks": False, "drawable": False}
_STANDINGS: dict[str, dict[str, Any]] = {
    **dict.fromkeys(("pass", "passed"), _PASS),
    **dict.fromkeys(("fail", "failed"), _FAIL),
    **dict.fromkeys(("not_assessed", "missing", "incomplete", "not_covered"), _FRAMED),
    **{each: {"colour": _GREY, "breaks": False} for each in ("not_applicable", "not_used", "advice")},
    "pass advisory": {"colour": _PASS["colour"]},
    "fail advisory": {"colour": _RED, "bold": True},
    "not_assessed advisory": {},
}
_LOOKS: dict[str, dict[str, Any]] = {
    "<b>": {"bold": True},
    "<var>": {"italic": True},
    "<sub>": {"scale": 0.75, "rise": -0.375},
    "<sup>": {"scale": 0.75, "rise": 0.375},
    "<code>": {"colour": "#123a5f", "background": "#edf0f3", "padding": 0.15, "breaks": False},
    '<code class="plain">': {},
    **{f'<span class="standing {name}">': look for name, look in _STANDINGS.items()},
}
_TOKEN = re.compile(
    r'<span class="bar"><span style="width:(\d+)%"></span></span>|(<a class="page"[^>]*></a>)|<[^>]*>|[^<]+'
)
_CHINESE, _OPENING, _CLOSING = "\u2e80-\ud7ff\uf900-\uffef", "（“《「【", "，。、；：？！）”》」】,.;:?!)%"
_BREAK = re.compile(
    rf"(?= )|(?<= )|(?<=[a-z]-)(?=[a-z])|(?<![{_OPENING}(])(?:(?<=[{_CHINESE}])|(?=[{_CHINESE}]))(?![{_CLOSING}])"
)
"""Around a space, after a hyphen, and beside a Chinese character, unless that would strand a punctuation mark."""


@lru_cache(maxsize=4096)
def words(content: str, look: Look) -> tuple[Word, ...] | None:
    """None if the HTML has an element whose size is not known here."""
    looks = [look]
    found: list[list[Piece]] = [[]]
    for token in _TOKEN.finditer(content):
        if token[1]:
            found[-1].append(Piece("", look, _BAR_WIDTH + 2 * _BAR_LINE + _BAR_GAP, int(token[1]) / 100))
        elif token[2]:
            found[-1].append(Piece("", look._replace(drawable=False), _PAGE_NUMBER))
        elif token[0] in _LOOKS:
            looks.append(looks[-1]._replace(**_LOOKS[token[0]]))
        elif token[0].startswith("</") and len(looks) > 1:
            looks.pop()
        elif token[0] == "<wbr>":
            found.append([])
        elif token[0].startswith("<"):
            return None
        else:
            first, *others = _pieces(token[0], looks[-1])
            found[-1] += first
            found += others
    return tuple(tuple(word) for word in found if word)


def _pieces(content: str, look: Look) -> Iterator[list[Piece]]:
    text = re.sub(r"[ \t\n]+", " ", html.unescape(content))
    for part in _BREAK.split(text) if look.breaks else [text]:
        across = look.scale * fonts.text_width(part, look.bold, look.italic) + 2 * look.padding
        yield [Piece(part, look, across)] if part else []


def width(pieces: Sequence[Piece]) -> float:
    return sum(piece.width for piece in pieces)


def broken(content: Sequence[Word], room: float) -> list[list[Piece]] | None:
    """The lines. None if a word is wider than `room`, or cannot be drawn."""
    lines: list[list[Piece]] = [[]]
    space: Word = ()
    left = room
    for word in content:
        across = width(word)
        if across > room or not all(each.look.drawable and fonts.is_plain(each.text) for each in word):
            return None
        if len(word) == 1 and word[0].text == " ":
            space = word if lines[-1] else ()
            continue
        if width(space) + across > left:
            lines.append([])
            space, left = (), room
        lines[-1] += (*space, *word)
        space, left = (), left - width(space) - across
    return lines if lines[0] else []


def drawn(line: Sequence[Piece], x: float, baseline: float) -> Iterator[str]:
    """SVG elements, for a drawing whose unit is the em."""
    for (look, bar), group in itertools.groupby(line, lambda piece: (piece.look, piece.bar)):
        pieces = list(group)
        across, text = width(pieces), "".join(piece.text for piece in pieces)
        if bar is not None:
            yield from _bar(x, baseline, bar)
        if look.background:
            yield rectangle(x, baseline - MIDDLE - 0.5, across, 1, look.background)
        if text:
            style = ' font-weight="700"' * look.bold + ' font-style="italic"' * look.italic
            style += f' fill="{look.colour}"' * (look.colour != INK) + f' font-size="{look.scale}"' * (
                look.scale != 1
            )
            # SVG drops a space at the start of a text.
            start = (
                x
                + look.padding
                + text.startswith(" ") * look.scale * fonts.text_width(" ", look.bold, look.italic)
            )
            yield f'<text x="{start:.3f}" y="{baseline - look.rise:.3f}"{style}>{html.escape(text)}</text>'
        x += across


def rectangle(x: float, y: float, across: float, down: float, colour: str) -> str:
    return f'<rect x="{x:.3f}" y="{y:.3f}" width="{across:.3f}" height="{down:.3f}" fill="{colour}"/>'


def _bar(x: float, baseline: float, share: float) -> Iterator[str]:
    top = baseline - _BAR_HEIGHT - _BAR_LINE
    if share:
        yield rectangle(x + _BAR_LINE, top, share * _BAR_WIDTH, _BAR_HEIGHT, _GREY)
    frame = rectangle(
        x + _BAR_LINE / 2, top - _BAR_LINE / 2, _BAR_WIDTH + _BAR_LINE, _BAR_HEIGHT + _BAR_LINE, "none"
    )
    yield f'<g stroke="{_GREY}" stroke-width="{_BAR_LINE}">{frame}</g>'
