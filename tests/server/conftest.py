"""The server's tests are clients of a running site, and most run on both set-ups."""

from email import message_from_bytes, policy

import pytest
from aiosmtpd.controller import Controller

from tests.server.client import Client
from tests.support import servers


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


class Mailbox(list):
    """The messages that a mail server of our own has received."""

    async def handle_DATA(self, server, session, envelope):
        self.append(message_from_bytes(envelope.content, policy=policy.default))
        return "250 OK"

    def next_to(self, address):
        found = servers.eventually(lambda: [each for each in self if each["To"] == address])
        self.remove(found[0])
        return found[0]


@pytest.fixture(scope="package")
def mailbox():
    messages = Mailbox()
    smtp = Controller(messages, "127.0.0.1", servers.free_port(), ready_timeout=60)
    smtp.start()
    messages.url = f"smtp://127.0.0.1:{smtp.port}"
    yield messages
    smtp.stop()


@pytest.fixture(scope="package", params=["embedded", "hosted"])
def server(request, tmp_path_factory, web_dir, mailbox):
    variables = {"RENTAL_WEB_DIR": str(web_dir), "RENTAL_EMAIL_URL": mailbox.url}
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
