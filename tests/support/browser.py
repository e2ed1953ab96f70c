"""Chromium on the workbench: its windows, screenshots and accessibility checks."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

from tests.support.shared import PROJECT

AXE = PROJECT / "frontend" / "node_modules" / "axe-core" / "axe.min.js"
SCREENSHOTS = PROJECT / "test-results"
WINDOWS = {1280: 800, 1920: 1080}
PATIENCE_MS = 60_000

_trespasses = []


@contextmanager
def chromium():
    """The system's Chromium, or else the one that `playwright install` fetched."""
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        path = shutil.which("chromium") or shutil.which("chromium-browser")
        with playwright.chromium.launch(executable_path=path) as browser:
            yield browser
    assert trespasses() == []


def trespasses():
    """What any window has tried, since the last call, against the policy or at another origin."""
    found, _trespasses[:] = _trespasses[:], []
    return found


def _watch(context, origin):
    def on_message(message):
        if "Content Security Policy" in message.text:
            _trespasses.append(f"{message.text} ({message.location['url']})")

    def on_request(request):
        if not request.url.removeprefix("blob:").startswith(f"{origin}/"):
            _trespasses.append(f"a request to {request.url}")

    context.on("console", on_message)
    context.on("request", on_request)


def signed_in_page(browser, site, width=1280, **options):
    """A window with storage of its own, as a second browser would have."""
    viewport = {"width": width, "height": WINDOWS[width]}
    context = browser.new_context(base_url=site.url, viewport=viewport, **options)
    context.set_default_timeout(PATIENCE_MS)
    _watch(context, site.url)
    context.add_cookies([{"name": n, "value": v, "url": site.url} for n, v in site.cookies.items()])
    return context.new_page()


def settle(page):
    """Wait until nothing on the page says that it is loading."""
    expect(page.locator(".state-loading, [aria-busy=true]")).to_have_count(0)
    page.evaluate("document.fonts.ready.then(() => {})")


def serious_violations(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(f"() => {{ {AXE.read_text(encoding='utf-8')} }}")
    found = page.evaluate("axe.run({resultTypes: ['violations']}).then(all => all.violations)")
    return [
        f"{violation['id']}: {node['html'][:200]}\n{node['failureSummary']}"
        for violation in found
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"][:3]
    ]


def check_screen(page, name):
    """Save a screenshot in test-results/, and fail on a serious finding of axe.

    With RENTAL_ALL_SCREENS set, do so at each width, in light and in dark.
    """
    looks = [(page.viewport_size["width"], "light")]
    if os.environ.get("RENTAL_ALL_SCREENS"):
        looks = [(width, scheme) for width in WINDOWS for scheme in ("light", "dark")]
    size = page.viewport_size
    for width, scheme in looks:
        page.set_viewport_size({"width": width, "height": WINDOWS[width]})
        page.emulate_media(color_scheme=scheme)
        expect(page.locator("html")).to_have_attribute("data-mantine-color-scheme", scheme)
        settle(page)
        page.screenshot(path=SCREENSHOTS / f"{name}-{width}-{scheme}.png", animations="disabled")
        if width == size["width"]:
            violations = serious_violations(page)
            assert not violations, "\n\n".join(violations)
    page.set_viewport_size(size)
    page.emulate_media(color_scheme="light")
