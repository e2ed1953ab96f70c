"""Resetting a forgotten password, and changing one."""

import re

from playwright.sync_api import expect

from tests.browser.reviewing import PASSWORD, join, routes
from tests.browser.steps import button
from tests.support.browser import check_screen

CHANGED, RESET = "another long password", "the third long password"


def sign_in(page, name, password):
    page.get_by_label("Name").fill(name)
    page.get_by_label("Password").fill(password)
    button(page, "Sign in").click()


def test_a_password_is_changed_and_then_reset_by_email(new_page, site, empty, mailbox):
    page, other = new_page(), new_page()
    link = site.api("POST", f"{routes(empty)}invitations/", {"role": "author"})["link"]
    name = join(page, link)
    page.goto("/account")
    page.get_by_label("Email address").fill(f"{name}@example.org")
    for new, present, refusal in (
        (CHANGED, "not the password", "the present password is wrong"),
        ("short", PASSWORD, "at least 10 characters"),
    ):
        page.get_by_label("New password").fill(new)
        page.get_by_label("Present password").fill(present)
        button(page, "Save").click()
        expect(page.get_by_role("alert")).to_contain_text(refusal)
    check_screen(page, "password-refused")
    page.get_by_label("New password").fill(CHANGED)
    button(page, "Save").click()
    expect(page.get_by_role("status")).to_have_text("Saved.")
    expect(page.get_by_label("New password")).to_be_empty()

    other.context.clear_cookies()
    other.goto("/account")
    sign_in(other, name, PASSWORD)
    expect(other.get_by_role("alert")).to_contain_text("the name or the password is wrong")
    button(other, "Forgot your password?").click()
    expect(other.get_by_role("alert")).to_have_count(0)
    other.get_by_label("Name or email address").fill(name)
    other.keyboard.press("Enter")
    expect(other.get_by_role("status")).to_contain_text("a link is on its way")
    check_screen(other, "password-reset")
    link = re.search(r"http\S+", mailbox.next_to(f"{name}@example.org").get_content())[0]
    other.goto(link)
    expect(other.get_by_label("New password")).to_be_focused()
    expect(other.get_by_label("Present password")).to_have_count(0)
    check_screen(other, "password-new")
    other.keyboard.type(RESET)
    other.keyboard.press("Enter")
    expect(other.get_by_label("Present password")).to_be_visible()

    page.goto(link)
    expect(page.get_by_text("That link has been used or has expired.")).to_be_visible()
    sign_in(page, name, RESET)
    expect(button(page, "Account")).to_be_visible()
