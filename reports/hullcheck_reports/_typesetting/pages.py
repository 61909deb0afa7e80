"""Fills the templates, in jinja's sandbox, with the design office's own in place of ours."""

import base64
import hashlib
import html
import mimetypes
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, Literal

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from hullcheck import InputError
from hullcheck_reports._typesetting import fonts
from hullcheck_reports._typesetting.printed_tables import printed_table, printed_terms

_OURS = Path(__file__).parents[1] / "templates"
_FONT_FACES = "/* font faces */"


def font_families(templates: Path | None) -> str:
    """The report's families, as CSS lists them."""
    return ",".join(dict.fromkeys(face.family for face in fonts.faces(templates)))


class Pages:
    """One rendering. For print, `assets` holds all that it links to; for the screen, all is inside it."""

    def __init__(
        self, medium: Literal["print", "screen"], templates: Path | None, printed: Callable[[str], str] = str
    ) -> None:
        """`printed` gives the SVG that is printed in place of a picture's own."""
        if templates and not templates.is_dir():
            raise InputError("is not a folder of templates", file=templates)
        self.assets: dict[str, tuple[bytes, str]] = {}
        self._medium, self._office, self._printed = medium, templates, printed
        self._figure_text: list[str] = []
        ours = jinja2.FileSystemLoader(_OURS)
        office = [jinja2.FileSystemLoader(templates)] if templates else []
        self._environment = ImmutableSandboxedEnvironment(
            loader=jinja2.ChoiceLoader([jinja2.PrefixLoader({"default": ours}), *office, ours]),
            autoescape=True,
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self._environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False}
        self._environment.filters["css_string"] = _css_string
        self._environment.globals.update(
            medium=medium,
            # We can measure tables only under our own style sheet.
            measured=medium == "print" and not (templates and (templates / "style.css").exists()),
            printed_table=printed_table,
            printed_terms=printed_terms,
            families=font_families(templates),
            font_faces=Markup(_FONT_FACES),
            asset=lambda name: self._asset(name),
            link=lambda content, media_type: self._link(content, media_type),
            picture=lambda svg, description="": self._picture(svg, description),
        )

    def render(self, template: str, context: Mapping[str, Any]) -> str:
        try:
            page = self._environment.get_template(template).render(context)
        except Exception as error:
            if self._office is None or isinstance(error, InputError):
                raise
            raise self._blame(error) from None
        text = html.unescape(page + "".join(self._figure_text))
        faces = fonts.faces(self._office)
        if self._medium == "print":
            fonts.require_glyphs(text, faces)
        else:
            # A browser makes its own bold.
            faces = tuple(face for face in faces if not face.thickened)
        rules = (
            f"@font-face {{ font-family: {face.family}; font-weight: {face.weight}; font-style: {face.style}; "
            f'src: url("{self._link(content, "font/otf")}") }}\n'
            for face, content in fonts.cut_to(text, faces)
        )
        return page.replace(_FONT_FACES, "".join(rules), 1)

    def fragment(self, template: str, context: Mapping[str, Any]) -> str:
        """A part of a page that has its own fonts and style sheets."""
        return self._environment.get_template(template).render(context)

    def _link(self, content: bytes, media_type: str) -> Markup:
        if self._medium == "screen":
            return Markup("data:{};base64,{}").format(media_type, base64.b64encode(content).decode())
        url = f"asset:{hashlib.sha256(content).hexdigest()[:24]}"
        self.assets[url] = content, media_type
        return Markup(url)

    def _picture(self, svg: str, description: str) -> Markup:
        """For the screen the SVG is inline, since only then does its text get the page's fonts."""
        if self._medium == "screen":
            return Markup(svg)
        svg = self._printed(svg)
        self._figure_text += re.findall(r">([^<]+)</(?:text|tspan)>", svg)
        return Markup('<img src="{}" alt="{}">').format(
            self._link(svg.encode(), "image/svg+xml"), description
        )

    def _asset(self, name: str) -> Markup:
        """The address of a picture or a font in the office's folder."""
        folder = (self._office or _OURS).resolve()
        path = (folder / name).resolve()
        if not (path.is_relative_to(folder) and path.is_file()):
            raise InputError(f"there is no file '{name}' in this folder", file=self._office or "")
        return self._link(path.read_bytes(), mimetypes.guess_type(path.name)[0] or "application/octet-stream")

    def _blame(self, error: Exception) -> InputError:
        """The error, at the line of the office's template that was being filled."""
        file, line = str(self._office), 0
        trace = error.__traceback__
        while trace:
            if Path(name := trace.tb_frame.f_code.co_filename).is_relative_to(str(self._office)):
                file, line = name, trace.tb_lineno
            trace = trace.tb_next
        cause = f"{type(error).__name__}: {error}"
        return InputError(cause, place=f"line {line}" if line else "", file=file)


def _css_string(text: str) -> Markup:
    escaped = re.sub(r"[\\\"'<>&\n]", lambda match: f"\\{ord(match[0]):06x} ", text)
    return Markup(f'"{escaped}"')
