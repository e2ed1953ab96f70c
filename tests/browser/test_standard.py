"""Entries, and their diffs, in standard style; and the mapping that gives them."""

from playwright.sync_api import expect

from tests.browser.reviewing import part, remove_object_case, submit
from tests.browser.steps import button, entries, node, open_tree
from tests.support.browser import check_screen


def names(within):
    return within.locator(".avm-name")


def test_an_entry_and_its_diff_in_a_review_are_seen_in_either_style(page, sample):
    open_tree(page, sample, "alphanx0Vnx1")
    pane = entries(page)
    expect(names(pane).get_by_text("ARG", exact=True)).to_be_visible()
    pane.get_by_text("Standard", exact=True).click()
    expect(pane).to_contain_text("Expands by head-complement, then head-subject")
    expect(names(pane).get_by_text("ARG", exact=True)).to_have_count(0)
    expect(pane.locator("[data-arg='0']")).to_contain_text("acc")
    node(page, "NP_0").hover()
    expect(pane.locator(".avm-item[data-lit]")).to_contain_text("nom")
    check_screen(page, "standard-entry")

    remove_object_case(page, sample)
    expect(pane.locator(".avm-value[data-change=removed]")).to_contain_text("acc")
    submit(page, "Free the object")
    hpsg = part(page, "HPSG entries and types")
    expect(hpsg.locator(".value-change")).to_contain_text("SYNSEM COMPS HEAD case acc")
    hpsg.scroll_into_view_if_needed()
    check_screen(page, "standard-review")
    hpsg.get_by_text("Exact", exact=True).click()
    expect(hpsg.locator(".value-change")).to_contain_text("ARG LEAF TOP case acc")


def test_the_author_edits_the_mapping(page, sample):
    page.goto(f"{sample}/hpsg/schemata")
    expect(page.get_by_role("figure", name="head-marker-left")).to_be_visible()
    check_screen(page, "standard-schemata")
    page.get_by_role("link", name="Standard mapping").click()
    expect(page.get_by_role("heading", name="shipped for the sample")).to_be_visible()
    page.locator(".cm-line", has_text="weak Conj G").click()
    page.keyboard.press("End")
    page.keyboard.press("Shift+Home")
    page.keyboard.insert_text("week G")
    button(page, "Save").click()
    expect(page.get_by_role("alert")).to_contain_text("expected one of projection, weak")
    page.locator(".cm-line", has_text="week G").click()
    page.keyboard.press("End")
    page.keyboard.press("Shift+Home")
    page.keyboard.insert_text("weak G")
    button(page, "Save").click()
    left_out = page.get_by_role("region", name="Trees left out")
    expect(left_out).to_contain_text("does not project from Conj")
    check_screen(page, "standard-mapping")

    left_out.get_by_role("link").click()
    expect(entries(page)).to_contain_text("fails condition 1")
    entries(page).get_by_role("link", name="the mapping").click()
    button(page, "Use the default").click()
    expect(page.get_by_role("heading", name="shipped for the sample")).to_be_visible()
    expect(left_out).to_have_count(0)
