import builtins
import hashlib
import io
import json
import re
import subprocess
import sys

import pypdf
import pypdfium2
import pytest

import hullcheck

MARKUP = '<b>x</b> &amp; "q" $a_1$ {{ 7*7 }} `t` </style><script>'


@pytest.fixture(scope="module")
def pages(submitted, page_texts):
    return page_texts(submitted.pdf)


def test_first_page_has_the_document_the_verdict_and_its_limits(submitted, pages):
    for text in (
        *("Test barge 长江一号", "Example Design", "DOC-17", "2024-05-17", "First drafter", "Class surveyor"),
        *("Verdict PASS", "Greatest utilisation 0.900", "Barges of 50 m to 300 m.", "4 Fatigue"),
        "beam.allowable",
    ):
        assert text in pages[0]
    assert (60, 20) in [
        each.image.size for each in pypdf.PdfReader(io.BytesIO(submitted.pdf)).pages[0].images
    ]


def test_pages_are_a4_and_counted(submitted, pages):
    for page in pypdf.PdfReader(io.BytesIO(submitted.pdf)).pages:
        assert (page.mediabox.width, page.mediabox.height) == pytest.approx((595.3, 841.9), abs=0.1)
    for number, text in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in text
        assert "DOC-17, revision B" in text


def test_contents_summary_and_submission_cite_the_right_pages(pages):
    def page_of(text):
        return max(number for number, page in enumerate(pages, 1) if text in page)

    whole = " ".join(pages)
    assert int(re.search(r"Drawings used[ .]+(\d+)", whole)[1]) == page_of("S-101 Midship section C")
    assert int(re.search(r"0\.900 Pass (\d+)", pages[1])[1]) == page_of("Utilisation = 157.5 / 175")
    first, last = re.search(r"9\(2\) Stresses (?:\d\.2) Strength (\d+) (\d+)", whole).groups()
    assert re.search(r"\d\.2 ?Strength", pages[int(first) - 1]) and "175 / 1 = 175" in pages[int(first) - 1]
    assert int(first) < int(last) == page_of("Utilisation = 157.5 / 175")


def test_a_table_repeats_its_heading_on_the_next_page(pages):
    tables = {
        r"case\d+ Deck \d": "Case Place Demand Capacity",
        r"case\d\d \d\d 000": "Case and place Still-water",
    }
    with_rows = [(page, heading) for row, heading in tables.items() for page in pages if re.search(row, page)]
    assert len(with_rows) > len(tables)
    assert all(heading in page for page, heading in with_rows)


def test_governing_check_is_worked_with_the_numbers_used(pages):
    # By hand: (230 000 + 10 × 200²) / 4 / 1000 = 157.5.
    assert "|230 000 + 400 000| / 4 / 1000 = 157.5 N/mm²" in " ".join(pages)


def test_it_is_pdf_a3b_with_inputs_and_results_attached(submitted, pages):
    reader = pypdf.PdfReader(io.BytesIO(submitted.pdf))
    metadata = reader.root_object["/Metadata"].get_data().decode()
    assert 'pdfaid:part="3"' in metadata and 'pdfaid:conformance="B"' in metadata
    assert reader.root_object["/OutputIntents"]
    images = [each.indirect_reference.get_object() for each in reader.pages[0].images]
    assert len(images) == 2 and not any(image["/Interpolate"].value for image in images), "PDF/A forbids it"
    assert {each["/AFRelationship"] for each in reader.root_object["/AF"]} == {
        "/Source",
        "/Data",
        "/Supplement",
    }
    assert json.loads(reader.attachments["results.json"][0])["verdict"] == "pass"
    for name in ("ship.toml", "rules.toml", "logo.png"):
        content = (submitted.folder / name).read_bytes()
        assert reader.attachments[name] == [content]
        assert hashlib.sha256(content).hexdigest() in "".join(pages).replace(" ", "")


def test_only_our_own_fonts_are_used(submitted):
    fonts = pypdf.PdfReader(io.BytesIO(submitted.pdf)).pages[0]["/Resources"]["/Font"]
    names = [font["/BaseFont"].partition("+")[2] for font in fonts.values()]
    assert all(name.startswith("Report") for name in names)
    assert "ReportChinese" in names


