"""From an upload to a download: browse, edit an equation, see the entries change, parse."""

import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from rental import formats, samples
from tests.browser.steps import button, drawing, entries, equations, node, open_tree, save
from tests.support.browser import check_screen
from tests.support.shared import XTAG, needs_shared
from tests.support.site import zipped

# A small import is over before a test could look, so the page itself keeps what it showed.
KEEP_PROGRESS = """() => {
    window.shown = new Set();
    new MutationObserver(() => {
        const bar = document.querySelector(".import-progress:has([role=progressbar])");
        if (bar) shown.add(bar.querySelector("[role=status]").textContent);
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
}"""


def upload(page, name, content):
    page.goto("/")
    page.evaluate(KEEP_PROGRESS)
    with page.expect_file_chooser() as chooser:
        button(page, "Choose a file…").click()
    chooser.value.set_files({"name": name, "mimeType": "application/zip", "buffer": content})


@pytest.mark.parametrize(
    ("label", "folder", "sentence"),
    [
        ("sample", samples.GRAMMAR, "He likes she"),
        pytest.param("xtag", XTAG, "He loves she", marks=needs_shared),
    ],
    ids=["sample", "xtag"],
)
def test_the_whole_path(page, tmp_path, label, folder, sentence):
    original = formats.load(folder)
    upload(page, f"{label}.zip", zipped(folder))
    expect(page.get_by_text(f"{len(original.trees):,} trees in")).to_be_visible()
    shown = page.evaluate("[...shown]")
    assert shown[0] == f"Uploading {label}.zip"
    if folder == XTAG:
        assert any(re.search(r": [\d,]+ of [\d,]+$", each) for each in shown), shown
    check_screen(page, f"{label}-families")

    page.get_by_role("table").get_by_role("link", name="Tnx0Vnx1", exact=True).click()
    expect(page.get_by_role("img", name="Drawing of αnx1Vbynx0", exact=True)).to_contain_text("by")
    check_screen(page, f"{label}-gallery")

    page.keyboard.press("/")
    page.keyboard.type("nx0Vnx1\n")
    expect(page.get_by_role("heading", level=1)).to_have_text("αnx0Vnx1")
    expect(drawing(page).locator(".tree-label")).to_have_text(["Sr", "NP0↓", "VP", "V◇", "NP1↓"])
    expect(page.get_by_text("Class A", exact=True)).to_be_visible()
    entries(page).locator("[data-arg='0']").hover()
    expect(drawing(page).locator(".tree-node[data-lit] .tree-label")).to_have_text(
        ["VP", "V◇", "NP1↓"]
    )
    check_screen(page, f"{label}-tree")

    equations(page).press("Control+End")
    page.locator(".cm-line", has_text="NP_1.t:<case> = acc").click()
    page.keyboard.press("End")
    page.keyboard.press("Control+Backspace")
    page.keyboard.type("nom")
    save(page)
    expect(entries(page).locator(".avm-value[data-change=changed]")).to_have_text("acc→nom")
    node(page, "NP_1").click()
    expect(page.get_by_role("figure", name="Top of NP_1")).to_contain_text("casenom")
    check_screen(page, f"{label}-diff")

    page.get_by_role("link", name="Parse", exact=True).click()
    page.get_by_role("textbox", name="Sentence").fill(sentence)
    page.keyboard.press("Enter")
    derivation = page.get_by_role("tree", name="Derivation tree")
    derivation.get_by_role("treeitem", name="αnx0Vnx1").click()
    for linked in ("Derived tree", "HPSG parse"):
        figure = page.get_by_role("tree", name=linked)
        expect(figure).to_contain_text("she")
        expect(figure.locator(".tree-node[data-lit]", has_text="VP").first).to_be_visible()
    page.get_by_role("link", name="αnx0Vnx1", exact=True).click()
    expect(page.get_by_text("changed in draft")).to_be_visible()

    with page.expect_download() as download:
        button(page, "Download the grammar").click()
    download.value.save_as(tmp_path / "edited.zip")
    edited = formats.load(tmp_path / "edited.zip")
    tree = original.trees["alphanx0Vnx1"]
    changed = replace(tree, equations=tree.equations.replace("<case> = acc", "<case> = nom"))
    assert edited.trees == {**original.trees, tree.name: changed}
    assert edited.lexicon == original.lexicon


def test_a_broken_archive_is_refused_and_leaves_nothing(page, site, tmp_path):
    folder = tmp_path / "broken"
    formats.native.dump(formats.load(samples.GRAMMAR), folder)
    (folder / "families" / "Tnx0V.family").write_text("family Tnx0V\n\ntree alphaX\n  (S V<>\n")
    before = site.api("GET", "grammars/")["count"]
    upload(page, "broken.zip", zipped(folder))
    expect(page.get_by_role("alert")).to_contain_text(re.compile(r"Tnx0V\.family, line 4"))
    check_screen(page, "grammars")
    assert site.api("GET", "grammars/")["count"] == before


def test_the_converted_grammar_is_counted_and_can_be_downloaded(page, sample):
    page.goto(f"{sample}/convert")
    trees = len(formats.load(samples.GRAMMAR).trees)
    expect(page.get_by_role("row", name="All").get_by_role("cell").first).to_have_text(f"{trees}")
    check_screen(page, "convert")
    with page.expect_download() as download:
        page.get_by_role("link", name="Download the HPSG grammar").click()
    assert "alphanx0Vnx1" in download.value.path().read_text(encoding="utf-8")


@needs_shared
def test_the_largest_tree_of_xtag_is_seen_whole(page, xtag):
    open_tree(page, xtag, "betaNc2nx2VDAN1Pbynx0")
    nodes = drawing(page).get_by_role("treeitem")
    expect(nodes).to_have_count(22)
    for each in nodes.all():
        expect(each).to_be_in_viewport(ratio=0.9)
    check_screen(page, "xtag-largest")


def test_a_stranger_is_told_how_to_sign_in(page, sample):
    page.context.clear_cookies()
    page.goto(f"{sample}/trees")
    expect(page.get_by_text("rental user link NAME")).to_be_visible()
    check_screen(page, "sign-in")
