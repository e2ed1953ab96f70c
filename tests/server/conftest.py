"""The server's tests are clients of a running site, and most run on both set-ups."""

import pytest

from tests.server.client import Client
from tests.support import servers
from tests.support.mail import mail_server


def pytest_configure(config):
    config.addinivalue_line("markers", "one_set_up: the database and the broker play no part")


def pytest_collection_modifyitems(items):
    items[:] = [
        item
        for item in items
        if not (
            item.get_closest_marker("one_set_up") and item.callspec.params["server"] == "hosted"
        )
    ]


@pytest.fixture(scope="package")
def web_dir(tmp_path_factory):
    folder = tmp_path_factory.mktemp("web")
    (folder / "index.html").write_text("<title>The page</title>")
    (folder / "assets").mkdir()
    (folder / "assets" / "main-1a2b.js").write_text("start()")
    return folder


@pytest.fixture(scope="package")
def mailbox():
    with mail_server() as messages:
        yield messages


@pytest.fixture(scope="package", params=["embedded", "hosted"])
def server(request, tmp_path_factory, web_dir, mailbox):
    variables = {"RENTAL_WEB_DIR": str(web_dir), "RENTAL_EMAIL_URL": mailbox.url}
    variables["RENTAL_LOG_LEVEL"] = "info"
    start = getattr(servers, request.param)
    with start(tmp_path_factory.mktemp(request.param), **variables) as running:
        yield running


@pytest.fixture(scope="package")
def author(server):
    return Client(server.link)


@pytest.fixture(scope="package")
def stranger(server):
    return Client(server.output("rental", "user", "add", "stranger"))


@pytest.fixture(scope="package")
def colleague(author):
    """A second user, whom a test can `invite`."""
    return author.new_grammar("empty").sign_up("viewer", name="colleague")


@pytest.fixture
def grammar(author):
    """A new copy of the sample grammar, at the ref `work`."""
    return author.new_grammar()


@pytest.fixture(scope="package")
def untouched(author):
    """One copy of the sample grammar for all the tests that only read."""
    return author.new_grammar()
