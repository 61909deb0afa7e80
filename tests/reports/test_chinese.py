"""A Chinese report, as it is rendered: no English is left in its text or its figures, and no glyph is missing."""

import csv
import html
import io
import json
import re
import tomllib
from pathlib import Path

import pypdf
import pytest

import hullcheck
from hullcheck_reports._typesetting import fonts

# What Chinese writing keeps in Latin letters: functions, symbols, units, and the names of people and programs.
KEPT = {
    *("max", "min", "sin", "cos", "tan", "tanh", "exp", "rad", "xcr", "ycr", "Lpp", "hullcheck", "Shift"),
    *("von", "Mises", "Nastran", "CalculiX", "ParaView", "Capytaine", "sectionproperties"),
    *("Jiao", "Wan", "Paik", "Thayamballi", "Wigley"),
}


def strings_in(data):
    if isinstance(data, dict):
        data = [*data.values(), *data.get("moments", ())]
    if isinstance(data, list):
        return {text for item in data for text in strings_in(item)}
    return {data} if isinstance(data, str) else set()


def english_in(page, own_words):
    """Each phrase of the page that has an English word, but for code and the user's own words."""
    explorer = json.loads(re.search('id="explorer-data">(.*?)</script>', page, re.DOTALL)[1])
    shown = [*explorer["words"].values(), *(cell for check in explorer["checks"] for cell in check["cells"])]
    for model in explorer["models"]:
        shown += [*model["cases"], *model["members"], *(each["title"] for each in model["criteria"])]
    # The appendix cites its sources by their own titles, after the sign for "source".
    page = re.sub(
        r"<(style|script|code|var|sub)\b.*?</\1>|(?<=依据：)[^<]*|\[[a-z_.]+\]", "", page, flags=re.DOTALL
    )
    names = re.compile(
        "|".join(rf"(?<![a-z]){re.escape(name)}(?![a-z])" for name in sorted(own_words, key=len)[::-1])
    )
    phrases = {*map(html.unescape, re.split("<[^>]*>", page)), *shown}
    return sorted(
        each.strip() for each in phrases if set(re.findall("[A-Za-z]+[a-z]{2}", names.sub("", each))) - KEPT
    )


def test_the_general_sections_are_chinese(office):
    wording = re.findall(r'Text\("([^"]+)"', office.plugin.read_text("utf-8"))
    edition = strings_in(tomllib.loads((office.folder / "rules.toml").read_text("utf-8")))
    (office.folder / "locale").mkdir()
    catalogue = "".join(f'"{text}" = "译文"\n' for text in {*wording, *edition})
    (office.folder / "locale/zh.toml").write_text(catalogue, "utf-8")
    office.add('[document]\nrevision = [{name = "A"}]\nmodification = [{place = "甲板", change = "加厚"}]')
    page = office.written("html", language="zh").decode()
    assert "船体强度计算书" in page
    # The edition is the user's own, so the list of departures quotes it as typed.
    assert english_in(page, {"Test barge", "light", "loaded", "Rule", *edition}) == []
    assert english_in(office.written("html").decode(), {"Test barge"}), "the search finds English where it is"


def test_the_fonts_have_every_character_of_every_translation():
    catalogues = list(Path(__file__).parents[2].glob("*/hullcheck*/locale/zh.toml"))
    assert len(catalogues) > 5
    for path in catalogues:
        fonts.require_glyphs(path.read_text("utf-8"), fonts.faces())


@pytest.mark.slow
def test_the_whole_example_is_chinese(tmp_path, pango, caplog):
    assert hullcheck.main(["init", str(tmp_path / "example"), "--example", "coastal"]) == 0
    ship = tmp_path / "example/ship.toml"
    written = hullcheck.check(ship).write(tmp_path, ["pdf", "html"], hullcheck.WriteOptions(language="zh"))
    assert not written.failures
    assert [
        record.getMessage() for record in caplog.records if record.name in ("weasyprint", "hullcheck")
    ] == []
    pdf, page = (path.read_bytes() for path in written.paths)
    typed = tomllib.loads(ship.read_text("utf-8"))
    tables = (csv.DictReader(path.read_text("utf-8").splitlines()) for path in ship.parent.glob("*.csv"))
    names = {row["name"] for table in tables for row in table if row.get("name")}
    files = {path.name for path in ship.parent.iterdir()}
    assert english_in(page.decode(), strings_in(typed) | names | files) == []
    used = pypdf.PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/Font"].values()
    assert all("+Report" in font["/BaseFont"] for font in used), "no font of the machine's own stands in"