def test_same_inputs_and_date_give_the_same_bytes_in_another_process_and_folder(submitted, tmp_path):
    first = {format: submitted.written(format) for format in ("html", "xlsx")}
    arguments = ["check", submitted.ship, "--plugin", submitted.plugin, "--date", "2024-05-17", "--out", "."]
    formats = ["--format=pdf", "--format=html", "--format=xlsx"]
    subprocess.run([sys.executable, "-m", "hullcheck", *arguments, *formats], cwd=tmp_path, check=True)
    assert (tmp_path / "report.pdf").read_bytes() == submitted.pdf
    assert (tmp_path / "report.html").read_bytes() == first["html"]
    assert (tmp_path / "results.xlsx").read_bytes() == first["xlsx"]


def test_markup_in_names_is_printed_and_a_failure_is_named(office, pango, page_texts):
    office.edit('"Test barge"', f"'{MARKUP}'")
    office.edit("loaded = 230000.0", f"'case {MARKUP}' = 300001.0")
    pages = page_texts(office.written("pdf"))
    assert MARKUP in pages[0] and "Verdict FAIL" in pages[0]
    assert f"{MARKUP} · Hull strength report" in pages[1]
    assert f"case {MARKUP}, Deck 1.001 FAIL" in pages[1]
    assert any(f"light case {MARKUP} Limit" in page for page in pages), "the figure's legend"
    assert "List the drawings. Missing" in " ".join(pages)


def test_long_names_and_wide_tables_stay_within_the_margins(office, pango):
    office.edit('"Test barge"', f'"{"W" * 150}"')
    office.add(
        "".join(f'"{name}" = 1.2345e9\n' for name in ("M" * 90, "满载" * 40, "a b " * 30, "Wide Word" * 2))
    )
    wide = "Table('Wide', [Column('Heading', 'kN')] * 30, [[-1234567.0] * 29 + [98765]])"
    office.edit('yield Heading(Text("Loads"), "loads")', f"yield {wide}", "beam.py")
    pages = pypdfium2.PdfDocument(office.written("pdf"))
    right_margin = round((210 - 16) / 25.4 * 72)
    assert [page.render().to_numpy()[:, right_margin + 1 :].min() for page in pages] == [255] * len(pages)
    assert any("98765" in page.get_textpage().get_text_range() for page in pages)


def test_a_missing_glyph_is_an_error_that_names_it(office, pango, capsys):
    office.edit("light =", '"ก" =')
    assert office.command("check", office.ship, "--out", office.folder / "out") == 2
    assert "U+0E01 THAI CHARACTER KO KAI" in capsys.readouterr().err
    assert not (office.folder / "out/report.pdf").exists()


def test_without_pango_the_rest_is_written_and_the_remedy_is_given(office, monkeypatch, capsys):
    real = builtins.__import__

    def without_pango(name, *arguments, **options):
        if name == "weasyprint":
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real(name, *arguments, **options)

    monkeypatch.setattr(builtins, "__import__", without_pango)
    assert office.command("check", office.ship, "--out", office.folder / "out") == 0
    assert "apt install libpango" in capsys.readouterr().err
    assert {"report.html", "results.json"} <= {path.name for path in (office.folder / "out").iterdir()}


def test_an_input_that_changed_after_the_run_is_not_attached(office, pango):
    run = office.check()
    office.add("# later")
    with pytest.raises(hullcheck.InputError, match="changed since it was read"):
        office.written("pdf", run)


def test_a_logo_that_is_no_picture_is_refused(office):
    office.add('[document]\nlogo = "rules.toml"')
    with pytest.raises(hullcheck.InputError, match="is not a PNG, JPEG or SVG"):
        office.written("html")


def test_any_number_of_cores_gives_the_same_bytes(office, pango, monkeypatch):
    # pytest-xdist has a thread of its own, which would prevent forks.
    monkeypatch.setattr("threading.enumerate", list)
    found = []
    for cores in 1, 3:
        monkeypatch.setattr("hullcheck._model.parallel.cores", lambda cores=cores: cores)
        out = office.folder / str(cores)
        assert office.command("check", office.ship, "--date", "2024-05-17", "--out", out) == 0
        found.append({path.relative_to(out): path.read_bytes() for path in out.rglob("*") if path.is_file()})
    assert found[0] == found[1] and {"report.pdf", "report.html", "notes.txt"} <= {
        path.name for path in found[0]
    }
