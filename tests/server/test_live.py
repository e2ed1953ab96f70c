import json
from dataclasses import asdict

from rental.workbench import Workbench

AMBIGUOUS = "Kim saw a dog near a cat with a friend."


def test_a_preview_diffs_against_the_base_and_saves_nothing(grammar):
    row = grammar.row("trees/", "alphanx0Vnx1")
    edited = row["tree"] | {"equations": row["tree"]["equations"].replace("= acc", "= nom")}

    def changes(tree):
        view = grammar.live("preview/", {"id": row["id"], "tree": tree})
        return [entry["change"] for entry in view["entries"]]

    assert (changes(row["tree"]), changes(edited)) == ([None], ["changed"])
    assert grammar.get("")["draft"] is None
    grammar.save("trees/", row, **edited)
    assert (changes(row["tree"]), changes(edited)) == ([None], ["changed"])
    grammar.commit()
    assert changes(edited) == [None]
    error = grammar.post("preview/", {"tree": edited | {"equations": "\n <a"}}, 422)
    assert (error["line"], error["column"]) == (2, 2)


def test_combined_entries_come_in_pages(untouched):
    tree = untouched.get(f"trees/{untouched.list('trees/', tree_class='C')[0]['id']}/")["tree"]
    entries = untouched.live("preview/", {"tree": tree})["entries"]
    entry = next(each for each in entries if each["role"] == "breaking-point")
    page = untouched.live("combined/", {"tree": tree, "address": entry["address"], "limit": 1})
    assert (page["total"], len(page["entries"])) == (entry["combinations"], 1)


def test_answers_are_those_of_the_library(untouched, sample):
    workbench = Workbench(sample)
    pairs = [
        (untouched.live("rules/"), workbench.rules()),
        (untouched.live("look-up/", token="saw"), workbench.look_up("saw")),
        (untouched.live("types/"), workbench.types()),
        (
            untouched.live("parse/", {"sentence": AMBIGUOUS})["analyses"],
            workbench.parse(AMBIGUOUS).analyses,
        ),
    ]
    for answer, expected in pairs:
        assert answer == json.loads(json.dumps(expected, default=asdict))
    assert "nom" in untouched.live("vocabulary/")["values"]["case"]


def test_derivations_are_paged_and_narrowed(untouched):
    def parse(**more):
        return untouched.live("parse/", {"sentence": AMBIGUOUS, **more})

    first, rest = parse(), parse(offset="1", limit=20)
    notations = {each["notation"] for each in first["analyses"] + rest["analyses"]}
    assert len(notations) == int(first["total"]) > 2
    fact = first["discriminants"][0]
    kept, dropped = (parse(choices={fact["key"]: verdict}, limit=0) for verdict in (True, False))
    assert kept["count"] == fact["count"]
    assert int(kept["count"]) + int(dropped["count"]) == int(first["total"])
    assert parse(offset="9" * 40)["analyses"] == []


def test_an_explanation_leads_to_the_equation_whose_removal_mends_the_sentence(grammar):
    explanation = grammar.live("explain/", {"sentence": "She likes he."})
    [clash] = explanation["analyses"][0]["clashes"]
    assert clash["feature"] == "case"
    source = next(each["source"] for each in clash["values"] if each["value"] == "acc")
    row = grammar.row("trees/", source["place"]["name"])
    lines = row["tree"]["equations"].split("\n")
    del lines[source["place"]["line"] - 1]
    grammar.save("trees/", row, equations="\n".join(lines))
    assert grammar.live("explain/", {"sentence": "She likes he."})["verdict"] == "parses"


def test_lint_follows_the_draft(grammar):
    grammar.save("entries/", grammar.row("entries/", "see"), families=["Nowhere"])
    [group] = [each for each in grammar.live("lint/") if each["code"] == "missing-family"]
    assert [place["name"] for place in group["places"]] == ["see"]
    assert "missing-family" not in [each["code"] for each in grammar.at("r1").live("lint/")]


def test_the_same_question_joins_the_same_job(untouched):
    untouched.live("look-up/", token="dogs")
    jobs = {untouched.get("look-up/", token="dogs")["job"]["id"] for _ in range(2)}
    assert len(jobs) == 1
