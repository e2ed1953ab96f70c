from playwright.sync_api import expect

from tests.server.test_jobs import ENDLESS
from tests.support.browser import check_screen


def test_an_owner_sees_workers_queues_and_a_run(page, site):
    grammar = site.new_grammar("sample", "Under observation")
    suite = {"name": "Endless", "text": f"{ENDLESS}\n" * 150, "seconds": 600}
    run = {"suite": site.api("POST", f"grammars/{grammar}/suites/", suite)["id"], "verify": True}
    job = site.api("POST", f"grammars/{grammar}/runs/", run)["job"]
    jobs = page.get_by_role("region", name="Jobs in your grammars")
    try:
        page.goto("/")
        page.get_by_role("button", name="Account").click()
        page.get_by_role("menuitem", name="Workers and queues").click()
        expect(page.get_by_text("Every queue has a worker, and beat is running.")).to_be_visible()
        expect(jobs.get_by_role("row", name=f"run {job['id']} ")).to_contain_text("0 of 150")
        check_screen(page, "status")
    finally:
        site.api("POST", f"jobs/{job['id']}/cancel/")
    expect(jobs.get_by_role("link", name="Under observation")).to_have_count(0)

    status = site.api("GET", "status/")
    status["queues"][1]["processes"], status["broker"] = 0, False
    status["workers"][0] |= {"alive": False, "silent": 400}
    page.route("**/api/v1/status/", lambda route: route.fulfill(json=status))
    for fault in ("The broker does not answer", "No worker serves", "Beat is silent", "for 7 min"):
        expect(page.get_by_text(fault)).to_be_visible()
    check_screen(page, "status-faults")
