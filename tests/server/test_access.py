"""Who may use each route. tests/server/routes.py says so, and these tests walk all of it."""

import re

import pytest

from tests.server import routes
from tests.server.client import Client
from tests.server.routes import ANYONE, AUTHOR, LEVELS, OWNER, REVIEWER, ROUTES, VIEWER, send
from tests.server.scene import personal, scene, user_of

pytestmark = pytest.mark.one_set_up

OF_A_GRAMMAR = re.compile(r".*/\{(grammar|job)\}/")
ABSENT = 999_999_999


@pytest.fixture(scope="module")
def newcomer(author):
    """Makes a user who is a member of no grammar."""

    def sign_up():
        user = author.new_grammar("empty").sign_up("viewer")
        author.call("DELETE", user.home)
        return user

    return sign_up


@pytest.fixture(scope="module")
def bystander(newcomer):
    return newcomer()


@pytest.fixture(scope="module")
def foreign(author, newcomer, bystander):
    """A scene that no test may change. Its rows have higher ids than those of any other."""
    user = newcomer()
    grammar, ids = scene(author, user, bystander, start="sample")
    return grammar, ids | personal(user, author) | {"member": user_of(user)["id"]}, user


def state_of(grammar, ids):
    lists = ("activity/", "drafts/", "members/", "invitations/", "suites/", "runs/", "reviews/")
    paths = ("", *lists, f"reviews/{ids['review']}/threads/", f"at/{ids['draft']}/")
    return [grammar.get(grammar.home + path) for path in paths]


def told(reply):
    return reply.status_code, reply.text


def test_the_table_has_every_route_of_the_url_configuration(author, server):
    listed = server.python("from tests.server.list_routes import main; main()").splitlines()
    known = {re.sub(r"/(\{\w+\}|\d+)(?=/)", "/{}", str(route).split("?")[0]) for route in ROUTES}
    known |= {f"* {path}" for path in routes.NOT_OF_THE_API}
    # HEAD is answered by the code that answers GET.
    served = {line.replace("HEAD ", "GET ") for line in listed}
    assert served == known, "tests/server/routes.py must say who may use each route"


@pytest.mark.parametrize("role", [VIEWER, AUTHOR, REVIEWER, OWNER])
def test_a_role_can_do_what_it_may_and_nothing_more(role, author, newcomer, bystander):
    user = newcomer()
    grammar, ids = scene(author, user, bystander)
    ids |= personal(user, author)
    grammar.patch(f"{grammar.home}members/", user_of(user), role=role)
    allowed = [route for route in ROUTES if LEVELS.index(route.least) <= LEVELS.index(role)]

    before = state_of(grammar, ids)
    for route in ROUTES:
        if route not in allowed:
            assert send(user, route, ids).status_code == 403, str(route)
    if role != OWNER:
        theirs = ids | dict.fromkeys(("draft", "submitted"), ids["theirs"])
        for route in writes_to_a_draft(role):
            reply = send(user, route, theirs | {"own_review": ids["review"]})
            assert reply.status_code == 403, f"{route}, on another's draft"
    assert state_of(grammar, ids) == before

    for route in allowed:
        reply = send(user, route, ids)
        assert reply.is_success, f"{route}: {reply.text}"


def writes_to_a_draft(role):
    harmless = ("/compare/", "/commit/") if role == REVIEWER else ("/compare/",)
    return [
        route
        for route in ROUTES
        if route.least == AUTHOR and re.search("{(draft|submitted|own_review)}", route.path)
        if not any(part in route.path for part in harmless)
    ]


def test_to_a_stranger_the_grammar_does_not_exist(foreign, author, newcomer):
    (grammar, ids, _), stranger = foreign, newcomer()
    before, ids = state_of(grammar, ids), ids | personal(stranger, author)
    grammar_name = grammar.get(grammar.home)["name"]
    assert stranger.list("/grammars/") == stranger.list("/jobs/") == stranger.list("/inbox/") == []
    for route in ROUTES:
        reply = send(stranger, route, ids)
        if OF_A_GRAMMAR.match(route.path):
            if_absent = send(stranger, route, ids | {"grammar": ABSENT, "job": ABSENT})
            assert (reply.status_code, told(reply)) == (404, told(if_absent)), str(route)
        elif route.least == OWNER:
            assert reply.status_code == 403, str(route)
        else:
            assert reply.is_success, f"{route}: {reply.text}"
            assert grammar_name not in reply.text
    assert state_of(grammar, ids) == before


def test_with_no_sign_in_only_the_doors_are_open(foreign, author, bystander):
    (grammar, ids, _), nobody = foreign, Client(url=author.url)
    before, ids = state_of(grammar, ids), ids | personal(bystander, author)
    for path in routes.NOT_OF_THE_API.values():
        for method in ("GET", "POST", "PUT", "PATCH", "DELETE"):
            reply = nobody.http.request(method, path)
            assert reply.status_code < 500, path
            assert grammar.get(grammar.home)["name"] not in reply.text
    for route in ROUTES:
        reply = send(nobody, route, ids)
        assert reply.is_success if route.least == ANYONE else reply.status_code == 401, str(route)
    assert state_of(grammar, ids) == before


def test_an_id_of_another_grammar_is_like_one_that_does_not_exist(
    foreign, author, newcomer, bystander
):
    (other, foreign_ids, _), user = foreign, newcomer()
    grammar, ids = scene(author, user, bystander)
    ids |= personal(user, author)
    grammar.patch(f"{grammar.home}members/", user_of(user), role=OWNER)
    before, tried = state_of(other, foreign_ids), set()
    texts = {"stamp", "user_name", "new_name", "welcome", "newcomer"}
    for route in ROUTES:
        for key in set(re.findall(r"\{(\w+)\}", f"{route.path} {route.body}")) - texts:
            absent = f"d{ABSENT}" if isinstance(ids[key], str) else ABSENT
            replies = [send(user, route, ids | {key: each}) for each in (foreign_ids[key], absent)]
            assert told(replies[0]) == told(replies[1]), f"{route}, with another's {key}"
            tried.add(key)
    assert tried == ids.keys() - texts
    assert state_of(other, foreign_ids) == before


def test_every_write_needs_the_csrf_token(foreign, author):
    (grammar, ids, user), nobody = foreign, Client(url=author.url)
    before = state_of(grammar, ids)
    for route in ROUTES:
        if route.method != "GET":
            for client in (user, nobody)[: 1 + (route.least == ANYONE)]:
                reply = send(client, route, ids, csrf=False)
                assert (reply.status_code, "CSRF" in reply.text) == (403, True), str(route)
    assert state_of(grammar, ids) == before

    user.http.headers["Origin"] = "http://elsewhere.invalid"
    assert "Origin" in user.post("/tokens/", {"name": "Stolen"}, 403)["message"]
    del user.http.headers["Origin"]


def test_a_link_signs_in_once_and_signing_out_ends_it(server):
    link = server.output("rental", "user", "add", "visitor")
    first, second = Client(link), Client(link)
    assert first.get("/session/")["user"]["name"] == "visitor"
    assert second.get("/session/")["user"] is None
    assert second.http.get(link).headers["Location"] == "/?sign-in=expired"
    first.call("DELETE", "/session/")
    first.get("/grammars/", 401)
    assert Client(server.output("rental", "user", "link", "visitor")).list("/grammars/") == []
