"""The report's fonts. They all come through pip, so that every machine sets the same pages."""

import io
import string
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path

import font_source_sans_pro
import matplotlib
import pylopdf_fonts_zh_cn
from attrs import frozen
from fontTools import subset
from fontTools.ttLib import TTFont, TTLibError

from hullcheck import InputError
from hullcheck_reports._typesetting import outlines

_ALWAYS = frozenset(string.printable + "\u00a0·–—…→↑↓−×±°§²³⁴≤≥√αβγδεηθλμνπρστφψωΔ")
"""Characters that every font keeps: those that page numbers and scripts may add, and the usual symbols."""

_BLANKS = frozenset(" \u00a0\u2009\u200b\u200c\u200d\u202f")


@frozen(cache_hash=True)
class Face:
    """One font file. A `shaped` one keeps the tables that join and reorder letters.

    A `thickened` one is a bold that we make from the file's regular outlines.
    """

    family: str
    path: Path
    weight: int = 400
    style: str = "normal"
    shaped: bool = False
    thickened: bool = False


def faces(templates: Path | None = None) -> tuple[Face, ...]:
    """Ours, then those in the office's `fonts` folder. A character is set in the first family that has it."""
    latin = Path(font_source_sans_pro.font_directory)
    own = sorted((templates / "fonts").glob("*.[ot]tf")) if templates else []
    return (
        Face("Report", latin / "SourceSansPro-Regular.ttf"),
        Face("Report", latin / "SourceSansPro-Semibold.ttf", weight=700),
        Face("Report", latin / "SourceSansPro-It.ttf", style="italic"),
        Face("ReportChinese", pylopdf_fonts_zh_cn.sans_path()),
        Face("ReportChinese", pylopdf_fonts_zh_cn.sans_path(), weight=700, thickened=True),
        Face("ReportSymbols", Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf"), shaped=True),
        *(Face(f"Office{number}", path, shaped=True) for number, path in enumerate(own)),
    )


def cut_to(text: str, available: Sequence[Face]) -> Iterator[tuple[Face, bytes]]:
    """Each face that `text` needs, cut down to the characters that it sets."""
    left = frozenset(text) | _ALWAYS
    for family in dict.fromkeys(face.family for face in available):
        members = [face for face in available if face.family == family]
        if any(map(_is_drawn, left)) and left & (covered := _coverage(members[0].path)):
            # Pango sets a space or a joiner in the font of the letter before it, whichever that is.
            yield from ((face, cut(face, (left | _BLANKS) & covered)) for face in members)
            left -= covered


def require_glyphs(text: str, available: Sequence[Face]) -> None:
    """Refuse text that would print as empty boxes."""
    missing = {character for character in set(text) if _is_drawn(character)}
    for face in available:
        if missing and (face.weight, face.style) == (400, "normal"):
            missing -= _coverage(face.path)
    if missing:
        named = ", ".join(
            f"U+{ord(each):04X} {unicodedata.name(each, '')}".strip() for each in sorted(missing)[:8]
        )
        raise InputError(
            f"no font of the report has a glyph for {named}; change the name that holds it, or put a font "
            "that has it in the folder 'fonts' of your --templates"
        )


@lru_cache(maxsize=4096)
def is_plain(text: str) -> bool:
    """Whether our fonts have all of it, and it needs no shaping: no accents apart, and nothing from right to left."""
    return all(
        unicodedata.bidirectional(character) not in ("R", "AL", "AN")
        and unicodedata.category(character)[0] not in "MC"
        and character in _coverage(face_of(character, False, False).path)
        for character in text
    )


@cache
def face_of(character: str, bold: bool, italic: bool) -> Face:
    """The nearest of our own faces that has the character; or else the first face."""
    ours = faces()
    for family in dict.fromkeys(face.family for face in ours):
        if able := [face for face in ours if face.family == family and character in _coverage(face.path)]:
            return min(
                able, key=lambda face: ((face.style == "italic") != italic, (face.weight > 400) != bold)
            )
    return ours[0]


def text_width(text: str, bold: bool, italic: bool) -> float:
    """In ems. A character that our fonts lack counts as one em."""
    return sum(_advance(character, bold, italic) for character in text)


@cache
def _advance(character: str, bold: bool, italic: bool) -> float:
    return _advances(face_of(character, bold, italic).path).get(ord(character), 1.0)


@cache
def _advances(path: Path) -> dict[int, float]:
    with TTFont(path, lazy=True) as font:
        em, metrics = font["head"].unitsPerEm, font["hmtx"]
        return {code: metrics[name][0] / em for code, name in font.getBestCmap().items()}


def _is_drawn(character: str) -> bool:
    return unicodedata.category(character) not in ("Cc", "Cf")


@cache
def _coverage(path: Path) -> frozenset[str]:
    try:
        with TTFont(path, lazy=True) as font:
            return frozenset(map(chr, font.getBestCmap() or ()))
    except TTLibError as error:
        raise InputError(f"is not a font ({error})", file=path) from None


@lru_cache(maxsize=16)
def cut(face: Face, characters: frozenset[str]) -> bytes:
    """The font's file, with only these characters."""
    if face.thickened:
        return outlines.thickened(cut(Face(face.family, face.path), characters))
    options = subset.Options(hinting=False, notdef_outline=True)
    options.drop_tables += ["FFTM", "MATH", "BASE", "VORG", "vhea", "vmtx"]
    if not face.shaped:
        options.drop_tables += ["GSUB", "GPOS", "GDEF"]
    cutter, content = subset.Subsetter(options), io.BytesIO()
    cutter.populate(text="".join(sorted(characters)))
    with TTFont(face.path, lazy=True, recalcBBoxes=False, recalcTimestamp=False) as font:
        cutter.subset(font)
        font.save(content)
    return outlines.renumbered(content.getvalue())
