"""Two drafts of one revision, of which one is merged first."""

import pytest

from rental import formats, samples
from rental.formats import native
from tests.server.test_files import exported
from tests.support.site import zipped


@pytest.fixture
def theirs(grammar):
    """A second draft, beside the work in `grammar`."""
    return grammar.at(f"d{grammar.post(f'{grammar.home}drafts/', {'name': 'Other'})['id']}")


def rewrite(grammar, name, old, new):
    row = grammar.row("trees/", name)
    assert old in row["tree"]["equations"]
    return grammar.save("trees/", row, equations=row["tree"]["equations"].replace(old, new))


def conflicts(grammar):
    return [(each["name"], each["reason"]) for each in grammar.list("conflicts/")]


def resolve(grammar, **takes):
    found = grammar.get("conflicts/")
    resolutions = [{"id": each["id"], **takes[each["name"]]} for each in found["results"]]
    return grammar.post("update/", {"head": found["head"], "resolutions": resolutions})


def test_changes_to_other_lines_and_other_fields_are_merged(grammar, theirs):
    rewrite(theirs, "alphanx0Vnx1", "= nom", "= nom/acc")
    theirs.patch("trees/", theirs.row("trees/", "alphanx0Vnx1"), name="transitive")
    theirs.save("entries/", theirs.row("entries/", "see"), families=["Tnx0Vnx1", "Tnx0V"])
    theirs.save("trees/", theirs.row("trees/", "alphaP"), comment="Theirs")
    rewrite(grammar, "alphanx0Vnx1", "NP_1.t:<case> = acc", "")
    grammar.save("entries/", grammar.row("entries/", "see"), families=["Tnx0Vnx1", "Tnx0Vs1"])
    undone = grammar.save("trees/", grammar.row("trees/", "alphaP"), comment="Undone")
    grammar.post(f"edits/{undone['step']}/undo/")
    for draft in (grammar, theirs):
        draft.post("templates/", {"name": "@both", "equations": "<a> = b"})
    assert grammar.count("Her sees he.") == 0

    theirs.commit()
    assert conflicts(grammar) == []
    assert grammar.commit()["number"] == 3
    assert grammar.count("Her sees he.") == 1
    assert grammar.row("entries/", "see")["families"] == ["Tnx0Vnx1", "Tnx0V", "Tnx0Vs1"]
    assert grammar.row("trees/", "alphaP")["tree"]["comment"] == "Theirs"
    assert grammar.names("templates/", q="@both") == ["@both"]
    assert grammar.at("r3").names("changes/") == ["transitive", "see"]


def test_references_follow_what_the_other_side_renamed_or_deleted(grammar, theirs):
    theirs.patch("trees/", theirs.row("trees/", "alphaNXN"), name="bare")
    theirs.delete("trees/", theirs.row("trees/", "alphaP"))
    theirs.save("entries/", theirs.row("entries/", "of"), templates=["@place"])
    entry = {"index": "it", "slots": [{"node": "N", "word": "it"}], "trees": ["alphaNXN", "alphaP"]}
    grammar.post("entries/", entry)
    grammar.save("templates/", grammar.row("templates/", "@place"), name="@where")
    theirs.commit()
    assert grammar.post("update/", {})["base"] == 2
    assert grammar.row("entries/", "it")["trees"] == ["bare"]
    assert grammar.row("entries/", "of")["templates"] == ["@where"]
    assert grammar.row("entries/", "at")["trees"] == ["betanxPnx", "betavxPnx"]
    grammar.post("edits/1/undo/", status=409)


