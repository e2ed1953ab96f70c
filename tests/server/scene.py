"""A small grammar with one of everything that has an id, for a user to try every route on."""

from tests.server.client import PASSWORD, unique

ENTRY = {"index": "Kim", "slots": [{"node": "N", "word": "Kim"}], "trees": ["first"]}
FORM = {"form": "Kimmy", "analyses": [{"lemma": "Kim", "part_of_speech": "N"}]}
TEMPLATE = {"name": "@one", "equations": "<count> = one"}


def node(label, kind="inner", *children):
    plain = {"subscript": "", "no_adjunction": False, "extras": []}
    return {"label": [label], "kind": kind, "children": list(children), **plain}


def tree(name, wide=False):
    """A `wide` one has a breaking point below its second child."""
    below = [node("N", "anchor"), node("PP", "inner", node("P", "substitution"))][: 1 + wide]
    root = node("NP", "inner", *below)
    return {"name": name, "root": root, "equations": "", "comment": "", "extras": []}


def user_of(client):
    return client.get("/session/")["user"]


def scene(owner, user, bystander, start="empty"):
    """The grammar as its owner sees it, and its ids. `user` is an author, with two drafts."""
    grammar = owner.new_grammar(start)
    home, own = grammar.home, grammar.invite(user, "author")
    grammar.invite(bystander, "viewer")
    grammar.call("PATCH", home, {"approvals": 0})
    for suite in grammar.list(f"{home}suites/"):
        grammar.delete(f"{home}suites/", suite)

    def new(path, body, by=grammar):
        return by.post(path, body)["id"]

    ids = {"grammar": grammar.id, "family": new("families/", {"name": "Nouns"})}
    for key, name in (("tree", "first"), ("other_tree", "second")):
        ids[key] = new("trees/", {"tree": tree(name), "family": ids["family"]})
    ids |= {"template": new("templates/", TEMPLATE), "form": new("forms/", FORM)}
    ids |= {"entry": new("entries/", ENTRY), "default": new("defaults/", ENTRY)}
    grammar.commit()
    ids["version"] = grammar.list(f"trees/{ids['tree']}/history/")[0]["version"]

    for key, author in (("draft", own), ("submitted", own), ("theirs", grammar)):
        ids[key] = f"d{new(f'{home}drafts/', {'name': key}, author)}"
        for changed in ("tree", "other_tree")[: 1 + (key == "draft")]:
            author.at(ids[key]).patch("trees/", {"id": ids[changed]}, name=f"{key} {changed}")
    ids["own_review"] = new("submit/", {"title": "Mine"}, own.at(ids["submitted"]))
    review = grammar.at(ids["theirs"]).post("submit/", {"title": "Theirs"})
    ids |= {"review": review["id"], "stamp": review["stamp"]}
    comment = {"subject": "review", "text": "Why?"}
    ids["thread"] = new(f"{home}reviews/{review['id']}/threads/", comment)

    ids["suite"] = new(f"{home}suites/", {"name": "Names", "text": "Kim"})
    run, export = grammar.post(f"{home}runs/", {"suite": ids["suite"]}), grammar.post("exports/")
    ids |= {"run": run["id"], "job": export["id"], "member": user_of(bystander)["id"]}
    ids["invitation"] = new(f"{home}invitations/", {"role": "viewer"})
    assert [grammar.ended(job)["state"] for job in (run["job"], export)] == ["done", "done"]
    return grammar, ids


def personal(user, host):
    """The ids that belong to no grammar. `host` invites to another one."""
    return {
        "token": user.post("/tokens/", {"name": "Spare"})["id"],
        "user_name": user_of(user)["name"],
        "new_name": unique(),
        "welcome": host.new_grammar("empty").invitation("viewer"),
        "newcomer": {"name": unique(), "password": PASSWORD},
    }
