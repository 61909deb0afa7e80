"""The messages between the server and its own worker processes: each is its length, and then a pickle."""

import io
import pickle
import struct
from typing import Any

from hullcheck import Text

HEADER = struct.Struct("<Q")
CANCEL = "cancel"


class Cancelled(BaseException):
    """A newer edit has made the work useless. It is no `Exception`, so the engine does not take it for a crash."""


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        """A plugin may format any object into a `Text`, and the server may not be able to import its class."""
        if isinstance(value, Text):
            plain = (str, Text, int, float, bool, type(None))
            kinds = map(type, value.arguments.values())
            if not all(kind in plain or kind.__module__ == "numpy" for kind in kinds):
                return str, (str(value),)
        return NotImplemented


def packed(*message: Any) -> bytes:
    content = io.BytesIO()
    _Pickler(content, pickle.HIGHEST_PROTOCOL).dump(message)
    return HEADER.pack(content.tell()) + content.getvalue()
