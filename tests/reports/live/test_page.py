"""The live page in headless Chromium, used as a designer uses it.

The plugin's checks are a thickness over the plate's: 8 mm at once, and 12 mm after its solver.
"""

import io
import re

import pypdf
import pytest

expect = pytest.importorskip("playwright.sync_api").expect

SHIP = "<img src=x onerror=alert(1)> 长江"
DECK = "deck,deck,0,5,5,5,{},A,FB150x12,1000"
STALE = re.compile("stale")


def tab(page, view):
    page.click(f"[data-view={view}]")


def click_in_drawing(page, part):
    """Off the plate's middle, where a longitudinal may stand."""
    box = page.locator(f"#plan [data-part='{part}']").bounding_box()
    page.mouse.click(box["x"] + 0.3 * box["width"], box["y"] + box["height"] / 2)
    expect(page.locator("#part-head h2")).to_have_text(part)


def save(page, **values):
    for name, value in values.items():
        page.fill(f"#part-form [name={name}]", value)
    page.click("#part-save")


def utilisation(page, id):
    return page.locator(f"#part [data-check='{id}'] .usage").first


def verdict(page, wanted):
    expect(page.locator("#verdict")).to_have_attribute("data-verdict", wanted)


def test_an_edit_changes_the_file_and_the_utilisation_and_can_be_undone(page, server):
    before = server.read("plates.csv")
    click_in_drawing(page, "deck")
    expect(page.locator("#part-source")).to_contain_text("plates.csv, line 5")
    expect(page.locator("#part-source .marked")).to_contain_text(DECK.format(16))
    expect(utilisation(page, "plating.least")).to_have_text("0.500")
    page.click("#part [data-check='hull_girder.bending'] summary")
    expect(page.locator("#part .working")).to_contain_text("deck")

    (server.signals / "wait").touch()
    save(page, thickness="10", yield_stress="AH32", stiffener="HP180x9")
    expect(utilisation(page, "plating.least")).to_have_text("0.800")
    assert server.read("plates.csv") == before.replace(
        DECK.format(16), "deck,deck,0,5,5,5,10,AH32,HP180x9,1000"
    )
    # The solver's result is of the old deck, and looks so.
    expect(page.locator("#progress-text")).to_have_text("Office solver")
    expect(page.locator("#part [data-check='rating.deck'] summary")).to_have_class(STALE)
    expect(utilisation(page, "rating.deck")).to_have_text("0.750")
    verdict(page, "checking")

    (server.signals / "wait").unlink()
    verdict(page, "fail")
    expect(utilisation(page, "rating.deck")).to_have_text("1.200")
    expect(page.locator("#plan text.over")).to_have_text("1.20")

    page.click("#undo")
    verdict(page, "pass")
    assert server.read("plates.csv") == before
    expect(page.locator("#part-form [name=thickness]")).to_have_value("16")


def test_a_wrong_value_is_refused_and_a_right_one_keeps_the_comments(page, server):
    before = server.read("ship.toml")
    tab(page, "frames")
    click_in_drawing(page, "floor")
    for value, reason in ("thick", "is not a number"), ("5000", "300"), ("", "thickness"):
        save(page, thickness=value)
        expect(page.locator("#part-message.bad")).to_contain_text(reason)
    assert server.read("ship.toml") == before
    save(page, thickness="１３.５")
    expect(page.locator("#part-source")).to_contain_text("thickness = 13.5  # as built")
    assert server.read("ship.toml") == before.replace("12  # as built", "13.5  # as built")


def test_an_editors_change_is_not_overwritten(page, server):
    click_in_drawing(page, "deck")
    page.fill("#part-form [name=thickness]", "20")
    server.change("plates.csv", DECK.format(16), DECK.format(18))
    expect(page.locator("#part-source")).to_contain_text(DECK.format(18))
    page.click("#part-save")
    expect(page.locator("#part-message.bad")).to_contain_text("changed in another program")
    expect(page.locator("#part-form [name=thickness]")).to_have_value("18")
    assert DECK.format(18) in server.read("plates.csv")

    save(page, thickness="20")
    expect(utilisation(page, "plating.least")).to_have_text("0.400")
    server.change("plates.csv", "bottom,0,0,5,0,12", "bottom,0,0,5,0,14")
    edited = server.read("plates.csv")
    page.click("#undo")
    expect(page.locator("#messages")).to_contain_text("changed in another program")
    assert server.read("plates.csv") == edited and DECK.format(20) in edited


def test_a_broken_file_shows_its_line_beside_the_last_drawing_until_it_is_mended(page, server):
    server.change("ship.toml", "breadth = 10", "bredth = '<b>10</b>'")
    verdict(page, "refused")
    expect(page.locator("#faults")).to_contain_text("ship.toml, line 8")
    expect(page.locator("#faults")).to_contain_text("did you mean 'breadth'?")
    expect(page.locator("#faults .marked")).to_contain_text("bredth = '<b>10</b>'")
    expect(page.locator("#plan-frame")).to_have_class(STALE)
    expect(page.locator("#plan [data-part=deck]")).to_be_attached()
    expect(page.locator("#overview .check summary:not(.stale)")).to_have_count(0)
    expect(page.locator("#write")).to_be_disabled()

    server.restore()
    verdict(page, "pass")
    expect(page.locator("#faults")).to_be_empty()
    expect(page.locator("#plan-frame")).not_to_have_class(STALE)


