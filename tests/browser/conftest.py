"""Browser tests run against one `rental serve`, which serves the front end as it was last built."""

import pytest

from tests.support.browser import chromium, signed_in_page, trespasses
from tests.support.mail import mail_server
from tests.support.servers import embedded
from tests.support.shared import XTAG
from tests.support.site import Site


@pytest.fixture(scope="session")
def mailbox():
    with mail_server() as messages:
        yield messages


@pytest.fixture(scope="session")
def site(tmp_path_factory, mailbox):
    with embedded(tmp_path_factory.mktemp("site"), RENTAL_EMAIL_URL=mailbox.url) as server:
        yield Site(server.link)


# Playwright keeps an event loop running, within which Django's tests could not use the database.
@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def new_page(browser, site):
    """Opens signed-in windows that share no storage.

    An uncaught error in one fails the test, as does a breach of the content security policy or a
    request to another origin.
    """
    pages, errors = [], []

    def open_one():
        pages.append(signed_in_page(browser, site))
        pages[-1].on("pageerror", lambda error: errors.append(error.stack or error.message))
        return pages[-1]

    yield open_one
    for page in pages:
        page.context.close()
    assert errors + trespasses() == []


@pytest.fixture
def page(new_page):
    return new_page()


@pytest.fixture
def sample(site):
    """Where the views of a new copy of the sample grammar begin: `f"{sample}/trees"`."""
    return f"/g/{site.new_grammar('sample')}/work"


@pytest.fixture
def empty(site):
    return f"/g/{site.new_grammar('empty')}/work"


@pytest.fixture(scope="session")
def xtag(site):
    """One XTAG for all tests, which must leave it as it is. They need `needs_shared`."""
    return f"/g/{site.import_grammar(XTAG)}/work"
