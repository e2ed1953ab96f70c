"""What a user does in the tables and on the parse page, again and again."""

import re

from playwright.sync_api import expect

from tests.browser.steps import button
from tests.support.browser import settle


def visit(page, view):
    page.get_by_role("navigation", name="Views").get_by_role("link", name=view).click()


def field(page, name):
    named = {"name": name, "exact": True}
    return page.get_by_role("textbox", **named).or_(page.get_by_role("combobox", **named))


def rows(page):
    return page.get_by_role("grid").locator("tbody tr")


def add_row(page, noun, fields):
    """Add a row to the open table. A list is typed name by name."""
    button(page, f"New {noun}").click()
    expect(page.get_by_role("heading", name=f"New {noun}")).to_be_visible()
    for name, value in fields.items():
        if isinstance(value, str):
            field(page, name).fill(value)
        else:
            field(page, name).press_sequentially("".join(f"{each}\n" for each in value))
            field(page, name).blur()
    button(page, "Add").click()
    expect(button(page, "Saved")).to_be_visible()


def save_row(page):
    button(page, "Save").click()
    expect(button(page, "Saved")).to_be_visible()


def verdict(page):
    return page.locator(".verdict")


def parse(page, sentence, expected):
    field(page, "Sentence").fill(sentence)
    page.keyboard.press("Enter")
    expect(page).to_have_title(re.compile(f"^{re.escape(sentence)} ·"))
    settle(page)
    expect(verdict(page)).to_have_text(expected)


def figure(page, name):
    return page.get_by_role("tree", name=name)
