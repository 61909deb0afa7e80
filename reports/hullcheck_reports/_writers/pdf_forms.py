"""Puts translated drawings into WeasyPrint's PDF.

WeasyPrint lays out a stand-in for each drawing: a blank image, whose size in pixels is the drawing's number. Before
the file is written, each such image is turned into a form XObject that holds the drawing.
"""

import base64
import io
import re
import zlib
from collections.abc import Sequence
from typing import Any

import pydyf
from PIL import Image

from hullcheck_reports._writers.pdf_drawing import Drawing, Label, Raster
from hullcheck_reports._writers.pdf_labels import Lettering

_FIRST_WIDTH, _HEIGHT = 3001, 3
"""In pixels. No real picture has such a shape."""


def stand_in(svg: str, number: int) -> str:
    """An SVG of the same size as `svg`."""
    tag, content = svg[: svg.index(">")], io.BytesIO()
    size = " ".join(re.findall(r'\s((?:width|height)="[^"]*")', tag))
    width, height = re.findall(r'viewBox="\S+ \S+ (\S+) ([^"]+)"', tag)[0]
    Image.new("L", (_FIRST_WIDTH + number, _HEIGHT)).save(content, "png")
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}">'
        f'<image width="{width}" height="{height}" preserveAspectRatio="none" '
        f'href="data:image/png;base64,{base64.b64encode(content.getvalue()).decode()}"/></svg>'
    )


def put_in(pdf: Any, drawings: Sequence[Drawing]) -> None:
    """Replace the stand-ins in a `pydyf.PDF`."""
    images = [each for each in pdf.objects if getattr(each, "extra", {}).get("Subtype") == "/Image"]
    labels = [part for drawing in drawings for part in drawing.parts if isinstance(part, Label)]
    lettering = Lettering(pdf, labels)
    for image in images:
        number = image.extra["Width"] - _FIRST_WIDTH
        if image.extra["Height"] == _HEIGHT and 0 <= number < len(drawings):
            left, top, right, bottom = drawings[number].box
            width, height = right - left, bottom - top
            # An image fills the unit square, and its y runs up.
            matrix = (1 / width, 0, 0, -1 / height, -left / width, bottom / height)
            form = {"Type": "/XObject", "Subtype": "/Form"}
            pdf.add_object(inner := _stream(pdf, drawings[number], lettering, **form))
            # If the drawing's own form had the matrix, PDFium would not find its short texts.
            image.stream = [" ".join(f"{each:.9f}" for each in matrix) + " cm /Drawing Do"]
            resources = pydyf.Dictionary({"XObject": pydyf.Dictionary({"Drawing": inner.reference})})
            image.extra, image.compress = {**form, "BBox": "[0 0 1 1]", "Resources": resources}, False


def _stream(pdf: Any, drawing: Drawing, lettering: Lettering, **entries: object) -> Any:
    fonts: dict[str, bytes] = {}
    content = "\n".join(
        lettering.operators(part, fonts) if isinstance(part, Label) else part for part in drawing.parts
    )
    resources = {
        "Font": fonts,
        "XObject": _named("R", [_image(pdf, each) for each in drawing.rasters]),
        "Pattern": _named("H", [_pattern(pdf, each, lettering) for each in drawing.hatches]),
        "ExtGState": _named("O", [pydyf.Dictionary({"ca": a, "CA": b}) for a, b in drawing.opacities]),
    }
    listed = pydyf.Dictionary({kind: pydyf.Dictionary(each) for kind, each in resources.items() if each})
    extra = {**entries, "BBox": pydyf.Array(drawing.box), "Resources": listed, "Filter": "/FlateDecode"}
    return pydyf.Stream([zlib.compress(content.encode(), 4)], extra)


def _named(prefix: str, resources: Sequence[object]) -> dict[str, object]:
    return {f"{prefix}{number}": each for number, each in enumerate(resources)}


def _pattern(pdf: Any, tile: Drawing, lettering: Lettering) -> bytes:
    kinds = {"Type": "/Pattern", "PatternType": 1, "PaintType": 1, "TilingType": 1}
    pdf.add_object(pattern := _stream(pdf, tile, lettering, **kinds, XStep=tile.box[2], YStep=tile.box[3]))
    return pattern.reference


def _image(pdf: Any, raster: Raster) -> bytes:
    def added(content: bytes, colours: str, **entries: object) -> bytes:
        kind = {"Type": "/XObject", "Subtype": "/Image", "Filter": "/FlateDecode", "Interpolate": "false"}
        shape = {"Width": raster.width, "Height": raster.height, "BitsPerComponent": 8, "ColorSpace": colours}
        pdf.add_object(image := pydyf.Stream([content], kind | shape | entries))
        return image.reference

    mask = {"SMask": added(raster.opacities, "/DeviceGray")} if raster.opacities else {}
    return added(raster.colours, "/DeviceRGB", **mask)
