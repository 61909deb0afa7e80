"""The page's own files, and those that it shares with the report. Nothing comes from the network."""

from functools import cache
from pathlib import Path

import jinja2
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, Response

from hullcheck.report import Say
from hullcheck_reports._live.words import LANGUAGES, words
from hullcheck_reports._typesetting import fonts

_OURS = Path(__file__).parent / "static"
_REPORTS = Path(__file__).parents[1] / "templates"
_SHARED = ("report.css", "elements.js", "colours.js", "raster.js", "model.js")
# Windows takes the types from its registry, which may call a script plain text.
_TYPES = {".js": "text/javascript", ".css": "text/css", ".ttf": "font/ttf", ".otf": "font/otf"}


def index(language: str, say: Say, ship: Path) -> Response:
    loader = jinja2.FileSystemLoader([_OURS, _REPORTS])
    template = jinja2.Environment(loader=loader, autoescape=True, undefined=jinja2.StrictUndefined)
    said = {name: say(text) for name, text in words().items()}
    context = {
        "language": language,
        "languages": LANGUAGES,
        "say": said,
        "file": ship.name,
        "faces": _faces(),
    }
    return HTMLResponse(template.get_template("index.html").render(context))


async def static(request: Request) -> Response:
    """Only a file of this list is ever opened."""
    path = _files().get(request.path_params["name"])
    if path is None:
        raise HTTPException(404)
    is_font = path.suffix not in (".js", ".css")
    headers = {"cache-control": "private, max-age=86400"} if is_font else {}
    return FileResponse(path, media_type=_TYPES.get(path.suffix, "application/octet-stream"), headers=headers)


def _faces() -> list[fonts.Face]:
    """A browser makes its own bold."""
    return [face for face in fonts.faces() if not face.thickened]


@cache
def _files() -> dict[str, Path]:
    own = (path for path in _OURS.iterdir() if path.suffix in _TYPES)
    paths = (*own, *(_REPORTS / name for name in _SHARED), *(Path(face.path) for face in _faces()))
    return {path.name: path for path in paths}
