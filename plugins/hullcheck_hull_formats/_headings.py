"""What the headings of an offset table mean, in English and in Chinese."""

import re
import unicodedata
from typing import Literal

from attrs import frozen

_NUMBER = r"[-+]?(?:\d+(?:[.,]\d+)*(?:e[-+]?\d\d?)?|[.,]\d+)"
_UNITS = {"mm": "mm", "毫米": "mm", "cm": "cm", "厘米": "cm", "m": "m", "米": "m", "ft": "ft", "feet": "ft"}
_UNITS |= {
    f"{prefix}met{end}": f"{prefix[:1]}m" for prefix in ("milli", "centi", "") for end in ("res", "ers")
}
_UNIT = "|".join(sorted(_UNITS, key=len, reverse=True))
_WATERLINE = r"waterlines?|w\.?l\.?|号?水线|z=?"
_BUTTOCK = r"buttocks?|butt\.?|btk|纵剖线"
_CENTRE_BUTTOCK = (
    rf"(?:{_BUTTOCK})?(?:c\.?l\.?|cent(?:re|er)(?:line)?)(?:{_BUTTOCK})?|profile|中纵剖[线面]|中[心线]?纵剖线"
)
_STATION = r"stations?|stn\.?|sta\.?|st\.?|ord\.?|no\.?|frame|fr\.?|#|站号?|号?肋位"
_DESIGN = r"[dl]\.?w\.?l\.?|(?:design|load)(?:waterline|wl|draught|draft)|(?:设计|满载|载重)(?:水线|吃水)"
_BASELINE = r"b\.?l\.?|base(?:line)?|flat(?:of)?bottom|fob|基线|平底线?"
_ENDS = {"aft": r"a\.?p\.?|[尾艉]垂线", "fore": r"f\.?p\.?|[首艏]垂线"}


def plain(cell: str) -> str:
    """A heading in small letters of normal width. A fraction such as ½ becomes " 1/2"."""
    spaced = re.sub("([¼-¾⅐-⅞])", r" \1", cell[:200])
    return unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("−", "-").casefold().strip()


def is_numeric(cell: str) -> bool:
    return bool(re.fullmatch(_NUMBER, plain(cell).replace(" ", "")))


def stated_unit(text: str) -> str | None:
    """The one unit of length that a title states, as in "半宽值 (mm)" and "all in feet"."""
    pattern = rf"(?:[(\[]|\bin |\bunits?\W*|单位[为是]?\W*)\s*({_UNIT})(?![a-z])"
    units = {_UNITS[unit] for line in text.split("\n") for unit in re.findall(pattern, plain(line))}
    return units.pop() if len(units) == 1 else None


def unit_alone(cell: str) -> str | None:
    return _UNITS.get(plain(cell).strip("()[] "))


@frozen
class Line:
    """A line of the lines plan. `number` is its height or distance as written, and `unit` that number's own."""

    kind: Literal["waterline", "design", "buttock", "deck", "other"]
    number: str = ""
    unit: str = ""
    named: bool = True


def _without_unit(cell: str) -> str:
    """Without spaces, and without a unit in brackets, which is that of the cells below."""
    return re.sub(rf"[(\[]\s*(?:{_UNIT})\s*[)\]]|[\s_]+", "", plain(cell))


def line_of(heading: str) -> Line | None:
    """What a heading such as "700WL", "wl_1.5", "设计水线" or "Upper deck" names."""
    text = re.sub(r"(?<=[a-z])[-:](?=\d)|[()\[\]]", "", _without_unit(heading))
    for kind, word in (("waterline", f"{_WATERLINE}|{_DESIGN}"), ("buttock", _BUTTOCK)):
        if found := re.fullmatch(rf"({word})?({_NUMBER})({_UNIT})?({word})?", text):
            named = bool(found[1] or found[3] or found[4])
            return Line(
                "buttock" if kind == "buttock" else "waterline", found[2], _UNITS.get(found[3], ""), named
            )
    if re.fullmatch(_DESIGN, text):
        return Line("design")
    if re.fullmatch(_BASELINE, text):
        return Line("waterline", "0")
    # A bare "centreline" may be the deck's.
    if re.fullmatch(_CENTRE_BUTTOCK, text) and not re.fullmatch(r"cent(?:re|er)(?:line)?", text):
        return Line("buttock", "0")
    if re.search(r"bulwark|knuckle|chine|rail|camber|centre|center|舷墙|顶线|折角|中心线|中线", text):
        return Line("other")
    return Line("deck") if re.search(r"deck|sheer|甲板", text) else None


@frozen
class StationLabel:
    """A station's number, as a decimal text and a fraction, or one of the perpendiculars."""

    number: str = "0"
    fraction: float = 0.0
    end: str = ""
    named: bool = True


def station_of(label: str) -> StationLabel | None:
    """What a label such as "9.5", "9 1/2", "St 3", "3站" or "FP" names."""
    text = plain(label).replace("_", " ")
    for end, word in _ENDS.items():
        if re.fullmatch(word, text):
            return StationLabel(end=end)
    text = re.sub(rf"\(?\s*(?:{'|'.join(_ENDS.values())})\s*\)?", "", text).strip()
    bare = re.sub(rf"^(?:{_STATION})\s*|\s*(?:{_STATION})$", "", text)
    if fraction := re.fullmatch(r"(-?)(?:(\d{1,4})[ -]+)? *(\d{1,2})/([1-9]\d?)", bare):
        sign, whole, top, bottom = fraction.groups()
        if int(top) >= int(bottom):
            return None
        return StationLabel(sign + (whole or "0"), int(sign + top) / int(bottom), named=bare != text)
    return StationLabel(bare, named=bare != text) if is_numeric(bare) else None


def names_positions(heading: str) -> bool:
    """Whether a heading stands over distances along the ship."""
    return bool(
        re.fullmatch(
            r"x(?:/?[cm]?m|/?ft)?|position|distance.*|xfromap|纵向位置|纵坐标|距.垂线.*",
            _without_unit(heading),
        )
    )


def names_units(heading: str) -> bool:
    return bool(re.fullmatch(r"(?:length)?(?:units?|uom)|(?:长度|计量)?单位", _without_unit(heading)))


def is_remark(heading: str) -> bool:
    words = r"(?:remark|note|comment|description|label|name|source)s?|备注|说明|名称|图号"
    return heading.startswith("!") or bool(re.fullmatch(words, _without_unit(heading)))


def names_an_end(label: str) -> bool:
    return bool(re.search(r"transom|stern|stem|bow|aft|fore|end|[尾艉首艏]", plain(label)))


def names_heights(heading: str) -> bool:
    return bool(re.search(r"height|高度", plain(heading)))


def names_breadths(heading: str) -> bool:
    return bool(re.search(r"breadth|半宽", plain(heading)))


def deck_name(heading: str) -> str:
    """A deck's heading without the words that tell its half breadths from its heights."""
    return re.sub(r"half|breadths?|heights?|半宽值?|高度值?|\W", "", _without_unit(heading))


def is_total(label: str) -> bool:
    return bool(re.fullmatch(r"(?:totals?|sum|σ|合计|总计)\W*", plain(label)))


def corner_names(corner: str) -> Literal["stations", "waterlines"] | None:
    """What the first word of a corner such as "station/waterline" says the rows are."""
    station, waterline = (
        re.search(word, plain(corner)) for word in (r"\bst|站|\bx\b", r"w\.?l|waterl|水线|\bz\b")
    )
    if station and (not waterline or station.start() < waterline.start()):
        return "stations"
    return "waterlines" if waterline else None
