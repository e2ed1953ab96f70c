"""No work is lost: not by a reload, a lost connection, another's save, or one's own."""

from playwright.sync_api import expect

from tests.browser.steps import (
    add_equation,
    button,
    choose,
    equations,
    node,
    open_tree,
    save,
    stored_tree,
)
from tests.support.browser import check_screen

TREE = "alphanx0V"
FIRST = "NP_0.t:<animate> = +"
SECOND = "V.t:<stative> = -"


def saved_equations(site, grammar):
    return stored_tree(site, grammar, TREE)["tree"]["equations"]


def test_unsaved_work_outlasts_a_lost_connection_and_a_reload(page, site, sample):
    open_tree(page, sample, TREE)
    page.context.set_offline(True)
    add_equation(page, FIRST)
    node(page, "V").click()
    page.keyboard.type("rAd\n")
    page.keyboard.press("Control+s")
    expect(page.get_by_text("Not saved, but kept in this browser")).to_be_visible()
    expect(page.get_by_role("region", name="HPSG entries")).to_contain_text("cannot be reached")
    check_screen(page, "offline")

    page.context.set_offline(False)
    page.reload()
    expect(node(page, "Ad")).to_be_visible()
    assert FIRST not in saved_equations(site, sample)
    save(page)
    assert FIRST in saved_equations(site, sample)


def conflict(new_page, grammar):
    """A second browser whose save comes after the first's, and the dialog that it is shown."""
    first, second = new_page(), new_page()
    for page, line in ((first, FIRST), (second, SECOND)):
        open_tree(page, grammar, TREE)
        add_equation(page, line)
    save(first)
    second.keyboard.press("Control+s")
    dialog = second.get_by_role("dialog")
    expect(dialog.get_by_role("region", name="Saved version")).to_contain_text(FIRST)
    expect(dialog.get_by_role("region", name="Your version")).to_contain_text(SECOND)
    return second, dialog


def test_the_second_to_save_sees_both_versions_and_combines_them(new_page, site, sample):
    page, dialog = conflict(new_page, sample)
    check_screen(page, "conflict")
    assert SECOND not in saved_equations(site, sample)
    button(dialog, "Combine both").click()
    save(page)
    assert {FIRST, SECOND} <= set(saved_equations(site, sample).split("\n"))


def test_a_version_that_is_saved_over_can_be_restored_from_the_history(new_page, site, sample):
    page, dialog = conflict(new_page, sample)
    button(dialog, "Save mine over it").click()
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()
    assert FIRST not in saved_equations(site, sample)

    button(page, "History").click()
    versions = page.get_by_role("region", name="History").get_by_role("article")
    expect(versions).to_have_count(3)
    expect(versions.first.locator(".text-diff [data-change=removed]")).to_contain_text(FIRST)
    check_screen(page, "history")
    button(versions.nth(1), "Restore").click()
    expect(equations(page)).to_contain_text(FIRST)
    assert FIRST in saved_equations(site, sample)
    assert SECOND not in saved_equations(site, sample)


def test_work_on_a_tree_that_another_deleted_becomes_a_new_tree(new_page, site, sample):
    page, other = new_page(), new_page()
    open_tree(page, sample, TREE)
    add_equation(page, FIRST)
    open_tree(other, sample, TREE)
    button(choose(other, "αnx0V", "Delete"), "Delete").click()
    expect(other.get_by_text("Delete tree alphanx0V")).to_be_visible()

    page.keyboard.press("Control+s")
    button(page, "Save your unsaved work as a new tree…").click()
    button(page.get_by_role("dialog"), "Create").click()
    expect(page.get_by_text("added in draft")).to_be_visible()
    assert FIRST in saved_equations(site, sample)
