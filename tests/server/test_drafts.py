NOMINATIVE = "NP_0.t:<case> = nom"


def undo(grammar, step, status=None):
    return grammar.post(f"edits/{step}/undo/", status=status)


def revert(grammar, row):
    return grammar.post(f"changes/{row['id']}/revert/")


def test_a_commit_makes_a_revision_and_every_revision_stays_readable(grammar):
    assert grammar.commit(status=409)["code"] == "no_changes"
    saved = grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="Changed")
    grammar.delete("forms/", grammar.row("forms/", "sleeps"))
    grammar.post("templates/", {"name": "@new", "equations": "<new> = +"})
    changes = grammar.list("changes/")
    assert [(each["kind"], each["name"], each["change"]) for each in changes] == [
        ("tree", "alphaNXN", "changed"),
        ("template", "@new", "added"),
        ("form", "sleeps", "removed"),
    ]
    grammar.delete("templates/", grammar.post("templates/", {"name": "@brief", "equations": ""}))
    assert grammar.get("")["changes"] == 3
    assert changes[0]["after"]["text"].startswith("; Changed\n")
    grammar.post("commit/", {"message": "Late", "stamp": "r1"}, 409)

    assert grammar.commit("Three things")["number"] == 2
    assert grammar.get("")["draft"] is None
    assert grammar.names(f"{grammar.home}revisions/", "message")[0] == "Three things"
    assert grammar.at("r2").list("changes/") == changes
    assert [grammar.at(ref).count("Kim sleeps.") for ref in ("r1", "r2", "r1")] == [1, 0, 1]
    grammar.at("r3").get("", 404)
    # An editor that was open during the commit can still save.
    grammar.save("trees/", saved, comment="Again")


def test_the_overview_counts_the_rows_of_each_state(grammar):
    before = grammar.get("")["counts"]
    grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="Changed")
    grammar.delete("forms/", grammar.row("forms/", "sleeps"))
    grammar.post("templates/", {"name": "@new", "equations": ""})
    grammar.delete("templates/", grammar.post("templates/", {"name": "@brief", "equations": ""}))
    after = before | {"forms": before["forms"] - 1, "templates": before["templates"] + 1}
    assert grammar.get("")["counts"] == after
    grammar.commit()
    assert [grammar.at(ref).get("")["counts"] for ref in ("r1", "r2")] == [before, after]


def test_a_discarded_draft_can_be_read_but_not_written(grammar):
    row = grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="Changed")
    draft = grammar.at(f"d{grammar.get('')['draft']['id']}")
    grammar.post("discard/")
    assert grammar.get("")["stamp"] == "r1"
    assert draft.row("trees/", "alphaNXN") == row
    assert draft.save("trees/", row, 409, comment="More")["code"] == "read_only"
    assert draft.commit(status=409)["code"] == "read_only"


def test_a_family_wide_edit_is_previewed_applied_and_undone_in_one_step(grammar):
    family = grammar.row("trees/", "alphanx0Vnx1")["family"]
    request = {"operation": "remove_equation", "equation": NOMINATIVE, "family": family}
    preview = grammar.post("bulk-edit/", request)
    assert len(preview["changes"]) > 2
    assert all(
        NOMINATIVE in e["before"] and NOMINATIVE not in e["after"] for e in preview["changes"]
    )
    assert (preview["edit"], grammar.get("")["draft"]) == (None, None)

    applied = grammar.post("bulk-edit/", request | {"apply": True, "stamp": preview["stamp"]})
    assert applied["changes"] == preview["changes"]
    assert applied["edit"]["rows"] == grammar.get("")["changes"] == len(preview["changes"])
    assert (grammar.count("Her sees him."), grammar.count("Her sleeps.")) == (1, 0)
    grammar.post("bulk-edit/", request | {"apply": True, "stamp": preview["stamp"]}, 409)

    undo(grammar, applied["edit"]["step"])
    assert (grammar.get("")["changes"], grammar.count("Her sees him.")) == (0, 0)
    assert not any(grammar.names("trees/", "change"))
    assert grammar.names("edits/", "summary")[0] == f"Undo: Remove equation {NOMINATIVE}"


def test_an_equation_is_not_added_to_a_tree_without_its_nodes(grammar):
    trees = [grammar.row("trees/", name)["id"] for name in ("alphanx0V", "alphanx0Vnx1")]
    request = {"operation": "add_equation", "equation": "NP_1.t:<x> = y", "trees": trees}
    preview = grammar.post("bulk-edit/", request)
    assert [each["name"] for each in preview["changes"]] == ["alphanx0Vnx1"]
    assert [(e["name"], e["reason"]) for e in preview["skipped"]] == [
        ("alphanx0V", "it has no node NP_1")
    ]
    assert grammar.post("bulk-edit/", request | {"equation": "NP:<x"}, 422)["field"] == "equation"
    grammar.post("bulk-edit/", request | {"everywhere": True}, 400)


def test_renames_everywhere_reach_templates_and_start_equations(grammar):
    request = {"everywhere": True, "apply": True}
    grammar.post("bulk-edit/", request | {"operation": "rename_feature", "old": "mode", "new": "m"})
    grammar.post("bulk-edit/", request | {"operation": "rename_value", "old": "ind", "new": "fin"})
    assert grammar.list("usages/", of="feature", name="mode") == []
    assert "<m> = fin/imp" in grammar.get("settings/")["start_equations"]
    assert (grammar.count("Kim sleeps."), grammar.count("Kim sleeping.")) == (1, 0)


def test_an_undo_never_overwrites_a_later_edit(grammar):
    row = grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="One")
    grammar.save("trees/", row, comment="Two")
    assert [each["name"] for each in undo(grammar, 1, 409)["conflicts"]] == ["alphaNXN"]
    undo(grammar, 99, 404)
    undo(grammar, 2)
    undo(grammar, 1)
    assert grammar.get("")["changes"] == 0


def test_an_undo_that_would_make_namesakes_changes_nothing(grammar):
    row = grammar.row("trees/", "alphaNXN")
    grammar.delete("trees/", row)
    grammar.post("trees/", {"tree": row["tree"], "family": row["family"]})
    stamp = grammar.get("")["stamp"]
    assert undo(grammar, 1, 409)["code"] == "conflict"
    assert grammar.get("")["stamp"] == stamp


def test_reverting_a_row_keeps_references_right(grammar):
    tree, template = grammar.row("trees/", "alphaNXN"), grammar.row("templates/", "@sg")
    grammar.patch("trees/", tree, name="bare")
    grammar.save("templates/", template, name="@one")
    family = grammar.row("trees/", "alphanx0V")["family"]
    copy = grammar.post(f"families/{family}/duplicate/", {"name": "Copy"})
    grammar.delete("families/", {"id": family})
    grammar.save("entries/", grammar.row("entries/", "see"), families=["Tnx0Vnx1", "Copy"])
    for row in (tree, template, {"id": family}, copy):
        revert(grammar, row)
    assert grammar.list("changes/") == []


def test_undoing_a_new_tree_leaves_an_entry_that_named_it_before(grammar):
    grammar.save("entries/", grammar.row("entries/", "who"), trees=["missing"])
    row = grammar.row("trees/", "alphaNXN")
    added = grammar.post(f"trees/{row['id']}/duplicate/", {"name": "missing"})
    grammar.save("entries/", grammar.row("entries/", "what"), trees=["missing"])
    undo(grammar, added["step"])
    assert grammar.names("entries/", "index", tree="missing") == ["who"]
