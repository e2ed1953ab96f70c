"""Suites: running them, and seeing what a revision did to them."""

from playwright.sync_api import expect

from tests.browser.forms import field, parse, verdict, visit
from tests.browser.steps import button, choose, stored_tree
from tests.support.browser import check_screen

AMBIGUOUS = "Kim saw the dog near the table."


def commit_without_object_case(site, grammar):
    row = stored_tree(site, grammar, "alphanx0Vnx1")
    tree = row["tree"] | {"equations": row["tree"]["equations"].replace("<case> = acc", "<x> = y")}
    at = f"grammars/{grammar.split('/')[2]}/at/work"
    site.api("PUT", f"{at}/trees/{row['id']}/", {"tree": tree}, **{"If-Match": row["etag"]})
    site.api("POST", f"{at}/commit/", {"message": "Free the object's case"})


def test_a_regression_is_shown_with_its_revision_and_charted(page, site, sample):
    page.goto(f"{sample}/suites")
    button(page, "New suite").click()
    table = b"sentence,phenomena\nShe likes him.,case\n*She likes he.,case\nKim barks.,agreement"
    upload = {"name": "Mine.csv", "mimeType": "text/csv", "buffer": table}
    page.locator("input[type=file]").set_input_files(upload)
    check_screen(page, "suite-import")
    button(page, "Add").click()
    dialog = choose(page, "Mine", "Edit…")
    field(dialog, "Sentences").fill("She likes him.\n*She likes he.\nKim bark.")
    button(dialog, "Save").click()
    expect(page.get_by_role("row", name="Kim bark.")).to_contain_text("agreement")

    visit(page, "Parse")
    parse(page, AMBIGUOUS, "2 derivations")
    button(page, "Prefer this derivation").click()
    page.get_by_role("menuitem", name="Mine").click()
    expect(page.get_by_text("Every run of Mine will check")).to_be_visible()

    visit(page, "Suites")
    button(page, "Run").click()
    expect(page.get_by_role("row", name="Kim saw")).to_contain_text("with the preferred")
    expect(page.get_by_text("2 of 3 grammatical parsed")).to_be_visible()

    commit_without_object_case(site, sample)
    page.reload()
    button(page, "Run").click()
    regressed = page.get_by_role("row", name="She likes he")
    expect(regressed).to_contain_text("by revision 2")
    check_screen(page, "suite-results")
    button(regressed, "0 → 1").click()
    expect(page.get_by_role("dialog")).to_contain_text("αnx0Vnx1")
    page.keyboard.press("Escape")

    page.get_by_role("link", name="Dashboard").click()
    chart = page.get_by_role("figure", name="Overgeneration").get_by_role("img")
    expect(chart).to_have_accessible_name("revision 1: 0.0%; revision 2: 100.0%")
    expect(page.get_by_role("region", name="Unused trees")).to_contain_text("βAn")
    check_screen(page, "suite-dashboard")
    page.get_by_role("combobox", name="Phenomenon").select_option("agreement")
    coverage = page.get_by_role("figure", name="Coverage").get_by_role("img")
    expect(coverage).to_have_accessible_name("revision 1: 0.0%; revision 2: 0.0%")

    page.get_by_role("link", name="Runs").click()
    button(page, "Pin as the baseline").last.click()
    button(page, "Schedule…").click()
    field(page, "Time zone").fill("Asia/Tokyo")
    field(page, "Time zone").blur()
    check_screen(page, "suite-schedule")
    button(page, "Save").click()
    expect(page.get_by_role("button", name="Next:")).to_be_visible()
    check_screen(page, "suite-runs")

    page.get_by_role("link", name="the pinned baseline").click()
    page.get_by_text("Unexpected", exact=True).click()
    sentences = page.get_by_role("table", name="Results").get_by_role("link")
    expect(sentences).to_have_text(["Kim bark."])
    sentences.click()
    expect(verdict(page)).to_have_text("No parse")
    assert "/r1/parse" in page.url
