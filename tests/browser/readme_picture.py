"""`python -m tests.browser.readme_picture` makes docs/images/workbench.png anew."""

from tests.browser.steps import entries, node, open_tree
from tests.support.browser import chromium, settle, signed_in_page
from tests.support.shared import PROJECT
from tests.support.site import scratch_site


def main():
    with scratch_site() as site, chromium() as browser:
        [sample] = site.api("GET", "grammars/")["results"]
        page = signed_in_page(browser, site, device_scale_factor=1.5)
        page.set_viewport_size({"width": 1440, "height": 900})
        open_tree(page, f"/g/{sample['id']}/work", "alphanx1Vbynx0")
        node(page, "NP_1").click()
        entries(page).locator("[data-arg='0']").first.hover(position={"x": 4, "y": 4})
        settle(page)
        page.screenshot(path=PROJECT / "docs" / "images" / "workbench.png", animations="disabled")


if __name__ == "__main__":
    main()
