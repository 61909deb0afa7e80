"""Translates the SVG of a figure or a formula into PDF operators, about ten times faster than WeasyPrint does.

It knows only the SVG that matplotlib and ziamath usually write. A drawing with anything else is left to WeasyPrint.
"""

import base64
import io
import math
import re
import zlib
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import TypeAlias
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from attrs import Factory, define, frozen
from PIL import Image

from hullcheck_reports._typesetting import fonts

_Style: TypeAlias = Mapping[str, str]

_HREF = "{http://www.w3.org/1999/xlink}href"
_PNG = "data:image/png;base64,"
_DEFAULTS = {
    "fill": "black",
    "fill-opacity": "1",
    "stroke": "none",
    "stroke-opacity": "1",
    "stroke-width": "1",
    "stroke-linecap": "butt",
    "stroke-linejoin": "miter",
    "stroke-miterlimit": "4",
    "stroke-dasharray": "",
    "stroke-dashoffset": "0",
    "opacity": "1",
    "font-size": "16px",
    "font-style": "normal",
    "font-weight": "400",
    "text-anchor": "start",
    "image-rendering": "",
}
_GEOMETRY = frozenset(("id", "d", "x", "y", "width", "height", "transform", "clip-path", "style", _HREF))
_CAPS, _JOINS = {"butt": 0, "round": 1, "square": 2}, {"miter": 0, "round": 1, "bevel": 2}
_ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}
_BOLD = {"400": False, "normal": False, "500": False, "600": True, "700": True, "bold": True}
_ITALIC = {"normal": False, "italic": True, "oblique": True}


@frozen
class Label:
    """A line of text. `anchor` is the share of its width that lies left of `x`."""

    text: str
    x: float
    y: float
    size: float
    anchor: float
    bold: bool
    italic: bool


@frozen
class Raster:
    """Its colours and its opacities, each compressed."""

    width: int
    height: int
    colours: bytes
    opacities: bytes | None


@define
class Drawing:
    """`parts` are operators, and labels that still need their fonts. The operators number the resources from 0."""

    box: tuple[float, ...]
    parts: list[str | Label] = Factory(list)
    rasters: list[Raster] = Factory(list)
    hatches: "list[Drawing]" = Factory(list)
    opacities: list[tuple[float, float]] = Factory(list)
    """Of fills and of strokes."""


def translated(svg: str) -> Drawing | None:
    """None if the SVG has something that is not known here."""
    try:
        root = ElementTree.fromstring(svg)
        left, top, width, height = map(float, root.attrib["viewBox"].split())
        drawing = Drawing((left, top, left + width, top + height))
        named = {f"#{name}": each for each in root.iter() if (name := each.get("id"))}
        style = _DEFAULTS | {name: root.attrib[name] for name in _DEFAULTS.keys() & root.keys()}
        _Pen(drawing, named).draw_children(root, style)
    except (KeyError, ValueError, ElementTree.ParseError):
        return None
    return drawing


@frozen
class _Pen:
    """What is not known raises a `KeyError` or a `ValueError`."""

    _drawing: Drawing
    _named: Mapping[str, Element]

    def draw_children(self, parent: Element, style: _Style) -> None:
        for element in parent:
            if _tag(element) != "defs":
                self._draw(element, style)

    def _draw(self, element: Element, inherited: _Style) -> None:
        style, tag, add = _styled(element, inherited), _tag(element), self._drawing.parts.append
        add("q " + _transform(element.get("transform", "")))
        if clip := element.get("clip-path"):
            (shape,) = self._named[clip[4:-1]]
            add(f"{_outline(shape)} W n")
        if tag == "g":
            self.draw_children(element, style)
        elif tag == "use":
            add("1 0 0 1 {:f} {:f} cm".format(*_numbers(element, "x", "y")))
            self._draw(self._named[element.attrib[_HREF]], style)
        elif tag == "text":
            add(self._paint(style, True, False))
            add(_label(element, style))
        elif tag == "image":
            x, y, width, height = _numbers(element, "x", "y", "width", "height")
            add(self._opacity(style, False, False))
            add(f"{width:f} 0 0 {-height:f} {x:f} {y + height:f} cm /R{len(self._drawing.rasters)} Do")
            self._drawing.rasters.append(_raster(element.attrib[_HREF]))
        else:
            filled = style["fill"] != "none"
            stroked = style["stroke"] != "none" and float(style["stroke-width"]) > 0
            if (outline := _outline(element)) and (filled or stroked):
                add(
                    f"{self._paint(style, filled, stroked)} {outline} {'S' if not filled else 'B' if stroked else 'f'}"
                )
        add("Q")

    def _paint(self, style: _Style, filled: bool, stroked: bool) -> str:
        operators = [self._opacity(style, filled, stroked)]
        if filled:
            fill = style["fill"]
            operators.append(self._hatch(fill[4:-1]) if fill.startswith("url(") else f"{_colour(fill)} rg")
        if stroked:
            dashes = " ".join(f"{float(each):f}" for each in style["stroke-dasharray"].split(",") if each)
            operators.append(
                f"{_colour(style['stroke'])} RG {float(style['stroke-width']):f} w "
                f"{_CAPS[style['stroke-linecap']]} J {_JOINS[style['stroke-linejoin']]} j "
                f"{float(style['stroke-miterlimit']):f} M [{dashes}] {float(style['stroke-dashoffset']):f} d"
            )
        return " ".join(operators)

    def _opacity(self, style: _Style, filled: bool, stroked: bool) -> str:
        whole, known = float(style["opacity"]), self._drawing.opacities
        fill = whole * float(style["fill-opacity"] if filled else 1)
        stroke = whole * float(style["stroke-opacity"] if stroked else 1)
        if fill == stroke == 1:
            return ""
        if (fill, stroke) not in known:
            known.append((fill, stroke))
        return f"/O{known.index((fill, stroke))} gs"

    def _hatch(self, name: str) -> str:
        pattern, known = self._named[name], self._drawing.hatches
        tile = Drawing((0, 0, *_numbers(pattern, "width", "height")))
        _Pen(tile, self._named).draw_children(pattern, _DEFAULTS)
        if tile not in known:
            known.append(tile)
        return f"/Pattern cs /H{known.index(tile)} scn"


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _numbers(element: Element, *names: str) -> list[float]:
    return [float(element.get(name, 0)) for name in names]