def test_true_conflicts_stop_a_merge_until_each_is_resolved(grammar, theirs, tmp_path):
    for draft, value in ((grammar, "mine"), (theirs, "theirs")):
        for name in ("alphanx0V", "alphanx0Vnx1", "alphanx0Vq1"):
            rewrite(draft, name, "= nom", f"= {value}")
        draft.post("templates/", {"name": "@new", "equations": f"<a> = {value}"})
    theirs.delete("families/", {"id": theirs.row("trees/", "betanx0Vs1")["family"]})
    grammar.save("trees/", grammar.row("trees/", "betanx0Vs1"), comment="Kept")
    theirs.commit()

    stamp = grammar.get("")["stamp"]
    assert len(grammar.commit(status=409)["conflicts"]) == 6
    assert grammar.get("")["stamp"] == stamp
    assert conflicts(grammar) == [
        *((name, "both-changed") for name in ("alphanx0V", "alphanx0Vnx1")),
        ("betanx0Vs1", "deleted"),
        ("alphanx0Vq1", "both-changed"),
        ("@new", "same-name"),
        ("Tnx0Vs1", "deleted"),
    ]
    grammar.post("update/", {"head": 1}, 409)
    mine, text = {"take": "mine"}, grammar.list("conflicts/")[3]["mine"]["text"]
    takes = {
        "alphanx0Vnx1": {"take": "theirs"},
        "alphanx0Vq1": {"text": text.replace("mine", "ours")},
    }
    resolve(grammar, **dict.fromkeys(("alphanx0V", "betanx0Vs1", "@new", "Tnx0Vs1"), mine), **takes)
    grammar.commit()

    model = exported(grammar, tmp_path)
    for name, value in (("alphanx0V", "mine"), ("alphanx0Vnx1", "theirs"), ("alphanx0Vq1", "ours")):
        assert f"NP_0.t:<case> = {value}" in model.trees[name].equations
    assert [each.equations for each in model.templates if each.name == "@new"] == ["<a> = mine"]
    assert [tree.comment for tree in model.families_by_name["Tnx0Vs1"].trees] == ["Kept"]
    assert grammar.count("Kim says Sandy is happy.") == 1


def test_a_revision_is_reverted_under_later_ones(grammar):
    grammar.patch("trees/", grammar.row("trees/", "alphaNXN"), name="bare")
    grammar.delete("forms/", grammar.row("forms/", "sleeps"))
    grammar.commit()
    grammar.save("trees/", grammar.row("trees/", "bare"), comment="Later")
    grammar.commit()
    grammar.post(f"{grammar.home}revisions/1/revert/", status=404)
    draft = grammar.post(f"{grammar.home}revisions/2/revert/")
    assert (draft["base"], grammar.get("")["draft"]) == (3, None)
    grammar.at(f"d{draft['id']}").commit()
    assert grammar.row("trees/", "alphaNXN")["tree"]["comment"] == "Later"
    assert grammar.count("Kim sleeps.") == 1


def test_an_import_into_a_grammar_holds_only_the_differences(server, grammar, theirs, tmp_path):
    tree = rewrite(theirs, "alphanx0V", "= nom", "= acc")
    theirs.patch("trees/", theirs.row("trees/", "alphaNXN"), name="bare")
    theirs.patch("trees/", tree, family=theirs.post("families/", {"name": "New"})["id"])
    theirs.delete("entries/", theirs.row("entries/", "of"))
    theirs.save("settings/", theirs.get("settings/"), axiom="NP")
    native.dump(exported(theirs, tmp_path), tmp_path / "copy")

    def upload():
        files = {"file": ("copy.zip", zipped(tmp_path / "copy"))}
        return grammar.ended(grammar.call("POST", f"{grammar.home}imports/", files=files))["draft"]

    def changes(draft):
        return [(each["name"], each["before"], each["after"]) for each in draft.list("changes/")]

    name = grammar.get(grammar.home)["name"]
    printed = server.output("rental", "import", tmp_path / "copy", "--into", name)
    drafts = [grammar.at(printed.split("/")[-2]), grammar.at(f"d{upload()}")]
    assert changes(drafts[0]) == changes(drafts[1]) == changes(theirs)
    drafts[0].commit()
    assert exported(grammar, tmp_path) == formats.load(tmp_path / "copy")
    assert upload() is None


def test_a_whole_grammar_imported_into_an_empty_one_is_compared(author, sample, tmp_path):
    grammar = author.new_grammar("empty")
    files = {"file": ("sample.zip", zipped(samples.GRAMMAR))}
    job = grammar.ended(grammar.call("POST", f"{grammar.home}imports/", files=files))
    draft = grammar.at(f"d{job['draft']}")
    assert draft.live("compare/trees/", limit=1)["count"] == len(sample.trees)
    assert exported(draft, tmp_path) == sample
