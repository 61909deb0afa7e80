"""Sets the labels of translated drawings, and embeds their fonts."""

import hashlib
import io
import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import pydyf
from fontTools.ttLib import TTFont

from hullcheck_reports._typesetting import fonts
from hullcheck_reports._writers.pdf_drawing import Label

_UNICODE_MAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange
<0000> <ffff>
endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""
_ENTRIES_AT_ONCE = 100
_SYMBOLIC = 4
_SLANT = 0.2
"""Of an italic letter that only an upright face has."""


class Lettering:
    """The fonts that these labels need, added to a `pydyf.PDF`."""

    def __init__(self, pdf: Any, labels: Sequence[Label]) -> None:
        used: dict[fonts.Face, set[str]] = defaultdict(set)
        for label in labels:
            for face, text in _runs(label):
                used[face].update(text)
        self._fonts = {face: _Font(pdf, face, frozenset(characters)) for face, characters in used.items()}

    def operators(self, label: Label, resources: dict[str, bytes]) -> str:
        """The fonts that the operators name are added to `resources`."""
        runs = [(face, self._fonts[face], text) for face, text in _runs(label)]
        widths = [label.size * sum(map(font.widths.__getitem__, text)) / 1000 for _, font, text in runs]
        x, shown = label.x - label.anchor * sum(widths), []
        for (face, font, text), width in zip(runs, widths, strict=True):
            resources[font.key] = font.reference
            slant = _SLANT if label.italic and face.style != "italic" else 0
            codes = "".join(f"{font.glyphs[each]:04x}" for each in text)
            shown.append(
                f"/{font.key} {label.size:f} Tf 1 0 {slant} -1 {x:.3f} {label.y:.3f} Tm <{codes}> Tj"
            )
            x += width
        return f"BT {' '.join(shown)} ET"


def _runs(label: Label) -> Iterator[tuple[fonts.Face, str]]:
    for face, run in itertools.groupby(
        label.text, lambda each: fonts.face_of(each, label.bold, label.italic)
    ):
        yield face, "".join(run)


class _Font:
    """An embedded font. `glyphs` and `widths` are by character, and the widths in thousandths of an em."""

    def __init__(self, pdf: Any, face: fonts.Face, characters: frozenset[str]) -> None:
        self.key = f"F{fonts.faces().index(face)}"
        content = fonts.cut(face, characters)
        with TTFont(io.BytesIO(content)) as font:
            names, scale = font.getBestCmap(), 1000 / font["head"].unitsPerEm
            self.glyphs = {each: font.getGlyphID(names[ord(each)]) for each in sorted(characters)}
            self.widths = {each: round(scale * font["hmtx"][names[ord(each)]][0]) for each in self.glyphs}
            metrics, compact = _metrics(font, scale), "CFF " in font
        tag = "".join(chr(ord("A") + each % 26) for each in hashlib.sha256(content).digest()[:6])
        name = f"/{tag}+{face.family}{'-Bold' * (face.weight > 400)}{'-Italic' * (face.style == 'italic')}"

        def added(entry: Any) -> bytes:
            pdf.add_object(entry := pydyf.Dictionary(entry) if isinstance(entry, dict) else entry)
            return entry.reference

        file = added(
            pydyf.Stream([content], {"Subtype": "/OpenType"} if compact else {"Length1": len(content)}, True)
        )
        described = {
            "Type": "/FontDescriptor",
            "FontName": name,
            "FontFile3" if compact else "FontFile2": file,
        }
        widths = {glyph: self.widths[each] for each, glyph in self.glyphs.items()}
        descendant = {
            "Type": "/Font",
            **(
                {"Subtype": "/CIDFontType0"}
                if compact
                else {"Subtype": "/CIDFontType2", "CIDToGIDMap": "/Identity"}
            ),
            "BaseFont": name,
            "CIDSystemInfo": "<</Registry (Adobe) /Ordering (Identity) /Supplement 0>>",
            "FontDescriptor": added(described | metrics),
            "W": pydyf.Array(f"{glyph} [{width}]" for glyph, width in sorted(widths.items())),
        }
        self.reference = added(
            {
                "Type": "/Font",
                "Subtype": "/Type0",
                "BaseFont": name,
                "Encoding": "/Identity-H",
                "DescendantFonts": pydyf.Array([added(descendant)]),
                "ToUnicode": added(pydyf.Stream([self._unicode_map()], compress=True)),
            }
        )

    def _unicode_map(self) -> str:
        """It lets a reader search and copy the text."""
        characters = {glyph: each for each, glyph in reversed(self.glyphs.items())}
        entries = [
            f"<{glyph:04x}> <{each.encode('utf-16-be').hex()}>" for glyph, each in sorted(characters.items())
        ]
        blocks = (
            entries[start : start + _ENTRIES_AT_ONCE] for start in range(0, len(entries), _ENTRIES_AT_ONCE)
        )
        return _UNICODE_MAP.format(
            "\n".join("\n".join([f"{len(each)} beginbfchar", *each, "endbfchar"]) for each in blocks)
        )


def _metrics(font: Any, scale: float) -> dict[str, Any]:
    head, lines = font["head"], font["hhea"]
    return {
        "Flags": _SYMBOLIC,
        "FontBBox": pydyf.Array(round(scale * each) for each in (head.xMin, head.yMin, head.xMax, head.yMax)),
        "ItalicAngle": round(font["post"].italicAngle),
        "Ascent": round(scale * lines.ascent),
        "Descent": round(scale * lines.descent),
        "CapHeight": round(scale * lines.ascent),
        "StemV": 80,
    }
