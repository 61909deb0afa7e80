"""The report as PDF/A-3b, with its inputs and results attached."""

import contextlib
import datetime
import hashlib
import io
import logging
import warnings
from collections.abc import Callable, Container, Mapping
from functools import cache, partial
from types import ModuleType
from typing import Any

from hullcheck import MissingTool, Run, WriteOptions, in_parallel
from hullcheck_reports._typesetting.pages import Pages
from hullcheck_reports._typesetting.pictures import Fault, Pictures
from hullcheck_reports._writers.attachments import Attached, attachments_of
from hullcheck_reports._writers.document import draft_of, report_of
from hullcheck_reports._writers.pdf_drawing import Drawing, translated
from hullcheck_reports._writers.pdf_forms import put_in, stand_in

_INSTALL_PANGO = (
    "it needs the Pango library. Install it with 'apt install libpango-1.0-0 libpangoft2-1.0-0 "
    "libharfbuzz-subset0' on Debian and Ubuntu, 'dnf install pango' on Fedora, 'brew install pango' on macOS, "
    "or 'pacman -S mingw-w64-x86_64-pango' in MSYS2 on Windows"
)


class _NeedsNewLayout(Exception):
    """A figure could not be drawn, or only WeasyPrint can print it."""


def write(run: Run, options: WriteOptions) -> dict[str, bytes]:
    """The pages are laid out with blanks for the figures, while other cores draw them."""
    _weasyprint()
    draft = draft_of(run, options)
    pictures = draft.layout.pictures
    with in_parallel([partial(_drawn, pictures, blank) for blank in pictures]) as results:

        def drawings() -> dict[str, Drawing | None]:
            found = {}
            for blank, (svg, drawing) in zip(pictures, results(), strict=True):
                pictures.drawn[blank], found[blank] = svg, drawing
            return found

        attached = attachments_of(run, options)
        with contextlib.suppress(_NeedsNewLayout):
            context = draft.report.context()
            return {"report.pdf": print_pages("report.html", context, options, attached, pictures, drawings)}
    return {"report.pdf": print_pages("report.html", report_of(run, options).context(), options, attached)}


def _drawn(pictures: Pictures, blank: str) -> tuple[str | Fault, Drawing | None]:
    svg = pictures.svg(blank)
    return svg, None if isinstance(svg, Fault) else translated(svg)


def print_pages(
    template: str,
    context: Mapping[str, Any],
    options: WriteOptions,
    attached: Mapping[str, Attached],
    blanks: Container[str] = (),
    drawings_of_blanks: Callable[[], Mapping[str, Drawing | None]] = dict,
) -> bytes:
    """A template as a PDF. Nothing in it depends on the clock, so the same inputs give the same bytes."""
    weasyprint = _weasyprint()
    drawings: dict[str, Drawing | None] = {}

    @cache
    def printed(svg: str) -> str:
        drawing = None if svg in blanks else translated(svg)
        if drawing is None and svg not in blanks:
            return svg
        drawings[svg] = drawing
        return stand_in(svg, len(drawings) - 1)

    def finish(_document: Any, pdf: Any) -> None:
        late = drawings_of_blanks()
        ready = [each for svg in drawings if (each := drawings[svg] or late[svg])]
        if None in late.values():
            raise _NeedsNewLayout
        _without_interpolation(pdf)
        put_in(pdf, ready)

    pages = Pages("print", options.templates, printed)
    source = pages.render(template, context)
    noon = datetime.datetime.combine(options.date, datetime.time(12), datetime.UTC)
    attachments = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(each.content),
            name=name,
            description=each.description,
            relationship=each.relationship,
            created=noon,
            modified=noon,
        )
        for name, each in attached.items()
    ]
    document = weasyprint.HTML(string=source, url_fetcher=_fetcher(weasyprint, pages.assets))
    return document.write_pdf(
        font_config=weasyprint.text.fonts.FontConfiguration(),
        pdf_variant="pdf/a-3b",
        pdf_identifier=hashlib.sha256(source.encode()).hexdigest()[:32].encode(),
        attachments=attachments,
        finisher=finish,
    )


def _without_interpolation(pdf: Any) -> None:
    """PDF/A forbids it, and WeasyPrint asks for it on every picture."""
    for each in pdf.objects:
        if "Interpolate" in getattr(each, "extra", ()):
            each.extra["Interpolate"] = "false"


def _weasyprint() -> ModuleType:
    try:
        # Without Pango it prints advice of its own before it fails.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "HarfBuzz-Subset will be required")
            import weasyprint
    except OSError:
        raise MissingTool(_INSTALL_PANGO) from None
    logging.getLogger("weasyprint").addFilter(_concerns_the_user)
    return weasyprint


def _concerns_the_user(record: logging.LogRecord) -> bool:
    """WeasyPrint asks for HarfBuzz-Subset, once for each font. Ours are already cut, and do not need it."""
    return "instead of HarfBuzz-Subset" not in str(record.msg)


def _fetcher(weasyprint: ModuleType, assets: Mapping[str, tuple[bytes, str]]) -> Any:
    """Serves the report's own assets and pictures written out in an address, and opens nothing else."""

    class Fetcher(weasyprint.URLFetcher):  # type: ignore[name-defined, misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url not in assets:
                return super().fetch(url, headers)
            content, media_type = assets[url]
            return weasyprint.urls.URLFetcherResponse(url, content, {"Content-Type": media_type})

    return Fetcher(allowed_protocols=("data",))
