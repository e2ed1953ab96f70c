import re
from itertools import pairwise

import pytest

from tests.server.client import SCHEMA, Client

ROUTES = [(method.upper(), path) for path, methods in SCHEMA["paths"].items() for method in methods]
OPEN_TO_ALL = re.compile("/api/v1/(session|join|account/password-reset)/")
OF_A_GRAMMAR = re.compile(r"/api/v1/(grammars|jobs)/\{")
QUESTIONS = re.compile(".*/(preview|combined|parse|explain|sentence|exports|conversions)/")


@pytest.fixture
def real_paths(grammar):
    """Every route, with the ids of things that exist."""
    tree = grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="Changed")
    suite = grammar.list(f"{grammar.home}suites/")[0]["id"]
    run = grammar.post(f"{grammar.home}runs/", {"suite": suite})
    ids = {"changes": tree["id"], "edits": 1, "suites": suite, "runs": run["id"]}
    ids |= {"grammars": grammar.id, "at": "work", "jobs": run["job"]["id"]}
    review = grammar.post("submit/", {"title": "Changed"})["id"]
    comment = {"subject": "review", "text": "Why?"}
    thread = grammar.post(f"{grammar.home}reviews/{review}/threads/", comment)["id"]
    ids |= {"reviews": review, "threads": thread, "members": grammar.get("/session/")["user"]["id"]}
    for table in ("families", "trees", "templates", "entries", "defaults", "forms"):
        ids[table] = grammar.list(f"{table}/", limit=1)[0]["id"]

    def filled(path):
        parts = pairwise(path.removeprefix("/api/v1").split("/"))
        return "".join(f"/{ids.get(before, 1) if '{' in part else part}" for before, part in parts)

    return {path: filled(path) for _, path in ROUTES}


def test_every_route_refuses_strangers_and_those_not_signed_in(grammar, stranger, real_paths):
    nobody, before = Client(url=grammar.url), grammar.get("")
    for method, path in ROUTES:
        if not OPEN_TO_ALL.match(path):
            nobody.call(method, real_paths[path], status=401)
        if OF_A_GRAMMAR.match(path):
            refusal = stranger.call(method, real_paths[path], status=404)
            assert re.fullmatch("there is no such (grammar|job)", refusal["message"]), path
    assert grammar.get("") == before
    assert stranger.list("/grammars/") == stranger.list("/jobs/") == []


def test_a_viewer_reads_every_route_and_writes_to_none(grammar, colleague, real_paths):
    viewer, before = grammar.invite(colleague, "viewer"), grammar.get("")
    for method, path in ROUTES:
        if OF_A_GRAMMAR.match(path) and "/invitations/" not in path:
            status = viewer.send(method, real_paths[path]).status_code
            assert (status != 403) == bool(method == "GET" or QUESTIONS.match(path)), (method, path)
    viewer.get(f"{grammar.home}invitations/", 403)
    assert grammar.get("") == before


def test_no_route_fails_on_a_request_that_lacks_everything(grammar, real_paths):
    for method, path in sorted(ROUTES, key=lambda route: (route[0] == "DELETE", -len(route[1]))):
        if not OPEN_TO_ALL.match(path):
            for body in ({}, []):
                assert grammar.send(method, real_paths[path], body).status_code < 500, path


def test_ids_of_another_grammar_reveal_nothing(grammar, author):
    other = author.new_grammar("empty")
    tree = grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="Changed")
    suite = grammar.list(f"{grammar.home}suites/")[0]["id"]
    other.get(f"trees/{tree['id']}/", 404)
    other.get(f"trees/{tree['id']}/history/", 404)
    other.at(f"d{grammar.get('')['draft']['id']}").get("", 404)
    other.get(f"{other.home}suites/{suite}/", 404)
    other.post(f"{other.home}runs/", {"suite": suite}, 404)


def test_a_link_signs_in_once_and_signing_out_ends_it(server):
    link = server.output("rental", "user", "add", "visitor")
    first, second = Client(link), Client(link)
    assert first.get("/session/")["user"]["name"] == "visitor"
    assert second.get("/session/")["user"] is None
    assert second.http.get(link).headers["Location"] == "/?sign-in=expired"
    first.call("DELETE", "/session/")
    first.get("/grammars/", 401)
    assert Client(server.output("rental", "user", "link", "visitor")).list("/grammars/") == []


def test_a_write_needs_the_csrf_token(author):
    reply = author.http.post("/api/v1/grammars/", json={"name": "No token"})
    assert reply.status_code == 403
    assert "No token" not in author.names("/grammars/")
