"""Drawings that we translate into PDF look as they do when WeasyPrint prints the same SVG."""

import html

import numpy as np
import pypdf
import pypdfium2
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import ndimage

import hullcheck
from hullcheck import Text
from hullcheck.report import Figure, Paragraph, Worked
from hullcheck.testing import inline_plugin
from hullcheck_reports._typesetting import formulas, lines, pages, printed_tables
from hullcheck_reports._typesetting.cells import Code, Standing, Utilisation, table
from hullcheck_reports._typesetting.figures import drawing_svg
from hullcheck_reports._typesetting.pages import font_families
from hullcheck_reports._writers import document, pdf, pdf_drawing

PAGE = """<style>{{ font_faces }} @page { size: 190mm 120mm; margin: 2mm }</style>
{% for svg in pictures %}{{ picture(svg) }}{% endfor %}"""


def of_every_kind(figure, _say):
    left, right = figure.subplots(1, 2)
    x = np.linspace(0, 6, 30)
    left.plot(x, np.sin(x), "o--", label="σ ≤ 235 N/mm²")
    left.fill_between(x, np.cos(x), alpha=0.4)
    left.bar([1, 2], [0.5, 2], hatch="//////", facecolor="wheat", edgecolor="navy")
    left.annotate("Bold", (3, 1.5), fontweight="bold", bbox={"boxstyle": "round", "facecolor": "white"})
    left.text(4, -0.5, "two\nlines", style="italic", rotation=30)
    left.set(ylabel="弯矩 (kN·m)", xlim=(0.5, 5.5))
    left.legend()
    values = np.ma.masked_greater(np.arange(12.0).reshape(3, 4), 10)
    figure.colorbar(right.imshow(values, origin="lower", interpolation="none"))


def printed(folder, pictures):
    (folder / "pictures.html").write_text(PAGE)
    options = hullcheck.WriteOptions(templates=folder)
    page = pypdfium2.PdfDocument(pdf.print_pages("pictures.html", {"pictures": pictures}, options, {}))[0]
    return page.render(scale=2).to_numpy().astype(float), page.get_textpage().get_text_range()


def test_a_figure_and_a_formula_look_as_weasyprint_prints_them(tmp_path, pango, monkeypatch):
    pictures = [
        drawing_svg(of_every_kind, 80, str, "1", font_families(None)),
        formulas.typeset("sqrt(a / (b + 1))"),
    ]
    assert all(map(pdf_drawing.translated, pictures))
    ours, text = printed(tmp_path, pictures)
    monkeypatch.setattr(pdf, "translated", lambda _: None)
    theirs, _ = printed(tmp_path, pictures)
    # A blur over 3 points forgives the smoothing of edges and where a hatch begins, but not a missing or moved letter.
    assert np.abs(ndimage.uniform_filter(ours - theirs, (7, 7, 1))).max() < 40 and ours.std() > 30
    assert "σ ≤ 235 N/mm²" in text and "弯矩 (kN·m)" in text


@pytest.mark.parametrize(
    "content",
    [
        '<circle r="1"/>',
        '<path d="M 0 0 A 1 1 0 0 0 1 1"/>',
        '<g filter="url(#a)"/>',
        "<text>سفينة</text>",
        "<",
    ],
)
def test_what_is_not_known_is_left_to_weasyprint(content):
    assert pdf_drawing.translated(f'<svg viewBox="0 0 1 1">{content}</svg>') is None


TABLES = """{% extends "default/page.html" %}{% block body %}{% import "blocks.html" as blocks with context %}
{% for item in items %}{{ blocks[item.kind](item) }}{% endfor %}{% endblock %}"""


def letters(folder, context):
    """Each letter on the page, and its place in points."""
    (folder / "tables.html").write_text(TABLES)
    page = pypdfium2.PdfDocument(
        pdf.print_pages("tables.html", context, hullcheck.WriteOptions(templates=folder), {})
    )[0]
    text = page.get_textpage()
    found = [(text.get_text_range(n, 1), *text.get_charbox(n)[:2]) for n in range(text.count_chars())]
    return [each for each in found if each[0].strip()], page.render(
        scale=4, crop=(0, 560, 0, 0)
    ).to_numpy().astype(float)


def test_drawn_rows_look_as_weasyprint_sets_them_from_the_style_sheet(office, tmp_path, pango, monkeypatch):
    place = Text("σ_x in `ship.toml:12` (twice) 满载")
    rows = [
        [place, -1234.5, Utilisation(0.6), Standing("pass"), Code("a.b")],
        ["A long name " * 9, 7.0, Utilisation(1.2), Standing("fail"), Text("`x` y")],
        ["<b>&", None, Utilisation(None), Standing("fail", required=False), ""],
    ]
    run = office.check()
    working = Worked("Worked", run.governing()[0].demand)
    chapter = hullcheck.Chapter("a", "A", 1, (table("Table", list("abcde"), rows), working))
    context = document.excerpt(run, hullcheck.WriteOptions(), [chapter]).context()
    context["items"] = grid, worked, _ = context["sections"][0].items
    shares, parts = printed_tables.printed_table(grid)
    assert all(isinstance(part, str) for part in parts) and printed_tables.printed_terms(
        "where", worked.terms
    )
    ours, our_picture = letters(tmp_path, context)
    monkeypatch.setattr(pages, "printed_table", lambda grid: (shares, grid.rows))
    monkeypatch.setattr(pages, "printed_terms", lambda *_: "")
    theirs, their_picture = letters(tmp_path, context)
    assert [each[0] for each in ours] == [each[0] for each in theirs]
    assert np.abs(np.array([each[1:] for each in ours]) - [each[1:] for each in theirs]).max() < 1
    assert np.abs(ndimage.uniform_filter(our_picture - their_picture, (18, 18, 1))).max() < 40


@given(st.lists(st.text("ab -,(满，<&"), min_size=1), st.booleans(), st.floats(5, 40))
def test_breaking_a_cell_into_lines_loses_nothing_and_overfills_none(texts, breaks, room):
    content = "<code>c</code>".join(map(html.escape, texts))
    if (broken := lines.broken(lines.words(content, lines.Look(breaks=breaks)), room)) is not None:
        assert "".join(piece.text for line in broken for piece in line).replace(" ", "") == "c".join(
            texts
        ).replace(" ", "")
        assert all(lines.width(line) <= room + 1e-9 for line in broken)


def with_figures(office, *drawings):
    def blocks():
        yield from (Figure(f"Caption {number}", draw, 30) for number, draw in enumerate(drawings))
        yield Paragraph("After the figures")

    plugin = inline_plugin(sections=[hullcheck.ReportSection("extra", blocks, "Extra")])
    return hullcheck.check(office.ship, plugins=[office.plugin, plugin])


def test_a_figure_that_fails_or_needs_weasyprint_costs_no_other(office, pango):
    run = with_figures(
        office,
        lambda figure, _: 1 / 0,
        lambda figure, _: figure.add_subplot().text(0.5, 0.5, "Linked", url="report.html"),
        lambda figure, _: figure.add_subplot().text(0.5, 0.5, "Plain"),
    )
    written = run.write(office.folder / "out", ["pdf"])
    assert not written.failures and len(written.gaps) == 1 and "ZeroDivisionError" in written.gaps[0]
    whole = " ".join(page.extract_text() for page in pypdf.PdfReader(written.paths[0]).pages)
    assert all(each in whole for each in ("ZeroDivisionError", "Linked", "Plain", "After the figures"))
    assert "Caption 0" not in whole