def test_each_view_shows_the_ship_with_names_as_text(page):
    expect(page.locator("#ship-name")).to_have_text(SHIP)
    expect(page.locator("#part-list")).to_contain_text("<script>alert(2)</script>")
    for colour, label in ("Thickness", "16"), ("Steel", "235"):
        page.click(f"#plan-colours >> text={colour}")
        expect(page.locator("#plan > text", has_text=label).first).to_be_attached()
    tab(page, "bulkheads")
    expect(page.locator("#plan .area")).to_have_count(2)
    for view, text in ("hull", "Half breadth"), ("tanks", "<b>aft</b>"), ("loads", "Permissible"):
        tab(page, view)
        expect(page.locator("#page .figure svg").first).to_contain_text(text)
    tab(page, "checks")
    page.fill("#check-search", "script office")
    page.click("#check-list tbody tr")
    expect(page.locator("#overview .working")).to_contain_text("<script>alert(2)</script>")
    tab(page, "report")
    page.click("#contents >> text=Office remarks")
    expect(page.locator("#page")).to_contain_text(f"Remarks on {SHIP}")
    assert page.locator("body img, #page b, aside script").count() == 0

    page.click("a.language")
    expect(page.locator("#verdict")).to_have_text("通过")
    expect(page.locator("#contents")).to_contain_text("总纵强度")
    expect(page.locator("#overview")).to_contain_text("弯曲应力")
    expect(page.locator("#ship-name")).to_have_text(SHIP)


def test_the_mesh_is_shown_before_it_is_solved(page, server):
    (server.signals / "wait").touch()
    server.change("plates.csv", DECK.format(16), DECK.format(17))
    tab(page, "mesh")
    expect(page.locator("#view-notice")).to_have_text("This mesh is not solved yet.")
    page.click("#model-canvas")
    expect(page.locator("#model-readout")).to_contain_text("Thickness 17 mm")
    expect(page.locator("#part-head h2")).to_have_text("deck")
    (server.signals / "wait").unlink()
    expect(page.locator("#model-case option")).to_have_text(["Worst of all cases", "only"])


def test_a_half_written_ship_shows_what_it_has_and_what_to_add(page, server):
    server.save("ship.toml", server.read("ship.toml").partition("[[weight]]")[0])
    expect(page.locator(".stages .done")).to_have_text(["Main particulars", "Hull form"])
    expect(page.locator("#overview pre")).to_contain_text("[[weight]]")
    expect(page.locator("#wanted")).to_contain_text("[[section]]")
    tab(page, "section")
    expect(page.locator("#view-empty pre")).to_contain_text("[[section]]")
    tab(page, "hull")
    expect(page.locator("#page svg")).to_contain_text("Half breadth")
    assert page.locator("#verdict").get_attribute("data-verdict") != "pass"


def test_sizing_shows_its_changes_before_they_are_applied(page, server):
    server.change("plates.csv", DECK.format(16), DECK.format(10))
    verdict(page, "fail")
    page.click("#size")
    page.click("#sizing-start")
    expect(page.locator("#sizing tbody td").nth(3)).to_have_text("12")
    assert DECK.format(10) in server.read("plates.csv")
    page.click("#sizing-apply")
    verdict(page, "pass")
    assert DECK.format(12) in server.read("plates.csv")
    assert not list(server.out.glob(".sizing*"))


def test_the_button_writes_the_pdf_of_the_ship_as_it_is(page, server):
    page.click("#write")
    expect(page.locator("#messages a")).to_have_text(["report.pdf", "report.html"])
    status, content, _ = server.request("out/report.pdf")
    assert (status, content) == (200, (server.out / "report.pdf").read_bytes())
    assert "Office rules" in pypdf.PdfReader(io.BytesIO(content)).pages[0].extract_text()
    assert server.request("out/report.html")[2]["content-security-policy"].startswith("sandbox")
    assert (server.out / "results.json").exists() and server.request("out/results.json")[0] == 404
    server.change("plates.csv", DECK.format(16), DECK.format(17))
    expect(page.locator("#messages")).to_contain_text("Out of date")


def test_the_guards_hold_in_the_browser(browser, server):
    """The browser takes elsewhere.test for this server, as after a rebinding of that name."""
    before, revision = server.read("plates.csv"), server.get("drawing")["revision"]
    assert browser.goto(f"http://127.0.0.1:{server.port}/").status == 403
    assert browser.goto(f"{server.address}out/ship.toml").status == 404
    assert browser.goto(server.address.replace("127.0.0.1", "elsewhere.test")).status == 403
    # A page of another origin that knows the token posts a form.
    browser.goto("about:blank")
    edit = f'{{"part": "deck", "revision": {revision}, "values": {{"thickness": "9"}}, "rest": "'
    browser.set_content(
        f"<form method=post enctype=text/plain action='{server.address}api/edit'>"
        f"<input name='{edit}' value='\"}}'><button>Send</button></form>"
    )
    with browser.expect_response("**/api/edit") as answer:
        browser.click("button")
    assert (answer.value.status, answer.value.text()) == (403, "This page does not answer other pages.")
    assert server.read("plates.csv") == before
