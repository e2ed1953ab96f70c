"""Beats, scheduled runs, and the email that tells of a regression."""

import json

from tests.faults import steps
from tests.server.client import unique
from tests.server.test_regression import finished
from tests.server.test_regression_history import notices
from tests.support.servers import eventually


def runs_of(grammar):
    return grammar.list(f"{grammar.home}runs/")


def scheduled_suite(grammar):
    [suite] = grammar.list(f"{grammar.home}suites/")
    steps.schedule(grammar, suite["id"])
    return suite["id"]


def test_two_beats_start_one_run(site, grammar):
    def askers():
        headers = [json.loads(each)["headers"] for each in site.broker.lrange("quick", 0, -1)]
        return {each["origin"] for each in headers if each["task"] == "rental.schedules"}

    suite = scheduled_suite(grammar)
    gate = site.db.gate("INSERT", "regression_run")
    site.start("second beat", like="beat")
    try:
        with site.workers_frozen():
            eventually(lambda: len(askers()) == 2)
            steps.make_due(site, suite)
        # Two processes have found the schedule due.
        site.db.await_blocked(2)
    finally:
        site.kill("second beat")
    gate.open()
    [run] = eventually(lambda: runs_of(grammar))
    finished(grammar, run)
    eventually(lambda: not askers())
    assert len(runs_of(grammar)) == 1


def test_a_beat_that_cannot_store_its_entries_at_its_first_start_tries_again(site, grammar):
    suite, entries = scheduled_suite(grammar), "django_celery_beat_periodictask"
    site.kill("beat")
    site.db.rows(f"DELETE FROM {entries}")
    site.db.add_trigger("gate_entries", "INSERT", entries, "true", "RAISE disk_full")
    site.mend()
    eventually(lambda: site.logged("Cannot add entry 'schedules'"))
    steps.make_due(site, suite)
    site.db.drop_gates()
    eventually(lambda: runs_of(grammar))


def test_a_schedule_that_cannot_be_started_holds_up_no_other(site, grammar):
    other = site.author.new_grammar()
    bad, good = scheduled_suite(grammar), scheduled_suite(other)
    site.db.rows(f"UPDATE regression_schedule SET time_zone = 'Gone' WHERE suite_id = {bad}")
    steps.make_due(site, bad)
    steps.make_due(site, good)
    eventually(lambda: runs_of(other))
    assert runs_of(grammar) == []


def test_a_grammar_is_deleted_just_as_its_schedule_falls_due(site, meanwhile):
    grammar = site.author.new_grammar()
    suite = scheduled_suite(grammar)
    errors = site.logged("deadlock")
    # Deleting has the grammar's lock by then, and has yet to come to the schedule.
    with site.db.holding("LOCK regression_run"):
        deletion = meanwhile(grammar.send, "DELETE", grammar.home)
        site.db.await_blocked(1)
        steps.make_due(site, suite)
        site.db.await_blocked(2)
    assert deletion.result().status_code == 204
    assert site.logged("deadlock") == errors


def test_two_runs_that_find_one_regression_at_once_tell_of_it_once(site, grammar):
    suite = steps.plant_regression(grammar)
    gate = site.db.gate("INSERT", "teams_notification")
    with site.workers_frozen():
        runs = [steps.run_suite(grammar, suite) for _ in range(2)]
    gate.reached()
    site.db.await_blocked(2)
    gate.open()
    assert [finished(grammar, run)["regressions"] for run in runs] == [1, 1]
    assert len(notices(grammar)) == 1


def member(grammar, role):
    address = f"{unique()}@example.org"
    grammar.sign_up(role, email=address)
    return address


def test_a_regression_is_mailed_once_to_each_author_and_to_no_viewer(site, grammar, mailbox):
    suite = steps.plant_regression(grammar)
    author, viewer = member(grammar, "author"), member(grammar, "viewer")
    steps.schedule(grammar, suite)
    steps.make_due(site, suite)
    mail, run = mailbox.next_to(author), runs_of(grammar)[0]
    names = [grammar.get(path)["name"] for path in (grammar.home, f"{grammar.home}suites/{suite}/")]
    assert mail["Subject"] == "[{}] {}: 1 sentence regressed, broken by revision 2".format(*names)
    link = f"{grammar.url}/g/{grammar.id}/work/suites?suite={suite}&run={run['id']}&only=regressed"
    assert link in mail.get_content().split()
    site.invariants.check()
    assert mailbox.to(author) == mailbox.to(viewer) == []


def test_mail_that_is_refused_is_tried_again_and_then_fails_with_the_reason(site, grammar, mailbox):
    def refused(job, times):
        eventually(lambda: site.db.job(job, f"attempts = {times} AND state <> 'running'"))

    suite = steps.plant_regression(grammar)
    addresses = [member(grammar, "author") for _ in range(2)]
    mailbox.refusal = "451 Try later"
    try:
        finished(grammar, steps.run_suite(grammar, suite))
        newest = "SELECT id FROM jobs_job WHERE kind = 'email' ORDER BY id DESC LIMIT 2"
        lucky, unlucky = ({"id": pk} for (pk,) in site.db.rows(newest))
        for times in (1, 2, 3):
            refused(unlucky, times)
            site.let_silence_pass(unlucky)
        refused(lucky, 1)
    finally:
        mailbox.refusal = None
    assert "Try later" in site.db.job(unlucky, "error")
    site.let_silence_pass(lucky)
    site.invariants.check()
    assert sorted(len(mailbox.to(each)) for each in addresses) == [0, 1]
