"""Edits of many trees, and of trees and families as wholes."""

from playwright.sync_api import expect

from tests.browser.steps import button, choose, open_tree, stored, stored_tree
from tests.support.browser import check_screen


def open_family(page, grammar, name):
    page.goto(f"{grammar}/trees/family/named?name={name}")
    expect(page.get_by_role("heading", level=1)).to_have_text(name)


def changed_names(site, grammar):
    return {row["name"] for row in stored(site, grammar, "changes/")["results"]}


def test_what_is_typed_before_the_vocabulary_comes_is_completed(page, sample):
    held = []
    page.route("**/vocabulary/", lambda route: held.append(route))
    open_family(page, sample, "Tnx0Vnx1")
    button(page, "Edit all trees…").click()
    page.get_by_role("textbox", name="Equation").press_sequentially("NP_0.t:<")
    page.wait_for_timeout(300)
    held[-1].continue_()
    page.unroute("**/vocabulary/")
    expect(page.get_by_role("option", name="case")).to_be_in_viewport()


def test_a_family_wide_edit_is_previewed_and_undone_as_one(page, site, sample):
    open_family(page, sample, "Tnx0Vnx1")
    button(page, "Edit all trees…").click()
    page.get_by_role("textbox", name="Equation").press_sequentially("NP_0.t:<")
    expect(page.get_by_role("option", name="case")).to_be_in_viewport()
    check_screen(page, "bulk-completion")
    page.keyboard.press("Escape")
    page.keyboard.insert_text("animate> = +")
    preview = page.get_by_role("region", name="Preview")
    preview.get_by_text("will be left out").click()
    expect(preview).to_contain_text("αnx1V: it has no node NP_0")
    check_screen(page, "bulk-edit")
    assert changed_names(site, sample) == set()

    previewed = preview.locator(".bulk-change > span").evaluate_all("all => all.map(e => e.title)")
    assert {"alphanx0Vnx1", "alphanx1Vbynx0"} <= set(previewed)
    button(page, f"Apply to {len(previewed)} trees").click()
    gallery = page.get_by_role("list", name="Trees of Tnx0Vnx1")
    expect(gallery.get_by_text("changed")).to_have_count(len(previewed))
    assert changed_names(site, sample) == set(previewed)
    assert "<animate> = +" in stored_tree(site, sample, "alphanx1Vbynx0")["tree"]["equations"]

    button(page, "Undo").click()
    expect(gallery.get_by_text("changed")).to_have_count(0)
    assert changed_names(site, sample) == set()


def test_a_value_is_renamed_in_chosen_trees_and_a_revision_made(page, site, sample):
    open_family(page, sample, "Tnx0Vnx1")
    for name in ("αnx0Vnx1", "αW0nx0Vnx1"):
        page.get_by_role("checkbox", name=f"Choose {name}", exact=True).check()
    button(page, "Edit 2 trees…").click()
    page.get_by_text("Rename a value").click()
    page.get_by_role("textbox", name="Value", exact=True).fill("acc")
    page.get_by_role("textbox", name="New name").fill("obj")
    button(page, "Apply to 2 trees").click()

    page.get_by_role("link", name="2 changes").click()
    change = page.get_by_role("article", name="tree αW0nx0Vnx1")
    expect(change.locator(".text-diff [data-change=added]")).to_contain_text("<case> = obj")
    check_screen(page, "changes")
    button(change, "Revert").click()
    expect(change).to_have_count(0)
    button(page, "Make a revision…").click()
    page.get_by_role("textbox", name="What changed").fill("Call the case of objects obj")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("Revision 2")
    assert changed_names(site, sample.replace("work", "r2")) == {"alphanx0Vnx1"}

    open_tree(page, sample.replace("work", "r1"), "alphanx0Vnx1")
    expect(page.get_by_role("textbox", name="Equations")).to_contain_text("<case> = acc")
    expect(button(page, "Save")).to_have_count(0)


def test_a_tree_is_renamed_duplicated_moved_and_deleted(page, site, sample):
    def users(name):
        return stored(site, sample, f"usages/?of=tree&name={name}")["count"]

    nouns = users("alphaNXN")
    open_tree(page, sample, "alphaNXN")
    dialog = choose(page, "αNXN", "Rename")
    dialog.get_by_role("textbox").fill("alphaDXD")
    button(dialog, "Rename").click()
    expect(dialog.get_by_role("alert")).to_contain_text("already a tree named alphaDXD")
    dialog.get_by_role("textbox").fill("αNoun")
    button(dialog, "Rename").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("αNoun")
    assert users("alphaNoun") == nouns > users("alphaNXN") == 0

    button(choose(page, "αNoun", "Duplicate"), "Duplicate").click()
    dialog = choose(page, "αNoun-copy", "Move")
    dialog.get_by_role("textbox", name="Family").fill("spare")
    button(dialog, "Move").click()
    expect(page.locator(".view-bar").get_by_role("link", name="spare")).to_be_visible()

    button(choose(page, "αNoun-copy", "Delete"), "Delete").click()
    expect(page.get_by_text("No trees in this family yet")).to_be_visible()
    button(page, "Undo").click()
    expect(page.get_by_role("img", name="Drawing of αNoun-copy")).to_be_visible()
    assert stored_tree(site, sample, "alphaNoun-copy")["family_name"] == "spare"


def test_a_family_is_renamed_duplicated_and_deleted(page, site, sample):
    def users(name):
        return stored(site, sample, f"usages/?of=family&name={name}")["count"]

    verbs = users("Tnx0V")
    open_family(page, sample, "Tnx0V")
    dialog = choose(page, "Tnx0V", "Rename")
    dialog.get_by_role("textbox", name="Name").fill("intransitive")
    button(dialog, "Save").click()
    button(choose(page, "intransitive", "Duplicate"), "Duplicate").click()
    expect(page.get_by_role("link", name="αnx0V-intransitive-copy")).to_be_visible()
    assert users("intransitive") == verbs > users("Tnx0V") == 0

    button(choose(page, "intransitive-copy", "Delete"), "Delete").click()
    families = page.get_by_role("table").get_by_role("link", name="intransitive")
    expect(families).to_have_text(["intransitive"])


def test_the_outline_is_narrowed_by_class_and_walked_by_keyboard(page, sample):
    page.goto(f"{sample}/trees")
    page.get_by_role("combobox", name="Class").select_option("D")
    outline = page.get_by_role("tree", name="Families")
    expect(outline.get_by_role("treeitem")).to_have_count(2)
    page.get_by_role("searchbox").press("ArrowDown")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.get_by_text("Class D", exact=True)).to_be_visible()
