"""The tables of words and templates, the settings, search, and problems."""

from playwright.sync_api import expect

from tests.browser.forms import add_row, field, rows, save_row, verdict, visit
from tests.browser.steps import add_equation, button, equations, open_tree, save, stored
from tests.support.browser import check_screen
from tests.support.shared import needs_shared


def command(page, text):
    page.keyboard.press("Control+k")
    page.keyboard.insert_text(text)
    page.keyboard.press("Enter")


def test_an_entry_is_added_looked_up_deleted_and_brought_back(page, sample):
    page.goto(f"{sample}/lexicon?q=peer")
    button(page, "New entry").click()
    field(page, "Families").press_sequentially("Tnx0VPnx1\n")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Use the anchors of αnx0VPnx1: V P").click()
    field(page, "Word on anchor 2").fill("at")
    page.keyboard.press("Enter")
    expect(rows(page)).to_have_text(["peer addedV peer P at Tnx0VPnx1"])
    check_screen(page, "lexicon")

    button(page, "Delete").click()
    expect(page.get_by_text("No entry matches")).to_be_visible()
    button(page, "Undo").click()
    rows(page).click()
    page.get_by_role("link", name="peer").click()
    expect(page.get_by_role("article")).to_contain_text("indexed under its spelling")
    expect(page.get_by_role("link", name="αnx0VPnx1", exact=True)).to_be_visible()
    check_screen(page, "look-up")


def test_unsaved_work_outlasts_a_reload_and_a_conflicting_save(new_page, site, sample):
    mine, theirs = new_page(), new_page()
    for page, line in [(mine, "<mine> = +"), (theirs, "<theirs> = +")]:
        page.goto(f"{sample}/search/place?kind=template&name=@sg")
        add_equation(page, line)
    save_row(theirs)
    mine.reload()
    expect(equations(mine)).to_contain_text("<mine> = +")

    button(mine, "Save").click()
    conflict = mine.get_by_role("alert")
    expect(conflict.locator("[data-change=removed]")).to_contain_text("<theirs> = +")
    expect(conflict.locator("[data-change=added]")).to_contain_text("<mine> = +")
    check_screen(mine, "template-conflict")
    button(mine, "Save mine").click()
    expect(button(mine, "Saved")).to_be_visible()
    assert "<mine> = +" in stored(site, sample, "templates/?q=@sg")["results"][0]["equations"]

    mine.get_by_role("link", name="places").click()
    expect(rows(mine).filter(has_text="@3sg")).to_contain_text("1 @sg")
    check_screen(mine, "where-used")


def test_edits_of_a_row_that_was_deleted_meanwhile_can_be_added_anew(page, site, sample):
    [dogs] = stored(site, sample, "forms/?q=dogs")["results"]
    page.goto(f"{sample}/morphology?q=dogs&row={dogs['id']}")
    field(page, "Lemma 1").fill("hound")
    site.api("DELETE", f"grammars/{sample.split('/')[2]}/at/work/forms/{dogs['id']}/")
    page.reload()
    button(page, "Add").click()
    expect(rows(page)).to_contain_text("hound N plural")


def test_unreadable_start_equations_are_marked_and_kept_until_mended(page, sample):
    page.goto(f"{sample}/settings")
    start = field(page, "Start equations")
    start.press("Control+a")
    start.press("Delete")
    page.keyboard.insert_text("<comp> = nil\n<mode = imp")
    page.keyboard.press("Control+s")
    expect(page.get_by_role("alert")).to_contain_text("Line 2")
    expect(start.locator(".cm-line:has(.cm-lintRange-error)")).to_have_text("<mode = imp")
    expect(page.locator(".equations-field")).to_have_css("resize", "vertical")
    check_screen(page, "settings")
    start.fill("<mode> = imp")
    save_row(page)

    command(page, "Kim sleeps.")
    expect(verdict(page)).to_have_text("No parse")
    page.get_by_role("link", name="<mode> = imp").first.click()
    expect(start).to_be_focused()


def test_problems_lead_to_their_places(page, sample):
    page.goto(f"{sample}/lexicon")
    add_row(page, "entry", {"Word": "hum", "Families": ["Tnowhere"], "Anchor 1": "V"})
    open_tree(page, sample, "alphanx0V")
    add_equation(page, "NP_0.t:<case> = acc")
    save(page)
    panel = page.get_by_role("region", name="Problems", exact=True)
    panel.get_by_role("checkbox", name="Only in this tree (1)").check()
    expect(panel.get_by_role("link")).to_have_text(["αnx0V"])
    check_screen(page, "problems-panel")
    panel.get_by_role("link").click()
    expect(equations(page)).to_be_focused()
    assert page.evaluate("getSelection().toString()") == "NP_0.t:<case> = acc"

    visit(page, "Problems")
    check_screen(page, "problems")
    page.get_by_role("link", name="hum").click()
    expect(field(page, "Word")).to_have_value("hum")


def test_trees_are_searched_and_the_result_edited_at_once(page, site, sample):
    page.goto(f"{sample}/search")
    field(page, "Node label").fill("Ad")
    page.get_by_role("combobox", name="Type").select_option("auxiliary")
    found = stored(site, sample, "trees/?label=Ad&tree_type=auxiliary")["count"]
    cards = page.get_by_role("list", name="Trees found").get_by_role("listitem")
    expect(cards).to_have_count(found)
    expect(cards.get_by_role("link", name="βvxARB")).to_be_visible()
    check_screen(page, "search")
    page.get_by_role("button", name=f"Edit {found} tree").click()
    expect(page.get_by_role("dialog")).to_contain_text(f"{found} tree")
    page.keyboard.press("Escape")

    page.keyboard.press("Control+k")
    check_screen(page, "palette")
    command(page, "αnx0Vnx1")
    expect(page.get_by_role("heading", level=1)).to_have_text("αnx0Vnx1")


@needs_shared
def test_the_last_of_xtags_entries_is_reached_without_loading_the_rest(page, site, xtag):
    asked = []
    page.on("request", lambda request: "/entries/?" in request.url and asked.append(request.url))
    page.goto(f"{xtag}/lexicon")
    expect(page.get_by_text("33,396 entries")).to_be_visible()
    page.get_by_role("grid").press("End")
    [last] = stored(site, xtag, "entries/?offset=33395")["results"]
    expect(field(page, "Word")).to_have_value(last["index"])
    expect(page.get_by_role("row", selected=True)).to_be_in_viewport()
    assert rows(page).count() < 100
    assert len(asked) <= 3
