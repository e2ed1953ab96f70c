from tests.server.client import unique
from tests.support.servers import eventually

OBJECT_CASE = "NP_1.t:<case> = acc"


def drop_object_case(grammar):
    row = grammar.row("trees/", "alphanx0Vnx1")
    return grammar.save("trees/", row, equations=row["tree"]["equations"].replace(OBJECT_CASE, ""))


def submit(grammar, title="A change"):
    return f"{grammar.home}reviews/{grammar.post('submit/', {'title': title})['id']}/"


def decide(client, review, approves, status=None):
    decision = {"approves": approves, "stamp": client.get(review)["stamp"]}
    return client.post(f"{review}decisions/", decision, status)


def blockers(client, review):
    return [each["code"] for each in client.get(review)["blockers"]]


def waiting(client):
    items = client.list("/inbox/")
    return [each["waits_for"] for each in items if each["review"]["grammar"] == client.id]


def test_a_draft_is_discussed_repaired_approved_and_merged(grammar, mailbox):
    address = f"{unique()}@example.org"
    reviewer = grammar.sign_up("reviewer", email=address)
    tree = drop_object_case(grammar)
    assert grammar.get("")["needs_review"]
    assert grammar.commit(status=409)["code"] == "blocked"
    review = submit(grammar, "Free the <object>")
    grammar.post("submit/", {"title": "Twice"}, 409)
    assert (waiting(reviewer), waiting(grammar)) == (["review"], [])
    assert mailbox.next_to(address)["Subject"].endswith("author submitted “Free the <object>”")

    draft = reviewer.at(f"d{grammar.get('')['draft']['id']}")
    assert not draft.get("")["writable"]
    draft.save("trees/", tree, 403, comment="Mine now")
    draft.post("discard/", status=403)
    comment = {"subject": "tree", "name": tree["name"], "row": tree["id"], "text": "She likes he?"}
    thread = reviewer.post(f"{review}threads/", comment)
    decide(grammar, review, True, 403)
    decide(reviewer, review, False)
    assert blockers(grammar, review) == ["changes_requested", "approvals"]
    assert (waiting(reviewer), waiting(grammar)) == ([], ["changes"])
    assert "requested changes" in grammar.names("/notifications/", "text", unread=True)[0]
    grammar.post("/notifications/read/", {})
    assert grammar.list("/notifications/", unread=True) == []

    seen = decide(reviewer, review, True)["stamp"]
    grammar.save("trees/", tree, equations=f"{tree['tree']['equations']}\n{OBJECT_CASE}")
    assert [each["stale"] for each in grammar.get(review)["decisions"]] == [True, True]
    grammar.commit(status=409)
    reviewer.post(f"{review}decisions/", {"approves": True, "stamp": seen}, 409)
    grammar.post(f"{review}threads/{thread['id']}/comments/", {"text": "Mended."})
    resolved = grammar.patch(f"{review}threads/", thread, resolved=True)
    assert [each["text"] for each in resolved["comments"]] == ["She likes he?", "Mended."]
    assert decide(reviewer, review, True)["open_threads"] == 0
    assert waiting(grammar) == ["merge"]
    assert draft.commit()["author"] == "author"
    assert grammar.get(review)["draft"]["merged_as"] == 2
    decide(reviewer, review, False, 409)


def test_an_approval_leaves_with_its_reviewer(grammar, colleague):
    reviewer = grammar.invite(colleague, "author")
    drop_object_case(reviewer)
    review = submit(reviewer)
    decide(grammar, review, True)
    assert blockers(reviewer, review) == []
    grammar.sign_up("owner").patch(
        f"{grammar.home}members/", grammar.get("/session/")["user"], role="author"
    )
    assert blockers(reviewer, review) == ["approvals"]
    decide(grammar, review, True, 403)


def test_regressions_block_a_merge_if_the_owner_says_so(grammar):
    grammar.call("PATCH", grammar.home, {"regressions_block": True})
    tree = drop_object_case(grammar)
    assert "have not all been run" in grammar.commit(status=409)["message"]
    review = submit(grammar)
    eventually(lambda: blockers(grammar, review) == ["regressions"])
    [before] = grammar.list("compare/suites/")
    assert before["regressions"] > 0

    grammar.save("trees/", tree, equations=f"{tree['tree']['equations']}\n{OBJECT_CASE}")
    assert blockers(grammar, review) == ["suites"]
    [after] = grammar.post("compare/suites/")["results"]
    assert after["before"] == before["before"]
    eventually(lambda: not blockers(grammar, review))
    grammar.commit()


def test_a_comparison_shows_source_entries_and_derivations(grammar):
    tree = drop_object_case(grammar)
    grammar.patch("trees/", grammar.row("trees/", "alphaNXN"), name="bare")
    grammar.delete("forms/", grammar.row("forms/", "sleeps"))
    changed, renamed = grammar.live("compare/trees/")["results"]
    assert (changed["id"], changed["diff"]["before"]["equations"]) == (tree["id"], [OBJECT_CASE])
    assert renamed["diff"]["aspects"] == ["name"]
    assert [each["name"] for each in grammar.live("compare/rows/")["results"]] == ["sleeps"]
    [group] = grammar.live("compare/hpsg/")["entries"]
    assert [each["tree"] for each in group["entries"]] == [tree["name"]]

    def counts(client, sentence, base=""):
        diff = client.live(f"compare/sentence/?base={base}", {"sentence": sentence})
        return diff["added_count"], diff["removed_count"]

    assert (counts(grammar, "She likes he."), counts(grammar, "She likes him.")) == (
        ("1", "0"),
        ("0", "0"),
    )
    grammar.commit()
    assert counts(grammar.at("r1"), "She likes he.", base="r2") == ("0", "1")
    grammar.get("compare/trees/", 404, base="r9")
