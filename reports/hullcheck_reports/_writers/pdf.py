"""The report as PDF/A-3b, with its inputs and results attached."""

import contextlib
import datetime
import hashlib
import io
import logging
import warnings
from collections.abc import Mapping
from types import ModuleType
from typing import Any

from hullcheck import MissingTool, Run, WriteOptions
from hullcheck_reports._typesetting.pages import Pages
from hullcheck_reports._writers.attachments import Attached, attachments_of
from hullcheck_reports._writers.document import report_of

_INSTALL_PANGO = (
    "it needs the Pango library. Install it with 'apt install libpango-1.0-0 libpangoft2-1.0-0 "
    "libharfbuzz-subset0' on Debian and Ubuntu, 'dnf install pango' on Fedora, 'brew install pango' on macOS, "
    "or 'pacman -S mingw-w64-x86_64-pango' in MSYS2 on Windows"
)


def write(run: Run, options: WriteOptions) -> dict[str, bytes]:
    _weasyprint()
    context = report_of(run, options).context()
    return {"report.pdf": print_pages("report.html", context, options, attachments_of(run, options))}


def print_pages(
    template: str, context: Mapping[str, Any], options: WriteOptions, attached: Mapping[str, Attached]
) -> bytes:
    """A template as a PDF. Nothing in it depends on the clock, so the same inputs give the same bytes."""
    weasyprint = _weasyprint()
    pages = Pages("print", options.templates)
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
        finisher=_without_interpolation,
    )


def _without_interpolation(_document: Any, pdf: Any) -> None:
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
