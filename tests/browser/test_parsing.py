"""Parsing, explanations, export and suites."""

import re
from xml.etree import ElementTree

from playwright.sync_api import expect

from tests.browser.forms import field, figure, parse, save_row, verdict, visit
from tests.browser.steps import button, equations
from tests.support.browser import check_screen

AMBIGUOUS = "Kim saw the dog near the table."


def saved_texts(page, name):
    """The texts of the SVG file that an export menu saves."""
    button(page, f"Export {name}").first.click()
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="Save as SVG").click()
    svg = ElementTree.parse(download.value.path())
    return ["".join(text.itertext()) for text in svg.iterfind(".//{*}text")]


def test_derivations_are_paged_narrowed_and_stepped_through(page, sample):
    page.goto(f"{sample}/parse")
    parse(page, AMBIGUOUS, "2 derivations")
    check_screen(page, "parse")
    attachment = figure(page, "Derivation tree").get_by_role("treeitem", name="near")
    first = attachment.get_attribute("aria-label")
    button(page, "Next derivation").click()
    expect(attachment).not_to_have_attribute("aria-label", first)

    button(page, "Reject: near takes βnxPnx").click()
    expect(verdict(page)).to_have_text("1 of 2 derivations")
    page.reload()
    expect(attachment).to_contain_text("βvxPnx")
    attachment.hover()
    lit = figure(page, "Derived tree").locator(".tree-node[data-lit] .tree-label")
    expect(lit).to_have_text([re.compile("^VP"), "PP", "P", "near"])

    button(page, "Next step").click()
    expect(page.get_by_role("heading", name="Mother NP Kim")).to_be_visible()
    expect(page.get_by_role("heading", name="Daughter N Kim")).to_be_visible()
    expect(figure(page, "Derived tree").get_by_role("treeitem", selected=True)).to_have_text("NPNP")
    page.keyboard.press(".")
    expect(field(page, "Number of the step")).to_have_value("2")
    page.keyboard.press(",")
    check_screen(page, "parse-step")

    page.get_by_role("link", name="unary").click()
    expect(page.locator(".rules > [aria-current]").get_by_role("heading")).to_have_text("unary")
    check_screen(page, "rules")
    page.get_by_role("link", name="Type hierarchy").click()
    figure(page, "The type sign").get_by_role("treeitem", name="phrase").click()
    inherited = page.get_by_role("table", name="Features of phrase").get_by_role("row", name="SYM")
    expect(inherited.get_by_role("link")).to_have_text(["node", "has-sym"])
    check_screen(page, "types")


def test_a_failing_sentence_is_fixed_by_following_its_explanation(page, sample):
    page.goto(f"{sample}/morphology?q=dogs")
    page.get_by_role("row", name="dogs").click()
    field(page, "Features 1").press("Backspace")
    field(page, "Features 1").press_sequentially("singular\n")
    page.keyboard.press("Escape")
    save_row(page)

    visit(page, "Parse")
    parse(page, "These dogs bark.", "No parse")
    clash = page.get_by_role("article").first
    expect(clash.get_by_role("heading")).to_contain_text("Clash on agr")
    check_screen(page, "explanation")

    source = clash.locator(".clash-values > div", has_text="word form dogs")
    equation = source.get_by_role("link").first
    written = equation.inner_text()
    equation.click()
    expect(equations(page)).to_be_focused()
    assert page.evaluate("getSelection().toString()").strip() == written
    page.go_back()

    source.get_by_role("link", name="dogs").click()
    expect(field(page, "Form")).to_have_value("dogs")
    field(page, "Features 1").press("Backspace")
    field(page, "Features 1").press_sequentially("plural\n")
    page.keyboard.press("Escape")
    save_row(page)
    page.go_back()
    expect(verdict(page)).to_have_text("1 derivation")


def test_what_fits_no_tree_is_shown_in_pieces_with_its_unknown_words(page, sample):
    page.goto(f"{sample}/parse")
    parse(page, "Kim put the blorp on", "No parse")
    expect(page.get_by_role("button", pressed=True)).to_contain_text("Kim put the blorp on NP?")
    check_screen(page, "pieces")
    page.locator(".notice").get_by_role("link", name="blorp").click()
    page.get_by_role("link", name="Add it as a word form").click()
    expect(field(page, "Form")).to_have_value("blorp")


def test_a_limit_is_not_reported_as_no_parse(page, sample):
    def out_of_time(route):
        # The real limit takes a minute to reach.
        answer = route.fetch().json()
        if answer["result"]:
            answer["result"] |= {"limit": "time", "total": None, "count": None, "analyses": []}
        route.fulfill(json=answer)

    page.route("**/at/work/parse/", out_of_time)
    page.goto(f"{sample}/parse")
    parse(page, "Kim sleeps.", "Stopped at the time limit")
    expect(page.get_by_text("does not mean that the sentence has no parse")).to_be_visible()


def test_drawings_and_matrices_are_exported_with_their_text_as_text(page, sample):
    word = "<b>&_%"
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.goto(f"{sample}/parse?tokenized=1")
    parse(page, f"the {word} sleeps", "1 derivation")
    assert word in saved_texts(page, "derived")

    button(page, "Export derived").click()
    page.get_by_role("menuitem", name="Copy as LaTeX (forest)").click()
    expect(page.get_by_text("Copied as LaTeX")).to_be_visible()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert r"[{\textit{\textless{}b\textgreater{}\&\_\%}}]" in copied

    page.get_by_role("tab", name="Features").click()
    texts = saved_texts(page, "Features of S")
    assert texts[texts.index("mode") + 1 :][:2].count("ind") == 1
