"""What the site keeps of its secrets, and what it lets a browser do."""

import re
from hashlib import sha256
from pathlib import Path

import pytest

from tests.server.client import PASSWORD, Client

pytestmark = pytest.mark.one_set_up


def test_no_secret_is_stored_or_logged_as_it_is(server, author, colleague):
    grammar, visitor = author.new_grammar("empty"), Client(url=author.url)
    token = author.post("/tokens/", {"name": "Script"})["secret"]
    invitation = grammar.invitation("viewer")
    link = server.output("rental", "user", "link", "colleague")
    secrets = [token, invitation, link.split("/")[-2]]
    folder = Path(server.environment["RENTAL_DATA_DIR"])

    def stored():
        return b"".join(path.read_bytes() for path in folder.glob("rental.sqlite3*"))

    for secret in secrets:
        assert sha256(secret.encode()).hexdigest().encode() in stored()
    visitor.http.get(f"/join/{invitation}")
    visitor.post("/join/preview/", {"token": invitation})
    visitor.post("/session/", {"name": PASSWORD, "password": "in the wrong field"}, 400)
    assert visitor.http.get(link).headers["Location"] == "/"
    assert visitor.http.get("/api/v1/grammars/", headers={"Authorization": f"Bearer {token}"})
    log = server.log.read_bytes()
    assert b"GET /sign-in/" in log
    for secret in (*secrets, PASSWORD):
        assert secret.encode() not in stored() + log


def test_the_session_s_cookie_is_hidden_from_scripts_and_other_sites(server, author, colleague):
    link = server.output("rental", "user", "link", "colleague")
    cookies = Client(url=author.url).http.get(link).headers.get_list("Set-Cookie")
    [session] = (each for each in cookies if each.startswith("rental-"))
    assert {"HttpOnly", "SameSite=Lax"} <= set(session.split("; "))


def policy_of(reply):
    parts = map(str.split, reply.headers["Content-Security-Policy"].split(";"))
    return {name: set(sources) for name, *sources in parts}


def test_only_the_page_may_load_anything_and_only_from_the_site(author):
    names = ("default-src", "base-uri", "form-action", "frame-ancestors")
    closed = {name: {"'none'"} for name in names}
    for path in ("/api/v1/grammars/", "/api/v1/nothing/", "/assets/gone.js", "/health/live"):
        reply = author.http.get(path)
        assert policy_of(reply) == closed, path
        assert reply.headers["X-Content-Type-Options"] == "nosniff"

    first, second = (policy_of(author.http.get(path)) for path in ("/", "/index.html"))
    [nonce] = first.pop("style-src") - {"'self'"}
    assert re.fullmatch("'nonce-[0-9a-f]{32}'", nonce)
    assert nonce not in second["style-src"]
    own = {name: {"'self'"} for name in ("script-src", "connect-src", "font-src")}
    assert first == closed | own | {"img-src": {"'self'", "data:"}}
