"""Drawing a tree, and its equations and text."""

from playwright.sync_api import expect

from tests.browser.steps import (
    add_equation,
    button,
    drawing,
    entries,
    equations,
    node,
    open_tree,
    save,
    stored_tree,
)
from tests.support.browser import check_screen


def labels(page):
    return drawing(page).locator(".tree-label")


def shape(site, grammar, name):
    """The saved tree's nodes, as the text format writes them, on one line."""
    text = site.api("POST", "notation/tree/", {"tree": stored_tree(site, grammar, name)["tree"]})
    return " ".join(text["text"].partition(f"tree {name}")[2].partition("equations:")[0].split())


def test_a_tree_is_drawn_by_keyboard_alone(page, site, empty):
    page.goto(f"{empty}/trees")
    check_screen(page, "empty-grammar")
    button(page, "Draw the first tree").press("Enter")
    expect(page.get_by_role("textbox", name="Name")).to_be_focused()
    page.keyboard.type("alphanx0Vnx1")
    page.keyboard.press("Tab")
    page.keyboard.type("verbs")
    check_screen(page, "new-tree")
    page.keyboard.press("Enter")
    expect(drawing(page)).to_be_focused()

    page.keyboard.press("ArrowDown")
    page.keyboard.type("wVP\nlNP_0\n")
    page.keyboard.press("ArrowRight")
    page.keyboard.type("dNP_1\nlAd*\n")
    page.keyboard.press("Delete")
    page.keyboard.press("ArrowUp")
    page.keyboard.type("n")
    page.keyboard.type("=")
    expect(equations(page)).to_be_focused()
    page.keyboard.type("NP_0.t:<agr> = V.t:<agr>")
    expect(drawing(page).locator("[data-lit] > .tree-label")).to_have_text(["NP0↓", "V◇"])
    save(page)
    assert shape(site, empty, "alphanx0Vnx1") == "(S NP_0! (VP:NA V<> NP_1!))"
    assert stored_tree(site, empty, "alphanx0Vnx1")["tree"]["equations"].split("\n")[0] == (
        "NP_0.t:<agr> = V.t:<agr>"
    )
    expect(entries(page).locator("[data-arg]")).to_have_count(2)

    page.keyboard.press("Escape")
    expect(drawing(page)).to_be_focused()
    page.keyboard.press("?")
    expect(page.get_by_role("dialog")).to_contain_text("Wrap in a new mother")
    check_screen(page, "keys")


def test_a_tree_is_changed_by_mouse_and_each_step_undone(page, site, sample):
    open_tree(page, sample, "alphanx0Vnx1")
    node(page, "NP_1").drag_to(node(page, "S_r"))
    expect(node(page, "NP_1")).to_have_attribute("aria-level", "2")

    page.get_by_role("textbox", name="Subscript").fill("obj")
    button(page, "Add a sister on the left").click()
    page.keyboard.type("P\n")
    page.get_by_role("combobox", name="Kind").select_option("anchor")
    expect(equations(page)).to_contain_text("NP_obj.t:<case> = acc")
    expect(page.get_by_text("Class B", exact=True)).to_be_visible()
    expect(drawing(page).get_by_role("treeitem", name="cut-off node")).to_have_count(1)
    expect(entries(page).get_by_role("heading", name="Co-anchor")).to_be_visible()
    check_screen(page, "reshaped")

    for _ in range(4):
        button(page, "Undo").click()
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()
    for _ in range(4):
        button(page, "Redo").click()
    button(page, "Save").click()
    expect(page.get_by_text("changed in draft")).to_be_visible()
    assert shape(site, sample, "alphanx0Vnx1") == "(S_r NP_0! (VP V<>) P<> NP_obj!)"


def test_a_subtree_is_copied_to_another_tree_with_its_equations(page, site, sample):
    open_tree(page, sample, "alphanx0Vnx1pnx2")
    node(page, "PP").click()
    page.keyboard.press("Control+c")
    page.get_by_role("searchbox").fill("nx0V")
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text("αnx0V")
    node(page, "VP").click()
    page.keyboard.press("Control+v")
    expect(page.get_by_text("Class C", exact=True)).to_be_visible()
    expect(drawing(page).get_by_role("treeitem", name="breaking point")).to_have_count(1)
    entries(page).get_by_role("button", name="combined entr").click()
    expect(entries(page).get_by_role("heading", name="Combined with")).to_be_visible()
    check_screen(page, "combined")
    save(page)
    assert shape(site, sample, "alphanx0V") == "(S_r NP_0! (VP V<> (PP:NA P_2! NP_2!)))"
    assert "NP_2.t:<case> = acc" in stored_tree(site, sample, "alphanx0V")["tree"]["equations"]


def test_text_and_drawing_are_kept_in_step(page, sample):
    open_tree(page, sample, "alphanx0V")
    page.get_by_role("tab", name="Text").click()
    text = page.get_by_role("textbox", name="Tree as text")
    node(page, "V").click()
    page.keyboard.type("rAd\n")
    expect(text).to_contain_text("V<> Ad!")

    text.fill("tree alphanx0V\n  (S NP! (VP V<>")
    expect(page.get_by_role("alert")).to_contain_text("The text cannot be read")
    expect(text.locator(".cm-lintRange-error")).to_be_visible()
    check_screen(page, "text-error")
    page.keyboard.type(' "off"))')
    expect(labels(page)).to_have_text(["S", "NP↓", "VP", "V◇", "off"])
    expect(page.get_by_role("alert")).to_have_count(0)


def test_equations_are_completed_and_their_errors_shown_in_place(page, sample):
    open_tree(page, sample, "alphanx0Vnx1")
    add_equation(page, "")
    for typed, offered in [("NP_1", "NP_1.t"), ("ca", "case"), (" = no", "nom")]:
        page.keyboard.type(typed)
        option = page.get_by_role("option", name=offered).first
        expect(option).to_be_in_viewport()
        option.click()
    marked = equations(page).locator(".cm-line:has(.cm-lintRange-error)")
    expect(marked).to_have_text("NP_1.t:<case> = nom")
    expect(page.get_by_role("list", name="Problems of this tree")).to_contain_text("acc")
    expect(entries(page)).to_contain_text("A tree with an error yields none")
    check_screen(page, "clash")

    page.keyboard.type("/acc")
    expect(marked).to_have_count(0)
    page.keyboard.type("\nVP.t:<agr = x")
    expect(marked).to_have_text("VP.t:<agr = x")
    page.keyboard.press("Control+s")
    expect(page.get_by_role("alert")).to_contain_text("Not saved, but kept in this browser")


def test_pointing_at_a_tag_lights_its_twins(page, sample):
    open_tree(page, sample, "alphanx0Vnx1")
    button(page, "Features on every node").click()
    node(page, "NP_0").locator(".tree-label").click()
    expect(equations(page).locator(".code-lit")).to_have_text(["NP_0"] * 3)
    page.get_by_role("figure", name="Top of NP_0").get_by_role("button", name="Tag").hover()
    lit = drawing(page).locator(".tree-node:has(.tree-tag[data-lit]) .tree-label")
    expect(lit).to_have_text(["Sr", "NP0↓", "VP"])
    check_screen(page, "features-on-nodes")
