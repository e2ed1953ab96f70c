"""`python -m tests.browser.review_times`: how long a review of XTAG takes to show, in Chromium.

With `--base-run`, the suite has been run on the base before.
"""

import os
import sys
import time

from tests.browser.reviewing import part, remove_object_case, routes, xtag_with_csli
from tests.browser.steps import button
from tests.support.browser import chromium, settle, signed_in_page
from tests.support.site import scratch_site

LONGEST_MS = 900_000


def main():
    with scratch_site() as site, chromium() as browser:
        page = signed_in_page(browser, site)
        grammar = xtag_with_csli(site)
        if "--base-run" in sys.argv:
            [suite] = site.api("GET", f"{routes(grammar)}suites/")["results"]
            site.finish(site.api("POST", f"{routes(grammar)}runs/", {"suite": suite["id"]})["job"])
        remove_object_case(page, grammar)
        settle(page)
        page.get_by_role("link", name="Changes", exact=True).click()
        button(page, "Submit for review…").click()
        page.get_by_role("textbox", name="Title").fill("Simplify transitives")
        began = time.perf_counter()
        button(page, "Submit").click()
        awaited = {
            "the edited tree": part(page, "What was edited").get_by_role("article"),
            "the changed entry": page.get_by_role("article", name="Entry αnx0Vnx1"),
            "*She hired he.": page.get_by_role("article", name="Sentence *She hired he."),
            "the whole suite": part(page, "Suite CSLI").get_by_text("sentences compared"),
        }
        for label, shown in awaited.items():
            shown.wait_for(timeout=LONGEST_MS)
            print(f"{label}: {time.perf_counter() - began:.1f} s")
    print(f"load average: {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")


if __name__ == "__main__":
    main()
