"""What a user does in the tree editor, again and again."""

import re

from playwright.sync_api import expect

from tests.support.browser import settle


def button(within, name):
    return within.get_by_role("button", name=name, exact=True)


def drawing(page):
    return page.get_by_role("tree", name=re.compile("^Tree "))


def node(page, name):
    return drawing(page).get_by_role("treeitem", name=re.compile(f"^{re.escape(name)},"))


def equations(page):
    return page.get_by_role("textbox", name="Equations")


def entries(page):
    return page.get_by_role("region", name="HPSG entries")


def open_tree(page, grammar, name):
    page.goto(f"{grammar}/trees/named?name={name}")
    expect(entries(page).get_by_role("figure").first).to_be_visible()
    settle(page)


def add_equation(page, line):
    equations(page).press("Control+End")
    page.keyboard.insert_text(f"\n{line}")


def save(page):
    page.keyboard.press("Control+s")
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()


def choose(page, subject, action):
    """Take an action from the menu of a tree or a family, and give its dialog."""
    button(page, f"Actions for {subject}").click()
    page.get_by_role("menuitem", name=action).click()
    return page.get_by_role("dialog")


def stored(site, grammar, route):
    """What the API has at a route of the grammar whose views begin at `grammar`."""
    _, _, number, ref = grammar.split("/")
    return site.api("GET", f"grammars/{number}/at/{ref}/{route}")


def stored_tree(site, grammar, name):
    row = stored(site, grammar, f"locate/?kind=tree&name={name}")
    return stored(site, grammar, f"trees/{row['id']}/")
