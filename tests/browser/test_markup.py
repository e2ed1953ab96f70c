"""Markup in users' text is shown as text, on the pages and in saved drawings."""

from playwright.sync_api import expect

from tests.browser.reviewing import routes
from tests.browser.test_parsing import saved_texts
from tests.server.scene import node, tree
from tests.support.browser import settle

MARKUP = "<img/id=planted/src=x>&amp;'"


def planted(site, empty):
    """Puts the markup wherever text goes, and gives the paths of the pages that show it."""
    home = routes(empty)

    def post(path, **body):
        return site.api("POST", home + path, body)

    site.api("PATCH", home, {"name": f"Of {MARKUP}"})
    family = post("at/work/families/", name=MARKUP)["id"]
    root = node("S", "inner", node("N", "anchor"), node(f"{MARKUP}\x1b", "empty"))
    written = {"root": root, "comment": MARKUP, "equations": f'N:<a> = "{MARKUP}"\nAbsent:<a> = b'}
    row = post("at/work/trees/", family=family, tree=tree(MARKUP) | written)
    post("at/work/entries/", index=MARKUP, slots=[{"node": "N", "word": MARKUP}], trees=[MARKUP])
    post("at/work/forms/", form=MARKUP, analyses=[{"lemma": MARKUP, "part_of_speech": "N"}])
    suite = post("suites/", name=MARKUP, text=MARKUP)
    review = post("at/work/submit/", title=MARKUP, description=MARKUP)
    post(f"reviews/{review['id']}/threads/", subject="review", text=f"{MARKUP} [a](javascript:b)")
    return [
        *("lexicon", "morphology", "problems", "search?q=planted", f"suites/{suite['id']}"),
        *(f"reviews/{review['id']}", "team", f"trees/{row['id']}"),
    ]


def test_markup_is_shown_and_never_obeyed(page, site, empty):
    for path in planted(site, empty):
        page.goto(f"{empty}/{path}")
        expect(page.get_by_role("main").get_by_text(MARKUP).first).to_be_visible()
        settle(page)
        expect(page.locator('img[src^="x"], [id^=planted], a[href^=javascript]')).to_have_count(0)

    # XML has no way to write most control characters.
    assert f"{MARKUP}\ufffd" in saved_texts(page, MARKUP)
