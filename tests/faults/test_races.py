"""Two writes at once. The first is held at a gate until the second waits behind it."""

import pytest

from tests.faults import steps


@pytest.fixture
def race(site, meanwhile):
    def both(place, first, second):
        gate = site.db.gate(*place)
        requests = [meanwhile(first)]
        gate.reached()
        requests.append(meanwhile(second))
        site.db.await_blocked(2)
        gate.open()
        return [request.result().status_code for request in requests]

    return both


def merging(draft):
    return lambda: steps.try_to_merge(draft)


def test_two_drafts_are_merged_at_once(grammar, race):
    other = steps.another_draft(grammar)
    steps.save(other, "Second")
    assert race(steps.MID_MERGE, merging(grammar), merging(other)) == [201, 201]
    assert (steps.head_of(grammar), steps.comment_of(grammar)) == (3, "Second")
    assert steps.comment_of(grammar, "alphanx0V") == "Saved before the fault"


def test_of_two_drafts_in_conflict_the_second_stays_as_it_was(grammar, race):
    other = steps.another_draft(grammar)
    steps.save(grammar, "First")
    steps.save(other, "Second")
    stamp = other.get("")["stamp"]
    assert race(steps.MID_MERGE, merging(grammar), merging(other)) == [201, 409]
    assert (steps.head_of(grammar), steps.comment_of(grammar)) == (2, "First")
    assert (other.get("")["stamp"], steps.comment_of(other)) == (stamp, "Second")


def test_one_draft_is_merged_twice_at_once(grammar, race):
    assert race(steps.MID_MERGE, merging(grammar), merging(grammar)) == [201, 409]
    assert steps.head_of(grammar) == 2


def test_a_save_during_the_merge_of_its_draft_opens_the_next(grammar, race):
    row = grammar.row("trees/", steps.TREE)
    statuses = race(
        steps.MID_MERGE, merging(grammar), lambda: steps.try_to_save(grammar, row, "Late")
    )
    assert statuses == [201, 200]
    assert (grammar.get("")["revision"], steps.comment_of(grammar)) == (2, "Late")
    assert grammar.at("r2").row("trees/", steps.TREE) == row


@pytest.mark.parametrize("write", ["save", "merge"])
def test_nothing_is_written_to_a_grammar_that_has_just_been_archived(grammar, race, write):
    row = grammar.row("trees/", steps.TREE)
    writes = {"save": lambda: steps.try_to_save(grammar, row, "Late"), "merge": merging(grammar)}
    statuses = race(
        ("UPDATE OF archived", "grammars_grammar"),
        lambda: grammar.send("PATCH", grammar.home, {"archived": True}),
        writes[write],
    )
    assert statuses == [200, 409]


@pytest.mark.parametrize("use", ["edit", "run", "schedule"])
def test_a_suite_is_used_while_it_is_deleted(grammar, race, use):
    [suite] = grammar.list(f"{grammar.home}suites/")
    path = f"{grammar.home}suites/{suite['id']}/"
    request = {
        "edit": ("PUT", path, {"name": "Back again", "text": "Dogs bark"}),
        "run": ("POST", f"{grammar.home}runs/", {"suite": suite["id"]}),
        "schedule": ("PUT", f"{path}schedule/", {"cron": "0 0 * * *", "time_zone": "UTC"}),
    }[use]
    statuses = race(
        ("DELETE", "regression_suite"),
        lambda: grammar.send("DELETE", path),
        lambda: grammar.send(*request),
    )
    assert (statuses, grammar.list(f"{grammar.home}suites/")) == ([204, 404], [])


def test_a_suite_is_edited_while_its_baseline_is_pinned(grammar, race):
    run = steps.run_on_head(grammar)
    path = f"{grammar.home}suites/{run['suite']}/"
    statuses = race(
        ("UPDATE OF baseline_id", "regression_suite", "new.baseline_id IS NOT NULL"),
        lambda: grammar.send("PUT", f"{path}baseline/", {"run": run["id"]}),
        lambda: grammar.send("PUT", path, {"name": "Edited", "text": "Dogs bark"}),
    )
    assert (statuses, grammar.get(path)["baseline"]) == ([200, 200], run["id"])


def test_two_imports_of_one_file_at_once_each_get_a_name(site, grammar):
    gate = site.db.gate(*steps.MID_IMPORT)
    jobs = [steps.start_import(site.author, "twin.zip") for _ in range(2)]
    site.db.await_blocked(2)
    gate.open()
    for job in jobs:
        steps.assert_imported(grammar, job)
    assert {"twin", "twin 2"} < set(grammar.names("/grammars/"))


def test_a_save_does_not_wait_for_the_merge_of_another_draft(site, grammar, meanwhile):
    other = steps.another_draft(grammar)
    gate = site.db.gate(*steps.MID_MERGE)
    merge = meanwhile(merging(grammar))
    gate.reached()
    steps.save(other, "Meanwhile")
    gate.open()
    assert (merge.result().status_code, steps.comment_of(other)) == (201, "Meanwhile")
