import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from rental.formats.checks import MAX_TREE_DEPTH

TRANSITIVE = "alphanx0Vnx1"


def test_the_list_has_every_tree_in_order_with_its_family(untouched, sample):
    families = {each["id"]: each["name"] for each in untouched.list("families/")}
    listed = [(families[t["family"]], t["name"], t["auxiliary"]) for t in untouched.list("trees/")]
    assert listed == [(f.name, t.name, t.is_auxiliary) for f in sample.families for t in f.trees]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({"q": "alphanxn"}, ["alphaNXN"]),
        ({"q": "ALPHAnx0Vnx1p"}, ["alphanx0Vnx1pnx2"]),
        ({"label": "Conj"}, ["betanx1CONJnx2"]),
        ({"label": "conj"}, []),
        ({"feature": "agr third-sing", "label": "Conj"}, ["betanx1CONJnx2"]),
        ({"feature": "sort", "value": "common", "q": "alphaNX"}, ["alphaNXdxN"]),
        ({"feature": "case", "value": "common"}, []),
        ({"q": "%"}, []),
    ],
)
def test_search(untouched, query, expected):
    assert untouched.names("trees/", **query) == expected


def test_classes_part_the_trees_and_a_gallery_draws_a_family(untouched):
    by_class = {each: untouched.names("trees/", tree_class=each) for each in "ABCD"}
    assert sorted(name for each in by_class.values() for name in each) == sorted(
        untouched.names("trees/")
    )
    assert TRANSITIVE in by_class["A"]
    assert "alphanx0VPnx1" not in by_class["A"]
    family = next(each for each in untouched.list("families/") if each["name"] == "nouns")
    page = untouched.get("trees/drawings/", family=family["id"], offset=1, limit=2)
    assert page["count"] == family["trees"] == 6
    assert [each["drawing"]["label"] for each in page["results"]] == [["NP"], ["DP"]]


def test_a_save_opens_a_draft_and_leaves_the_revision_alone(grammar):
    row = grammar.row("trees/", TRANSITIVE)
    saved = grammar.save("trees/", row, equations="NP_0.t:<case> = nom")
    assert (saved["id"], saved["change"], saved["step"]) == (row["id"], "changed", 1)
    assert grammar.get("")["changes"] == 1
    assert grammar.at("r1").row("trees/", TRANSITIVE) == row
    assert grammar.at("r1").save("trees/", row, 409, comment="No")["code"] == "read_only"


def test_saving_what_is_there_is_no_edit(grammar):
    grammar.save("trees/", grammar.row("trees/", TRANSITIVE))
    assert grammar.get("")["draft"] is None


def test_the_second_of_two_saves_is_given_the_first(grammar):
    row = grammar.row("trees/", TRANSITIVE)
    first = grammar.save("trees/", row, comment="First")
    assert grammar.save("trees/", row, 412, comment="Second")["current"] == first
    assert grammar.save("trees/", first, comment="Second")["tree"]["comment"] == "Second"
    grammar.call("PUT", f"trees/{row['id']}/", {"tree": row["tree"]}, 428)


def test_of_saves_at_the_same_moment_exactly_one_wins(grammar):
    row = grammar.row("trees/", TRANSITIVE)

    def save(number):
        body = {"tree": row["tree"] | {"comment": f"Save {number}"}}
        return grammar.send("PUT", f"trees/{row['id']}/", body, row["etag"]).status_code

    with ThreadPoolExecutor(6) as pool:
        statuses = list(pool.map(save, range(6)))
    assert sorted(statuses) == [200] + [412] * 5
    assert grammar.row("trees/", TRANSITIVE)["tree"]["comment"] == f"Save {statuses.index(200)}"
    assert len(grammar.list(f"{grammar.home}drafts/")) == 1


def test_an_inconsistent_tree_is_stored_and_an_unreadable_one_is_not(grammar):
    row = grammar.row("trees/", TRANSITIVE)
    error = grammar.save("trees/", row, 422, equations="V.t:<mode> = ind\nV.t:<mode> ind")
    assert (error["field"], error["line"], error["column"]) == ("equations", 2, 11)
    assert grammar.save("trees/", row, 400, comment="\0")["code"] == "invalid"
    halved = json.dumps({"tree": row["tree"] | {"comment": "\ud800"}})
    for content in (halved, "[" * 5000, "{"):
        grammar.call("PUT", f"trees/{row['id']}/", status=400, etag=row["etag"], content=content)
    assert grammar.save("trees/", row, 400, name=" ")["field"].startswith("tree")
    assert grammar.get("")["draft"] is None
    grammar.save("trees/", row, equations="V.t:<mode> = ind\nV.t:<mode> = base")
    assert grammar.count("Kim sees her.") == 0


