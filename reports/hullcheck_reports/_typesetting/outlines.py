"""Changes to a font with CFF outlines, after it was cut to a document's characters."""

import io
from typing import Any

from fontTools.pens.recordingPen import RecordingPen
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.ttLib import TTFont

_SPREAD = ((-15, -11), (15, 11))
"""A bold glyph is the regular one at each of these offsets, in thousandths of an em."""

_NAME_RECORDS = (3, 4, 6)
"""The unique, full and PostScript names."""


def renumbered(content: bytes) -> bytes:
    """The font with each glyph's CID equal to its index. A font that has no CIDs is unchanged.

    WeasyPrint writes indices into the page. MuPDF and Ghostscript read them as CIDs, as the PDF standard says.
    """
    with _opened(content) as font:
        if "CFF " not in font or not hasattr(top := font["CFF "].cff.topDictIndex[0], "ROS"):
            return content
        glyphs = top.CharStrings
        top.charset = [".notdef", *(f"cid{index:05d}" for index in range(1, len(top.charset)))]
        glyphs.charStrings = {name: index for index, name in enumerate(top.charset)}
        return _saved(font)


def thickened(content: bytes) -> bytes:
    """A bold of the font, with the same advances."""
    with _opened(content) as font:
        table = font["CFF "].cff
        glyphs = table.topDictIndex[0].CharStrings
        for name in font.getGlyphOrder():
            _thicken(glyphs[name])
        font["OS/2"].usWeightClass = 700
        table.fontNames[0] += "-Thickened"
        for record in font["name"].names:
            if record.nameID in _NAME_RECORDS:
                record.string = f"{record.toUnicode()}-Thickened"
        return _saved(font)


def _thicken(glyph: Any) -> None:
    outline = RecordingPen()
    glyph.draw(outline)
    points = [point for _, arguments in outline.value for point in arguments]
    if not points:
        return
    pen = T2CharStringPen(None, None)
    outline.replay(pen)
    # Only the first move is absolute, so the rest serves for every copy.
    _, _, _, *strokes, _ = pen.getCharString(optimize=False).program
    (first_x, first_y), (last_x, last_y) = ((round(x), round(y)) for x, y in (points[0], points[-1]))
    program, x, y = [glyph.width - glyph.private.nominalWidthX], 0, 0
    for right, up in _SPREAD:
        program += [first_x + right - x, first_y + up - y, "rmoveto", *strokes]
        x, y = last_x + right, last_y + up
    glyph.setProgram([*program, "endchar"])


def _opened(content: bytes) -> Any:
    return TTFont(io.BytesIO(content), recalcBBoxes=False, recalcTimestamp=False)


def _saved(font: Any) -> bytes:
    content = io.BytesIO()
    font.save(content)
    return content.getvalue()
