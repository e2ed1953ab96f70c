import re

from tests.server.client import PASSWORD, Client, unique


def user_of(client):
    return client.get("/session/")["user"]


def signed_in(url, name, password, status=None):
    client = Client(url=url)
    client.post("/session/", {"name": name, "password": password}, status)
    return client


def test_an_invitation_makes_one_member(author, colleague):
    grammar = author.new_grammar("empty")
    token, visitor = {"token": grammar.invitation("author")}, Client(url=grammar.url)
    assert visitor.post("/join/preview/", token)["role"] == "author"
    for name, password, field in ((unique(), "short", "password"), ("author", PASSWORD, "name")):
        account = {"account": {"name": name, "password": password}}
        assert visitor.post("/join/", token | account, 400)["field"] == field
    assert grammar.post("/join/", token)["role"] == "owner"
    assert colleague.post("/join/", token)["role"] == "author"
    visitor.post("/join/preview/", token, 404)

    token = {"token": grammar.invitation("owner")}
    [waiting] = grammar.list(f"{grammar.home}invitations/")
    assert waiting["link"] is None
    grammar.delete(f"{grammar.home}invitations/", waiting)
    visitor.post("/join/preview/", token, 404)


def test_roles_removal_and_the_log(grammar, colleague):
    theirs, members = grammar.invite(colleague, "author"), f"{grammar.home}members/"
    first, second = grammar.list(members)
    theirs.patch(members, second, 403, role="owner")
    theirs.call("DELETE", f"{members}{first['id']}/", status=403)
    theirs.call("DELETE", grammar.home, status=403)
    assert "needs an owner" in grammar.patch(members, first, 409, role="viewer")["message"]

    job, token = theirs.post("exports/"), grammar.invitation("owner")
    grammar.patch(members, second, role="owner")
    theirs.delete(members, first)
    grammar.get("", 404)
    grammar.get(f"/jobs/{job['id']}/", 404)
    grammar.post("/join/", {"token": token}, 404)
    log = [f"{each['actor']} {each['text']}" for each in theirs.list(f"{grammar.home}activity/")]
    assert log[:2] == ["colleague removed author", "author gave colleague the role owner"]
    assert log[-1] == "author created the grammar"


def test_an_archived_grammar_is_read_but_not_written(grammar):
    row = grammar.row("trees/", "alphaNXN")
    assert grammar.call("PATCH", grammar.home, {"archived": True})["archived"]
    assert grammar.save("trees/", row, 409, comment="No")["code"] == "read_only"
    assert (grammar.get("")["writable"], grammar.count("Kim sleeps.")) == (False, 1)
    grammar.call("PATCH", grammar.home, {"archived": False})
    grammar.save("trees/", row, comment="Yes")


def test_a_forgotten_password_is_reset_by_email(author, mailbox):
    name = unique()
    address = f"{name}@example.org"
    old = author.new_grammar("empty").sign_up("viewer", name=name, email=address)
    old.call("PATCH", "/account/", {"password": "a stolen session"}, 400)
    visitor = Client(url=old.url)
    for asked in ("nobody", address.upper()):
        visitor.post("/account/password-reset/", {"name": asked})
    link = re.search(r"http\S+", mailbox.next_to(address).get_content())[0]
    assert visitor.http.get(link).headers["Location"] == "/account"
    assert visitor.call("PATCH", "/account/", {"password": "four loud feet"})["asks_password"]
    assert (user_of(old), user_of(visitor)["name"]) == (None, name)
    signed_in(old.url, name, PASSWORD, 400)
    assert user_of(signed_in(old.url, name, "four loud feet"))["name"] == name


def test_guessing_a_password_is_slowed(author):
    name = user_of(author.new_grammar("empty").sign_up("viewer"))["name"]
    visitor = Client(url=author.url)
    guess = {"name": name, "password": "wrong"}
    statuses = [visitor.send("POST", "/session/", guess).status_code for _ in range(11)]
    assert statuses == [400] * 10 + [429]


def test_a_token_acts_as_its_user_until_it_is_revoked(grammar):
    token = grammar.post("/tokens/", {"name": "Script"})
    script = Client(url=grammar.url).open(grammar.id)
    script.http.headers["Authorization"] = f"Bearer {token['secret']}"
    script.http.cookies.clear()
    script.save("trees/", script.row("trees/", "alphaNXN"), comment="By script")
    assert grammar.get("")["changes"] == 1
    script.post("/tokens/", {"name": "Another"}, 401)
    [listed] = (each for each in grammar.list("/tokens/") if each["id"] == token["id"])
    assert listed["secret"] is None
    assert listed["last_used"]
    grammar.delete("/tokens/", token)
    assert "revoked" in script.get("", 401)["message"]
