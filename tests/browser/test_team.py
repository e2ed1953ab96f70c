"""Joining a grammar, what a role allows, and one's own account."""

from playwright.sync_api import expect

from tests.browser.reviewing import PASSWORD, confirm, join, part, routes
from tests.browser.steps import button, open_tree
from tests.support.browser import check_screen


def test_a_viewer_is_invited_promoted_and_removed(new_page, site, sample):
    owner, guest = new_page(), new_page()
    owner.goto(f"{sample}/team")
    owner.get_by_role("combobox", name="Role to invite as").select_option("viewer")
    button(owner, "Make a link").click()
    link = owner.get_by_role("textbox", name="Invitation link").input_value()
    check_screen(owner, "team")
    name = join(guest, link)
    open_tree(guest, sample, "alphanx0V")
    expect(button(guest, "Save")).to_have_count(0)

    owner.get_by_role("combobox", name=f"Role of {name}").select_option("author")
    expect(part(owner, "Activity")).to_contain_text(f"gave {name} the role author")
    guest.reload()
    expect(button(guest, "Save")).to_be_visible()

    owner.get_by_label("Approvals that a merge needs").select_option("2")
    button(owner, "Archive").click()
    expect(button(owner, "Reopen")).to_be_visible()
    assert site.api("GET", routes(sample)).items() >= {"approvals": 2, "archived": True}.items()

    confirm(owner, "Remove…", "Remove")
    guest.reload()
    expect(guest.get_by_role("alert")).to_contain_text("there is no such grammar")


def test_a_member_signs_in_by_password_and_revokes_a_token(page, site, empty):
    link = site.api("POST", f"{routes(empty)}invitations/", {"role": "author"})["link"]
    name = join(page, link)
    button(page, "Account").click()
    page.get_by_role("menuitem", name="Sign out").click()
    expect(page.get_by_text("rental user link NAME")).to_be_visible()
    page.goto("/account")
    page.get_by_label("Name").fill(name)
    page.get_by_label("Password").fill("not the password")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_be_visible()
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")

    button(page, "New token…").click()
    page.get_by_role("dialog").get_by_role("textbox").fill("nightly")
    page.keyboard.press("Enter")
    token = page.get_by_role("textbox", name="Token").input_value()
    check_screen(page, "account")
    grammar = f"{site.url}/api/v1/{routes(empty)}"
    headers = {"Authorization": f"Bearer {token}"}
    assert page.request.get(grammar, headers=headers).status == 200
    button(page, "Revoke").click()
    expect(part(page, "API tokens")).not_to_contain_text("nightly")
    assert page.request.get(grammar, headers=headers).status == 401
