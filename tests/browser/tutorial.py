"""The steps of docs/tutorial.md. `python -m tests.browser.tutorial` makes its pictures anew."""

from playwright.sync_api import expect

from tests.browser.forms import add_row, field, figure, parse, verdict, visit
from tests.browser.steps import button, drawing, equations, save
from tests.support.browser import chromium, settle, signed_in_page
from tests.support.shared import PROJECT
from tests.support.site import scratch_site

IMAGES = PROJECT / "docs" / "images"
NOUN_TREE = "tree alphaN\n  (NP N<>)\n  equations:\n    NP.b:<num> = N.t:<num>"
AGREEMENT = "NP.t:<num> = V.t:<num>"
TEMPLATES = {"@sg": "<num> = sing", "@pl": "<num> = plur"}
FORMS = [
    ("Kim", "Kim", "N", "sg"),
    ("dogs", "dog", "N", "pl"),
    ("sleeps", "sleep", "V", "sg"),
    ("sleep", "sleep", "V", "pl"),
]


def new_tree(page, opener, name, family):
    button(page, opener).click()
    field(page, "Name").fill(name)
    field(page, "Family").fill(family)
    page.keyboard.press("Enter")
    expect(page.get_by_role("heading", level=1)).to_have_text(name.replace("alpha", "α"))
    expect(drawing(page)).to_be_focused()


def draw_trees(page):
    page.goto("/")
    button(page, "New grammar").click()
    field(page, "Name").fill("Tiny")
    button(page, "Create").click()

    new_tree(page, "Draw the first tree", "alphanx0V", "Tnx0V")
    page.keyboard.press("ArrowDown")
    page.keyboard.type("wVP\nlNP\n")
    save(page)

    new_tree(page, "New tree", "alphaN", "nouns")
    page.get_by_role("tab", name="Text").click()
    field(page, "Tree as text").fill(NOUN_TREE)
    expect(drawing(page).locator(".tree-label")).to_have_text(["NP", "N◇"])
    save(page)


def add_words(page, picture):
    visit(page, "Templates")
    for name, text in TEMPLATES.items():
        add_row(page, "template", {"Name": name, "Equations": text})

    visit(page, "Morphology")
    for form, lemma, category, feature in FORMS:
        analysis = {"Lemma 1": lemma, "Part of speech 1": category, "Features 1": [feature]}
        add_row(page, "form", {"Form": form, **analysis})
    picture("morphology")

    visit(page, "Lexicon")
    add_row(page, "entry", {"Word": "sleep", "Families": ["Tnx0V"], "Anchor 1": "V"})
    page.get_by_role("link", name="Defaults").click()
    add_row(page, "default", {"Trees": ["alphaN"], "Anchor 1": "N"})


def make_it_agree(page, picture):
    visit(page, "Parse")
    parse(page, "Kim sleeps", "1 derivation")
    parse(page, "Kim sleep", "1 derivation")

    page.get_by_role("link", name="αnx0V", exact=True).click()
    page.get_by_role("tab", name="Equations").click()
    equations(page).fill(AGREEMENT)
    save(page)
    picture("tree")

    page.go_back()
    expect(verdict(page)).to_have_text("No parse")
    expect(page.get_by_role("heading", name="Clash on num")).to_be_visible()
    picture("explanation")


def build_tiny(page, picture):
    """Ends on the explanation of "Kim sleep". `picture` is called with the name of each screen."""
    draw_trees(page)
    add_words(page, picture)
    make_it_agree(page, picture)


def try_the_sample(page, picture):
    page.goto("/")
    page.get_by_role("link", name="Sample English").click()
    visit(page, "Parse")
    parse(page, "Kim saw the dog near the table.", "2 derivations")
    figure(page, "Derivation tree").get_by_role("treeitem", name="near").hover()
    picture("parse")


def main():
    with scratch_site() as site, chromium() as browser:
        page = signed_in_page(browser, site)
        page.set_viewport_size({"width": 1200, "height": 640})

        def picture(name):
            settle(page)
            page.screenshot(path=IMAGES / f"tutorial-{name}.png", animations="disabled")

        build_tiny(page, picture)
        try_the_sample(page, picture)


if __name__ == "__main__":
    main()
