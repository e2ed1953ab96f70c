"""What the members of a team do, again and again."""

import uuid

from playwright.sync_api import expect

from rental.formats import suites
from tests.browser.steps import button, equations, open_tree, save
from tests.support.shared import SHARED, XTAG

PASSWORD = "a long enough password"
OBJECT_CASE = "NP_1.t:<case> = acc"


def routes(grammar):
    """Where the API's routes begin for the grammar whose views begin at `grammar`."""
    return f"grammars/{grammar.split('/')[2]}/"


def xtag_with_csli(site):
    grammar = f"/g/{site.import_grammar(XTAG)}/work"
    items = suites.load(SHARED / "suites" / "csli")
    text = "\n".join("*" * item.starred + item.text for item in items)
    site.api("POST", f"{routes(grammar)}suites/", {"name": "CSLI", "text": text})
    return grammar


def join(page, link):
    """Follow an invitation as a newcomer, and give the name of the new account."""
    name = f"kim-{uuid.uuid4().hex[:4]}"
    page.context.clear_cookies()
    page.goto(link)
    page.get_by_label("Name").fill(name)
    page.get_by_label("Password").fill(PASSWORD)
    button(page, "Make an account and join").click()
    expect(page.get_by_role("navigation", name="Views")).to_be_visible()
    return name


def remove_object_case(page, grammar):
    open_tree(page, grammar, "alphanx0Vnx1")
    equations(page).press("Control+End")
    page.locator(".cm-line", has_text=OBJECT_CASE).click()
    page.keyboard.press("End")
    page.keyboard.press("Shift+Home")
    page.keyboard.press("Delete")
    save(page)


def submit(page, title):
    page.get_by_role("link", name="Changes", exact=True).click()
    button(page, "Submit for review…").click()
    page.get_by_role("textbox", name="Title").fill(title)
    button(page, "Submit").click()


def confirm(page, opener, action):
    button(page, opener).click()
    button(page.get_by_role("dialog"), action).click()
    expect(page.get_by_role("dialog")).to_have_count(0)


def part(page, title):
    return page.get_by_role("region", name=title, exact=True)
