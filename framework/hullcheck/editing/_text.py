"""A text file that is written back in its own encoding, with its own line ends."""

import codecs
import re
from typing import Self

from attrs import frozen

from hullcheck._model.errors import InputError
from hullcheck.files._encoding import _marked_encoding, decode


@frozen
class TextFile:
    """`text` has its line ends as in the file. `opening` is a byte order mark, and `closing` a Ctrl-Z."""

    text: str
    encoding: str
    opening: str
    closing: str

    @classmethod
    def of(cls, content: bytes) -> Self:
        encoding = (_marked_encoding(content) or decode(content)[1] or "utf-8").removesuffix("-sig")
        if encoding in ("utf-16", "utf-32"):
            encoding += "-le" if content.startswith(codecs.BOM_UTF16_LE) else "-be"
        whole = content.decode(encoding)
        if whole.encode(encoding) != content:
            raise InputError(f"cannot be written back in the encoding {encoding}; save it as UTF-8")
        unmarked = whole.lstrip("\ufeff")
        text = unmarked.removesuffix("\x1a")
        return cls(text, encoding, whole[: len(whole) - len(unmarked)], unmarked[len(text) :])

    @property
    def line_end(self) -> str:
        found = re.search(r"\r\n|\r|\n", self.text)
        return found[0] if found else "\n"

    def encoded(self, text: str) -> bytes:
        """The file's content with another text."""
        try:
            content = (self.opening + text + self.closing).encode(self.encoding)
            # If the encoding was guessed, the new content must give the same guess.
            if decode(content)[0] == re.sub(r"\r\n?", "\n", text):
                return content
        except (UnicodeEncodeError, InputError):
            pass
        raise InputError(f"the new text cannot be written in the encoding {self.encoding}; save it as UTF-8")
