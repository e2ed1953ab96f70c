"""The server's tests are clients of a running site, and each runs on both set-ups."""

import pytest

from tests.server.client import Client
from tests.support import servers


@pytest.fixture(scope="package")
def web_dir(tmp_path_factory):
    folder = tmp_path_factory.mktemp("web")
    (folder / "index.html").write_text("<title>The page</title>")
    (folder / "assets").mkdir()
    (folder / "assets" / "main-1a2b.js").write_text("start()")
    return folder


@pytest.fixture(scope="package", params=["embedded", "hosted"])
def server(request, tmp_path_factory, web_dir):
    start = getattr(servers, request.param)
    with start(tmp_path_factory.mktemp(request.param), RENTAL_WEB_DIR=str(web_dir)) as running:
        yield running


@pytest.fixture(scope="package")
def author(server):
    return Client(server.link)


@pytest.fixture(scope="package")
def stranger(server):
    return Client(server.output("rental", "user", "add", "stranger"))


@pytest.fixture
def grammar(author):
    """A new copy of the sample grammar, at the ref `work`."""
    return author.new_grammar()


@pytest.fixture(scope="package")
def untouched(author):
    """One copy of the sample grammar for all the tests that only read."""
    return author.new_grammar()
