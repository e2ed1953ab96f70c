"""A grammar with agreement, built from an empty one as the tutorial says."""

from playwright.sync_api import expect

from tests.browser.forms import figure, parse, visit
from tests.browser.tutorial import AGREEMENT, build_tiny
from tests.support.browser import check_screen


def test_a_grammar_with_agreement_is_built_from_nothing_and_parses(page):
    build_tiny(page, lambda name: check_screen(page, f"tutorial-{name}"))
    explanation = page.get_by_role("region", name="Explanation")
    expect(explanation.locator(".clash-value")).to_have_text(["sing", "plur"])
    expect(explanation.get_by_role("link", name=AGREEMENT).first).to_be_visible()

    parse(page, "dogs sleeps", "No parse")
    parse(page, "Kim sleeps", "1 derivation")
    parse(page, "Dogs sleep", "1 derivation")
    derived = figure(page, "Derived tree")
    expect(derived.locator(".tree-label")).to_have_text(
        ["S", "NP", "N", "dogs", "VP", "V", "sleep"]
    )
    derived.get_by_role("treeitem", name="NP").click()
    expect(page.get_by_role("figure", name="Features of NP")).to_contain_text("plur")

    visit(page, "Problems")
    expect(page.get_by_text("No problems")).to_be_visible()