def test_a_tree_may_be_as_deep_as_a_file_may_have_it(grammar):
    def nested(depth):
        return f"tree deep\n  {'(X ' * (depth - 1)}V<>{')' * (depth - 1)}"

    tree = grammar.send("POST", "/notation/tree/", {"text": nested(MAX_TREE_DEPTH)}).json()["tree"]
    row = grammar.row("trees/", TRANSITIVE)
    path = f"trees/{row['id']}/"
    assert grammar.send("PUT", path, {"tree": tree}, row["etag"]).json()["tree"] == tree
    assert grammar.send("GET", path).json()["tree"] == tree
    deeper = tree | {"root": tree["root"] | {"children": [tree["root"]]}}
    assert "deep" in grammar.post("/notation/tree/", {"tree": deeper}, 400)["message"]


def test_notation_goes_both_ways_and_places_errors(untouched):
    row = untouched.row("trees/", TRANSITIVE)
    text = untouched.post("/notation/tree/", {"tree": row["tree"]})["text"]
    read = untouched.post("/notation/tree/", {"text": text})
    assert (read["tree"], read["drawing"]) == (row["tree"], row["drawing"])
    error = untouched.post("/notation/tree/", {"text": "tree t\n  (NP N<>"}, 422)
    assert (error["line"], error["column"]) == (2, 3)


def test_renaming_moving_and_deleting_keep_references_right(grammar):
    row = grammar.row("trees/", "alphaNXN")
    assert grammar.patch("trees/", row, 409, name="alphaDXD")["code"] == "name_taken"
    family = grammar.post("families/", {"name": "bare", "loose": True})
    moved = grammar.patch("trees/", row, name="α bare", family=family["id"])
    assert (moved["id"], moved["family_name"]) == (row["id"], "bare")
    assert grammar.row("entries/", "who")["trees"] == ["α bare"]
    assert grammar.list("defaults/", category="N")[0]["trees"] == ["α bare", "alphaNXdxN"]
    assert grammar.count("Kim sleeps.") == 1

    edit = grammar.delete("families/", family)
    assert grammar.row("entries/", "who")["trees"] == []
    assert grammar.count("Kim sleeps.") == 0
    grammar.post(f"edits/{edit['step']}/undo/")
    assert grammar.count("Kim sleeps.") == 1


def test_copies_of_trees_and_families(grammar):
    row = grammar.row("trees/", TRANSITIVE)
    copy = grammar.post(f"trees/{row['id']}/duplicate/", {"name": "twin"})
    assert copy["tree"] == row["tree"] | {"name": "twin"}
    assert (copy["family"], copy["change"]) == (row["family"], "added")
    assert grammar.count("Kim sees her.") == 2
    family = grammar.post(f"families/{row['family']}/duplicate/", {"name": "T2"})
    originals = grammar.names("trees/", family=row["family"])
    assert grammar.names("trees/", family=family["id"]) == [f"{name}-T2" for name in originals]
    grammar.patch("families/", {"id": row["family"]}, name="Transitive")
    assert grammar.row("entries/", "eat")["families"] == ["Tnx0V", "Transitive"]
    grammar.post("trees/", {"tree": row["tree"] | {"name": "lost"}, "family": 999_999}, 400)


def test_history_follows_a_tree_through_revisions_and_restores(grammar):
    original = grammar.row("trees/", TRANSITIVE)
    row = grammar.save("trees/", original, comment="Two")
    grammar.save("trees/", row, comment="Three")
    grammar.commit()
    grammar.patch("trees/", row, name="renamed")
    history = grammar.list(f"trees/{row['id']}/history/")
    assert [each["revision"] for each in history] == [None, 2, None, 1]
    assert history[0]["summary"] == f"Rename tree {TRANSITIVE} to renamed"
    assert [each["previous_text"] for each in history] == [*(e["text"] for e in history[1:]), None]
    restored = grammar.post(f"trees/{row['id']}/restore/", {"version": history[-1]["version"]})
    assert restored["tree"] == original["tree"] | {"name": "renamed"}
    assert len(grammar.at("r1").list(f"trees/{row['id']}/history/")) == 1


def test_a_tree_deleted_in_an_earlier_revision_comes_back_into_its_entries(grammar):
    row = grammar.row("trees/", "alphaNXN")
    grammar.delete("trees/", row)
    grammar.commit()
    deletion, first = grammar.list(f"trees/{row['id']}/history/")
    assert (deletion["tree"], deletion["revision"]) == (None, 2)
    grammar.post(f"trees/{row['id']}/restore/", {"version": first["version"]})
    assert grammar.list("defaults/", category="N")[0]["trees"] == ["alphaNXN", "alphaNXdxN"]
    assert grammar.count("Who sleeps?") == 1