def _styled(element: Element, inherited: _Style) -> _Style:
    own = {name: value for name, value in element.items() if name not in _GEOMETRY}
    for name, _, value in (each.partition(":") for each in element.get("style", "").split(";")):
        if name.strip():
            own[name.strip()] = value.strip()
    if not own.keys() <= _DEFAULTS.keys():
        raise KeyError(*own)
    return {**inherited, **own}


@lru_cache(maxsize=1024)
def _colour(name: str) -> str:
    red, green, blue = bytes.fromhex("000000" if name == "black" else name.removeprefix("#"))
    return f"{red / 255:.4f} {green / 255:.4f} {blue / 255:.4f}"


def _transform(text: str) -> str:
    return text and " ".join(
        " ".join(f"{each:f}" for each in matrix) + " cm"
        for name, arguments in re.findall(r"(\w+)\(([^)]*)\)", text)
        for matrix in _matrices(name, [float(each) for each in arguments.replace(",", " ").split()])
    )


def _matrices(name: str, arguments: list[float]) -> list[list[float]]:
    match name, arguments:
        case "matrix", [_, _, _, _, _, _]:
            return [arguments]
        case "translate", [x, *rest]:
            return [[1, 0, 0, 1, x, rest[0] if rest else 0]]
        case "scale", [x, *rest]:
            return [[x, 0, 0, rest[0] if rest else x, 0, 0]]
        case "rotate", [degrees, *centre]:
            x, y = centre or (0, 0)
            cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
            return [[cos, sin, -sin, cos, x, y], [1, 0, 0, 1, -x, -y]]
    raise KeyError(name)


def _outline(shape: Element) -> str:
    if _tag(shape) == "rect":
        return "{:f} {:f} {:f} {:f} re".format(*_numbers(shape, "x", "y", "width", "height"))
    path = shape.get("d", "")
    if _tag(shape) != "path" or re.search(r"[^MLCQZz\d\s.-]", path):
        raise KeyError(path)
    return " ".join(_segments(path))


def _segments(path: str) -> Iterator[str]:
    start = here = ["0", "0"]
    for kind, text in re.findall(r"([MLCQZz])([^MLCQZz]*)", path):
        numbers = text.split()
        match kind, len(numbers):
            case ("M", 2) | ("L", 2) | ("C", 6):
                yield f"{' '.join(numbers)} {kind.lower()}"
                start = numbers if kind == "M" else start
            case "Q", 4:
                x0, y0, x1, y1, x2, y2 = map(float, (*here, *numbers))
                yield (
                    f"{(x0 + 2 * x1) / 3:.3f} {(y0 + 2 * y1) / 3:.3f} {(x2 + 2 * x1) / 3:.3f} {(y2 + 2 * y1) / 3:.3f} "
                    f"{numbers[2]} {numbers[3]} c"
                )
            case "Z" | "z", 0:
                yield "h"
            case _:
                raise ValueError(path)
        here = numbers[-2:] or start


def _label(element: Element, style: _Style) -> Label:
    text = re.sub(r"[ \t\n]+", " ", element.text or "").strip(" ")
    if len(element) or style["stroke"] != "none" or not fonts.is_plain(text):
        raise ValueError(text)
    x, y = _numbers(element, "x", "y")
    size, anchor = float(style["font-size"].removesuffix("px")), _ANCHORS[style["text-anchor"]]
    return Label(text, x, y, size, anchor, _BOLD[style["font-weight"]], _ITALIC[style["font-style"]])


def _raster(address: str) -> Raster:
    if not address.startswith(_PNG):
        raise ValueError("it is not a PNG")
    image = Image.open(io.BytesIO(base64.b64decode(address[len(_PNG) :]))).convert("RGBA")
    alpha = image.getchannel("A")
    opacities = None if alpha.getextrema() == (255, 255) else zlib.compress(alpha.tobytes(), 3)
    return Raster(*image.size, zlib.compress(image.convert("RGB").tobytes(), 4), opacities)
