"""Chinese as three PDF readers draw it. The reference is the same text, drawn by FreeType from the whole font."""

import io
import logging
import shutil
import subprocess

import numpy as np
import pylopdf_fonts_zh_cn
import pytest
from PIL import Image, ImageDraw, ImageFont, ImageOps

import hullcheck
from hullcheck_reports._writers.pdf import print_pages

WORDS = "船体强度计算书通过"
PAGE = f"""<style>{{{{ font_faces }}}} @page {{ size: 800pt 300pt; margin: 0 }}
body {{ margin: 0; font: 80pt/120pt {{{{ families }}}} }}</style>{WORDS}<br><b>{WORDS}</b>"""
COMMANDS = {
    "Poppler": ["pdftoppm", "-r", "72", "-gray", "{}"],
    "MuPDF": ["mutool", "draw", "-q", "-r", "72", "-F", "pgm", "-o", "-", "{}"],
}


@pytest.fixture(params=["HarfBuzz", "fontTools"])
def pdf(request, tmp_path, pango, monkeypatch, caplog):
    """WeasyPrint cuts fonts with fontTools on a plain install, which must print no warning."""
    if request.param == "fontTools":
        monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    (tmp_path / "words.html").write_text(PAGE, "utf-8")
    path = tmp_path / "words.pdf"
    with caplog.at_level(logging.WARNING):
        path.write_bytes(print_pages("words.html", {}, hullcheck.WriteOptions(templates=tmp_path), {}))
    assert caplog.messages == []
    return path


def drawn(reader, path):
    if reader == "PDFium":
        return pytest.importorskip("pypdfium2").PdfDocument(path)[0].render().to_pil().convert("L")
    if not shutil.which(COMMANDS[reader][0]):
        pytest.skip(f"{reader} is not installed")
    command = [word.format(path) for word in COMMANDS[reader]]
    return Image.open(io.BytesIO(subprocess.run(command, capture_output=True, check=True).stdout))


def ink(picture):
    """The marks alone, at one size."""
    marks = ImageOps.invert(picture)
    assert marks.getbbox(), "nothing is drawn"
    return np.asarray(marks.crop(marks.getbbox()).resize((180, 20)), float).ravel()


@pytest.mark.parametrize("reader", ["Poppler", "PDFium", "MuPDF"])
def test_chinese_is_drawn_in_regular_and_in_bold(pdf, reader):
    reference = Image.new("L", (800, 120), "white")
    font = ImageFont.truetype(pylopdf_fonts_zh_cn.sans_path(), 80)
    ImageDraw.Draw(reference).text((0, 0), WORDS, font=font)
    page = drawn(reader, pdf)
    regular, bold = (ink(page.crop((0, top, 800, top + 120))) for top in (0, 120))
    assert np.corrcoef(regular, ink(reference))[0, 1] > 0.9
    assert np.corrcoef(bold, ink(reference))[0, 1] > 0.9
    assert bold.sum() > 1.2 * regular.sum()
