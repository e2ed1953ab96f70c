"""A review's runs, when its draft or its suite changes before they are done."""

import pytest

from tests.faults import steps


def compared(grammar):
    """The ids of the runs on the base and on the draft, started as the review's page does."""
    [suite] = grammar.post("compare/suites/")["results"]
    return suite["before"], suite["after"]


def states(grammar, *runs):
    jobs = [grammar.get(f"{grammar.home}runs/{run}/")["job"] for run in runs]
    return [grammar.ended(job)["state"] for job in jobs]


def test_each_save_cancels_the_run_that_it_supersedes_and_no_other(site, grammar):
    other = steps.another_draft(grammar)
    steps.save(other, "Another draft")
    [suite] = grammar.list(f"{grammar.home}suites/")
    with site.workers_frozen():
        grammar.post("submit/", {"title": "A change"})
        (base, first), (_, of_other) = compared(grammar), compared(other)
        by_hand = steps.run_suite(grammar, suite["id"])["id"]
        steps.save(grammar, "Second")
        _, second = compared(grammar)
        steps.save(grammar, "Third")
        same_base, third = compared(grammar)
        assert compared(grammar) == (base, third) == (same_base, third)
    assert states(grammar, first, second) == ["cancelled"] * 2
    assert states(grammar, base, third, of_other, by_hand) == ["done"] * 4

    steps.save(grammar, "Fourth")
    compared(grammar)
    assert states(grammar, third) == ["done"]


def test_an_edit_of_the_suite_supersedes_both_runs(site, grammar):
    [suite] = grammar.list(f"{grammar.home}suites/")
    with site.workers_frozen():
        old = compared(grammar)
        edited = {"name": "Edited", "text": "Dogs bark"}
        grammar.call("PUT", f"{grammar.home}suites/{suite['id']}/", edited)
        new = compared(grammar)
    assert states(grammar, *old, *new) == ["cancelled", "cancelled", "done", "done"]


def test_a_request_that_a_save_overtakes_starts_no_run_of_the_old_step(site, grammar, meanwhile):
    gate = site.db.gate("INSERT", "grammars_edit")
    saving = meanwhile(steps.save, grammar, "Newer")
    gate.reached()
    asking = meanwhile(compared, grammar)
    site.db.await_blocked(2)
    gate.open()
    saving.result()
    assert asking.result()[1] is None
    assert grammar.names(f"{grammar.home}runs/", "draft") == [None]


@pytest.mark.parametrize("change", ["save", "update", "discard"])
def test_a_run_ends_when_its_draft_moves_on_though_nobody_compares_again(site, grammar, change):
    draft = steps.another_draft(grammar)
    steps.save(draft, "First")
    grammar.commit()
    with site.workers_frozen():
        base, run = compared(draft)
        if change == "save":
            steps.save(draft, "Second")
        else:
            draft.post(f"{change}/", {} if change == "update" else None)
    assert states(grammar, base, run) == ["done", "cancelled"]
    assert grammar.get(f"{grammar.home}runs/{run}/")["job"]["done"] == 0


def test_a_run_outlives_the_merge_of_its_draft(site, grammar):
    with site.workers_frozen():
        runs = compared(grammar)
        grammar.commit()
    assert states(grammar, *runs) == ["done", "done"]
