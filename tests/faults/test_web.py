"""The web process is killed, with a write half made or with only its answer still to send."""

import httpx
import pytest

from tests.faults import steps


def kill_web(site, gate, request):
    gate.reached()
    site.kill("web")
    with pytest.raises(httpx.TransportError):
        request.result()
    site.mend()


def test_killed_during_a_save(site, grammar, meanwhile):
    row, stamp = grammar.row("trees/", steps.TREE), grammar.get("")["stamp"]
    gate = site.db.gate("INSERT", "grammars_version")
    kill_web(site, gate, meanwhile(steps.try_to_save, grammar, row, "Mine"))
    assert (grammar.row("trees/", steps.TREE), grammar.get("")["stamp"]) == (row, stamp)
    grammar.save("trees/", row, comment="Mine")


def test_killed_after_a_save_that_it_could_not_acknowledge(site, grammar, meanwhile):
    row = grammar.row("trees/", steps.TREE)
    gate = site.db.gate("INSERT", "grammars_edit", at_commit=True)
    kill_web(site, gate, meanwhile(steps.try_to_save, grammar, row, "Mine"))
    assert steps.comment_of(grammar) == "Mine"
    # The author saves again, and is in no conflict with themselves.
    assert grammar.save("trees/", row, comment="Mine")["tree"]["comment"] == "Mine"
    assert len(grammar.list("edits/")) == 2
    grammar.save("trees/", row, 412, comment="Another")


@pytest.mark.parametrize("at_commit", [False, True])
def test_killed_during_a_merge(site, grammar, meanwhile, at_commit):
    draft = steps.another_draft(grammar)
    steps.save(draft, "Mine")
    draft.delete("forms/", draft.row("forms/", "sleeps"))
    grammar.commit()
    before = draft.get("")

    gate = site.db.gate(*steps.MID_MERGE, at_commit=at_commit)
    kill_web(site, gate, meanwhile(steps.try_to_merge, draft))
    if at_commit:
        assert "already merged" in draft.commit(status=409)["message"]
    else:
        assert (draft.get(""), steps.head_of(grammar)) == (before, 2)
        draft.commit()
    assert (steps.head_of(grammar), steps.comment_of(grammar)) == (3, "Mine")
    assert steps.comment_of(grammar, "alphanx0V") == "Saved before the fault"
    assert grammar.get("")["counts"] == before["counts"]
