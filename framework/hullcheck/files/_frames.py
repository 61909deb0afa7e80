"""Positions given as frame numbers."""

import re
import unicodedata

_NUMBER = r"(-?\d{1,5}(?:[.,]\d+)?)"
_FRAME = re.compile(
    rf"(?:(?:frame|fr\.?|f|肋位)?#?{_NUMBER}(?:#|号)?(?:肋位|肋骨)?)(?:([-+]\d+(?:[.,]\d+)?)(mm|m)?)?"
)


def parse_frame(text: str, bare: bool = False) -> tuple[float, float] | None:
    """The frame and the offset in mm that a text names. A `bare` number needs no "Fr" to be a frame."""
    text = "".join(unicodedata.normalize("NFKC", text).casefold().replace("−", "-").split())
    if not (match := _FRAME.fullmatch(text)) or not (bare or re.search("[f#肋号]", text)):
        return None
    frame, offset = (float(part.replace(",", ".")) for part in (match[1], match[2] or "0"))
    if not match[3] and offset and (abs(offset) < 10 or offset != round(offset)):
        raise ValueError(f"does not give the offset's unit; write {match[2]}m or {match[2]}mm")
    return frame, offset * (1000 if match[3] == "m" else 1)
