"""One hosted site for all these tests. After each of them, it is held to the invariants."""

from concurrent.futures import ThreadPoolExecutor

import pytest

pytest.register_assert_rewrite("tests.faults.invariants", "tests.faults.steps")

from tests.faults.hosted import hosted_site  # noqa: E402
from tests.faults.steps import save  # noqa: E402
from tests.support.mail import mail_server  # noqa: E402


@pytest.fixture(scope="package")
def mailbox():
    with mail_server() as messages:
        yield messages


@pytest.fixture(scope="package")
def shared_site(tmp_path_factory, mailbox):
    with hosted_site(tmp_path_factory.mktemp("faults"), RENTAL_EMAIL_URL=mailbox.url) as site:
        yield site


@pytest.fixture
def site(shared_site):
    yield shared_site
    # A test starts again what it has killed, so whatever else has ended did so by itself.
    ended = shared_site.ended()
    shared_site.mend()
    try:
        assert ended == []
        shared_site.invariants.check()
    finally:
        shared_site.clear()


@pytest.fixture
def grammar(site):
    """A new copy of the sample grammar, with a save for the fault to lose."""
    grammar = site.author.new_grammar()
    save(grammar, "Saved before the fault", "alphanx0V")
    return grammar


@pytest.fixture
def meanwhile():
    """Sends a request from another thread, and gives its future."""
    threads = ThreadPoolExecutor()
    yield threads.submit
    threads.shutdown(wait=False)
