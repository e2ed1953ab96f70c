"""A change is submitted, compared, discussed and merged."""

import re

from playwright.sync_api import expect

from rental import samples
from tests.browser.forms import parse, verdict, visit
from tests.browser.reviewing import (
    OBJECT_CASE,
    confirm,
    join,
    part,
    remove_object_case,
    routes,
    submit,
    xtag_with_csli,
)
from tests.browser.steps import add_equation, button, save, stored, stored_tree
from tests.support.browser import check_screen
from tests.support.shared import needs_shared
from tests.support.site import zipped

TREE = "alphanx0Vnx1"
# Two runs of a whole suite come first.
RUNS_MS = 300_000


@needs_shared
def test_a_reviewer_sees_what_a_change_to_xtag_lets_through(new_page, site):
    grammar = xtag_with_csli(site)
    author, reviewer = new_page(), new_page()
    join(author, site.api("POST", f"{routes(grammar)}invitations/", {"role": "author"})["link"])
    remove_object_case(author, grammar)
    submit(author, "Simplify transitives")
    expect(button(author, "Merge…")).to_be_disabled()

    reviewer.goto("/")
    inbox = reviewer.get_by_role("list", name="Waiting for you")
    inbox.get_by_role("link", name="Simplify transitives").click()
    edited = reviewer.get_by_role("article", name="Tree αnx0Vnx1")
    expect(edited.locator(".text-diff [data-change=removed]")).to_have_text(f"−{OBJECT_CASE}")
    entry = reviewer.get_by_role("article", name="Entry αnx0Vnx1")
    expect(entry.locator(".avm-value[data-change=removed]")).to_contain_text("acc")
    sentence = reviewer.get_by_role("article", name="Sentence *She hired he.")
    expect(sentence).to_contain_text("starred, now parsed", timeout=RUNS_MS)
    button(sentence, "Derivations").click()
    expect(sentence.get_by_role("figure", name="Added")).to_contain_text("αnx0Vnx1hired")
    button(sentence, "Comment").click()
    reviewer.keyboard.type("Objects are accusative.")
    button(reviewer, "Post").click()
    confirm(reviewer, "Request changes…", "Request changes")
    check_screen(reviewer, "review-xtag")

    expect(author.locator(".view-bar")).to_contain_text("changes requested")
    author.get_by_role("button", name="Notifications, 2 new").click()
    check_screen(author, "notifications")
    author.get_by_role("menuitem", name="requested changes").click()
    expect(button(author, "Notifications")).to_be_visible()
    thread = author.get_by_role("article", name="Thread on *She hired he.")
    expect(thread).to_contain_text("Objects are accusative.")
    button(thread, "Resolve").click()
    author.get_by_role("article", name="Tree αnx0Vnx1").get_by_role("link", name="Open").click()
    add_equation(author, f"; Objects are accusative.\n{OBJECT_CASE}")
    save(author)
    visit(author, "Parse")
    parse(author, "She hired he.", "No parse")

    expect(part(reviewer, "HPSG entries and types")).to_contain_text("No entry or type changed.")
    expect(reviewer.get_by_text("stale", exact=True)).to_be_visible()
    confirm(reviewer, "Approve…", "Approve")
    confirm(reviewer, "Merge…", "Make it")
    expect(reviewer.get_by_text("merged as revision 2")).to_be_visible()
    merged = stored_tree(site, grammar, TREE)["tree"]["equations"]
    assert merged.rstrip().endswith(f"; Objects are accusative.\n{OBJECT_CASE}")
    # Its last run would otherwise hold up the tests that follow.
    site.api("DELETE", routes(grammar))


def edit_object_case(site, grammar, to, message=None):
    """Change the case of the object through the API, and with a `message` make a revision."""
    row = stored_tree(site, grammar, TREE)
    equations = row["tree"]["equations"].replace(OBJECT_CASE, f"NP_1.t:<case> = {to}")
    at = f"{routes(grammar)}at/{grammar.split('/')[3]}/"
    body = {"tree": row["tree"] | {"equations": equations}}
    site.api("PUT", f"{at}trees/{row['id']}/", body, **{"If-Match": row["etag"]})
    if message:
        site.api("POST", f"{at}commit/", {"message": message})


def test_revisions_are_compared_and_one_is_reverted(page, site, sample):
    edit_object_case(site, sample, "nom", "Make objects nominative")
    page.goto(f"{sample}/changes/compare")
    expect(page.get_by_role("article", name="Entry αnx0Vnx1")).to_contain_text("acc→nom")
    lost = page.get_by_role("article", name="Sentence She likes him.")
    button(lost, "Derivations").click()
    expect(lost.get_by_role("figure", name="Removed")).to_contain_text("αnx0Vnx1likes")
    check_screen(page, "compare")
    button(lost, "αNXN").click()
    expect(part(page, "What was edited")).to_contain_text("This tree itself was not edited.")
    expect(part(page, "HPSG entries and types").get_by_role("article")).to_have_count(0)
    lost.get_by_role("link", name="Why not?").click()
    expect(verdict(page)).to_have_text("No parse")
    expect(page.get_by_role("region", name="Explanation")).to_contain_text("case")

    visit(page, "Changes")
    button(page, "More actions").click()
    page.get_by_role("menuitem", name="Revert revision 2").click()
    confirm(page, "Make a revision…", "Make it")
    page.goto(f"{sample}/changes/compare?base=r1")
    expect(page.get_by_role("combobox", name="After")).to_have_value("r3")
    expect(part(page, "What was edited")).to_contain_text("Nothing that changes the meaning.")
    expect(part(page, "Suites")).to_contain_text("No sentence changed.")
    check_screen(page, "compare-empty")


def test_a_true_conflict_is_resolved_by_writing_the_tree(page, site, sample):
    other = site.api("POST", f"{routes(sample)}drafts/", {"name": "Other"})["id"]
    edit_object_case(site, sample, "acc/gen")
    edit_object_case(site, sample.replace("work", f"d{other}"), "acc/dat", "Allow datives")
    page.goto(f"{sample}/changes")
    page.get_by_role("link", name="Resolve the conflicts").click()
    conflict = page.get_by_role("article", name="Conflict in αnx0Vnx1")
    expect(conflict.get_by_role("figure", name="The draft")).to_contain_text("acc/gen")
    expect(conflict.get_by_role("figure", name="Revision 2")).to_contain_text("acc/dat")
    expect(button(page, "Bring the draft up to date")).to_be_disabled()
    conflict.get_by_text("Write it").click()
    conflict.locator(".cm-line", has_text="acc/gen").click()
    page.keyboard.press("End")
    page.keyboard.insert_text("/dat")
    check_screen(page, "conflicts")
    button(page, "Bring the draft up to date").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Draft on revision 2")
    assert "<case> = acc/gen/dat" in stored_tree(site, sample, TREE)["tree"]["equations"]


def test_an_uploaded_version_opens_a_draft_of_its_differences(page, site, sample):
    edit_object_case(site, sample, "nom", "Make objects nominative")
    page.goto(f"{sample}/changes")
    button(page, "More actions").click()
    page.get_by_role("menuitem", name="Import a version").click()
    archive = {"name": "v.zip", "mimeType": "application/zip", "buffer": zipped(samples.GRAMMAR)}
    page.locator("input[type=file]").set_input_files(archive)
    expect(page).to_have_url(re.compile(r"/d\d+/changes$"))
    expect(page.locator(".text-diff [data-change=added]")).to_contain_text(OBJECT_CASE)
    draft = page.url.removeprefix(site.url).removesuffix("/changes")
    assert stored(site, draft, "")["changes"] == 1
