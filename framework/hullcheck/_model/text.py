"""Wording that a report can translate."""

from collections.abc import Mapping
from functools import partial
from typing import Any, Self


class Text(str):
    """An English string that remembers its template, so that a report can translate it.

    `Text("Tank {name} is {fill:.0%} full", name="1C", fill=0.5)` is the formatted string. Its translation is the
    entry for the template in the plugin's `locale/<language>.toml`. Arguments that are `Text` are translated too.
    A plain `str` is the user's own text. Only the user's `[[document.translation]]` translates it.
    """

    template: str
    """The English text before its arguments are put in. It is the key of its translation."""
    arguments: Mapping[str, Any]
    """The values of the template's fields."""

    def __new__(cls, template: str, /, **arguments: Any) -> Self:
        text = super().__new__(cls, template.format(**arguments) if arguments else template)
        text.template = template
        text.arguments = arguments
        return text

    def __reduce__(self) -> tuple[Any, ...]:
        return partial(Text, **self.arguments), (self.template,)


def translate(text: str, catalogue: Mapping[str, str], names: Mapping[str, str] | None = None) -> str:
    """Translate `text` with a catalogue of templates. A text that is not in the catalogue stays in English.

    `names` has the user's translations of their own names.
    """
    if not isinstance(text, Text):
        return _translate_names(text, names) if names else text
    template = catalogue.get(text.template, text.template)
    arguments = {
        name: translate(value, catalogue, None if f"`{{{name}}}`" in template else names)
        if isinstance(value, str)
        else value
        for name, value in text.arguments.items()
    }
    try:
        return template.format(**arguments) if arguments else template
    except (KeyError, IndexError, ValueError):
        return str(text)


def _translate_names(text: str, names: Mapping[str, str]) -> str:
    """Translates a name, or a list of names with commas between them. A name may have a comma in it."""
    if text in names or ", " not in text:
        return names.get(text, text)
    words, translated = text.split(", "), []
    while words:
        count = next((n for n in range(len(words), 0, -1) if ", ".join(words[:n]) in names), 0)
        if not count:
            return text
        translated.append(names[", ".join(words[:count])])
        del words[:count]
    return "、".join(translated)
