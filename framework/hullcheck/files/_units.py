"""Units as people write them in headings, and the factors between them."""

import math
import re
import unicodedata
from functools import lru_cache

from hullcheck._model.units import FORCE, KILOGRAM_FORCE, KNOT, LENGTH, MASS, NUMBER, UNITS, Powers

_Unit = tuple[float, Powers]

_SYMBOLS = {name: (size, powers) for powers, sizes in UNITS.items() for name, size in sizes.items()}
_WHOLE: dict[str, _Unit] = {
    "": (1, NUMBER),
    "-": (1, NUMBER),
    "%": (0.01, NUMBER),
    "hz": (2 * math.pi, (0, 0, 0, -1, 1)),
    "knot": (KNOT, (1, 0, 0, -1, 0)),
}
_WORDS = {
    r"millimet(?:re|er)s?|毫米": "mm",
    r"centimet(?:re|er)s?|厘米|公分": "cm",
    r"metricton(?:ne)?s?|^m\.?t\.?$|^m/t$|^mt(?=/m\^?3)|^te$|公吨": "t",
    r"met(?:re|er)s?|米": "m",
    "平方([cm]?m)": r"\g<1>2",
    "立方([cm]?m)": r"\g<1>3",
    r"feet|foot|英尺": "ft",
    r"inch(?:es)?|英寸": "in",
    r"longtons?|长吨|英吨": "lt",
    r"shorttons|短吨|美吨": "shortton",
    r"tonnes?|吨|噸": "t",
    r"kilogram(?:me)?s?|kgs|千克|公斤": "kg",
    "克": "g",
    r"pounds?|lbs|磅": "lb",
    "kips": "kip",
    "力": "f",
    "千牛顿?": "kn",
    "兆牛顿?": "mn",
    "牛顿?": "n",
    "兆帕": "mpa",
    "千帕": "kpa",
    "帕": "pa",
    r"sec(?:ond)?s?|秒": "s",
    r"radians?|弧度": "rad",
    r"degrees?|°|度": "deg",
    r"knots|kts|节": "knot",
}
_FACTOR = re.compile(rf"({'|'.join(sorted(_SYMBOLS, key=len, reverse=True))})\^?([2-4]?)[·⋅*.\-]?")
_FRAMES = re.compile(r"(?i)fr\.?|frames?(?: ?no\.?)?|#|肋位号?|肋号")
_BRACKETED = re.compile(r"(.*?)\s*[(\[{【]([^()\[\]{}【】]*)[)\]}】]")
_OUR_DATUM = re.compile(
    r"(?i),? ?\b(?:(?:from|fwd of|forward of) a\.?p\.?|above (?:bl|base ?(?:line)?)|abl)$"
)
_STATED = re.compile(
    r"(?:\bunits?\b\s*[:=]?|单位[为是]?\s*:?|\bin |[(\[])\s*(?:in )?([^\s,;()\[\]。、]+(?:\s*[,、]\s*[a-z/23]+)*)",
    re.IGNORECASE,
)


@lru_cache(maxsize=512)
def _parse(text: str) -> _Unit | None:
    text = "".join(unicodedata.normalize("NFKC", text).casefold().split())
    if len(text) > 30:
        return None
    for words, symbol in _WORDS.items():
        text = re.sub(words, symbol, text)
    if text in _WHOLE:
        return _WHOLE[text]
    size, powers = 1.0, list(NUMBER)
    for index, part in enumerate(text.split("/")):
        factors = _FACTOR.findall(part)
        if _FACTOR.sub("", part) or not 0 < len(factors) < 3:
            return None
        # Only a force makes a product, which keeps words such as "min" from being units.
        if len(factors) == 2 and (_SYMBOLS[factors[0][0]][1], _SYMBOLS[factors[1][0]][1]) not in (
            (FORCE, LENGTH),
            (MASS, LENGTH) if factors[0][0] == "t" else None,
        ):
            return None
        for symbol, exponent in factors:
            power = int(exponent or 1) * (-1 if index else 1)
            size *= _SYMBOLS[symbol][0] ** power
            powers = [total + power * each for total, each in zip(powers, _SYMBOLS[symbol][1], strict=True)]
    return size, tuple(powers)


def is_unit(text: str) -> bool:
    return _parse(text) is not None or is_frames(text)


def is_frames(text: str) -> bool:
    """Whether a heading's unit says that positions are frame numbers."""
    return bool(_FRAMES.fullmatch(text))


def conversion(given: str, wanted: str) -> float:
    """The factor from one unit to another: 0.001 from "kg" to "t". ValueError if they measure unlike things."""
    if given in (wanted, "", "-"):
        return 1.0
    # In knots, as in kilonewtons, people write kn.
    source, target = (_parse("knot" if wanted == "kn" and u.lower() == "kn" else u) for u in (given, wanted))
    if source and target and (source[1][1:3], target[1][1:3]) == ((1, 0), (0, 1)):
        # Where a force is wanted, kg/cm² and t·m mean the weight of that mass.
        source = source[0] * KILOGRAM_FORCE, (source[1][0], 0, 1, *source[1][3:])
    if source is None or target is None or source[1] != target[1]:
        needed = f"give it in {wanted}" if wanted else "it takes none"
        raise ValueError(f"has the unit '{given}', which is the wrong kind of unit; {needed}")
    return float(f"{source[0] / target[0]:.15g}")


def fits(given: str, wanted: str) -> bool:
    try:
        return conversion(given, wanted) > 0
    except ValueError:
        return False


def family(unit: str) -> Powers:
    """Units of one family, such as N/mm², kN/m² and kN·m, go with one system of units."""
    powers = (_parse(unit) or (1, NUMBER))[1]
    return FORCE if powers[2] else MASS if powers[1] else powers


def split_heading(heading: str) -> tuple[str, str]:
    """A heading's name and its unit, from "mass (t)", "mass [t]", "mass/t", "mass, t" or "mass_t"."""
    heading = unicodedata.normalize("NFKC", heading[:200])
    if bracketed := _BRACKETED.fullmatch(heading):
        return bracketed[1], _OUR_DATUM.sub("", bracketed[2]).strip().removeprefix("in ")
    if in_frames := re.fullmatch(r"(.+?)(肋位号?|肋号)", heading):
        return in_frames[1], in_frames[2]
    if in_frames := re.fullmatch(r"(?i)(frames?|fr\.?)[ _](from|to|aft|fwd|fore|start|end)", heading):
        return in_frames[2], in_frames[1]
    for separator in re.finditer(r" in |\s*[/,_]\s*|\s+", heading):
        if (unit := heading[separator.end() :]) and is_unit(unit):
            return heading[: separator.start()], unit
    return heading, ""


def stated_units(title: str, like: str) -> list[str]:
    """The units that a title such as "Offsets (in mm)" states for quantities that `like` measures."""
    wanted = _parse(like)
    phrases = _STATED.findall(unicodedata.normalize("NFKC", title))
    words = (word.strip(" .") for phrase in phrases for word in re.split("[,、]", phrase))
    return [word for word in words if wanted and word and (unit := _parse(word)) and unit[1] == wanted[1]]
