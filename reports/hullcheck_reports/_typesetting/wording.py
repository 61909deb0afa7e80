"""Text in the report's language, as it is and as escaped HTML."""

import re
import unicodedata
from collections.abc import Iterator

from attrs import frozen
from markupsafe import Markup, escape

from hullcheck import Text
from hullcheck.report import Say

_CONTROLS = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_MARKED = re.compile(r"(`[^`]+`|(?<![\w{])[A-Za-zα-ω]_\w{1,4}\b)", re.ASCII)
"""A word in backticks, or a letter with a subscript."""


@frozen
class Wording:
    _translate: Say

    def say(self, text: str) -> str:
        return printable(self._translate(text))

    def prose(self, text: str) -> Markup:
        """Escaped text, with our own code words and subscripts set. A user's text is not changed."""
        said = self.say(text)
        if not isinstance(text, Text):
            return escape(said)
        ours = set(_marked_words(text))
        return Markup().join(_set_word(part) if part in ours else part for part in _MARKED.split(said))


def printable(text: str) -> str:
    """Text without the control characters that neither XML nor a font can hold."""
    return _CONTROLS.sub(" ", text)


def width(text: str) -> int:
    """In letters. A Chinese character is as wide as two."""
    return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in text)


def _marked_words(text: Text) -> Iterator[str]:
    for word in _MARKED.findall(text.template):
        yield word.format(**text.arguments) if text.arguments else word
    for argument in text.arguments.values():
        if isinstance(argument, Text):
            yield from _marked_words(argument)


def _set_word(word: str) -> Markup:
    if word.startswith("`"):
        return Markup("<code>{}</code>").format(word[1:-1])
    return Markup("{}<sub>{}</sub>").format(*word.split("_", 1))
