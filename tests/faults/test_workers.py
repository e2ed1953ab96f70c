"""Workers that are killed, freeze or crash."""

import os
import signal

import pytest

from tests.faults import steps
from tests.server.test_regression import finished, results, start_run
from tests.server.test_regression_history import drop_object_case, notices
from tests.support.processes import frozen
from tests.support.servers import eventually

CLAIM = ("UPDATE OF state", "jobs_job", "new.state = 'running' AND new.kind = 'import'")


@pytest.fixture(params=["one process", "the whole worker"])
def kill_at(request, site):
    """kill -9 whoever does a job, once a gate holds them."""

    def kill(gate, job):
        pid = site.held_at(gate)
        assert site.db.job(job, "state") == "running"
        if request.param == "one process":
            os.kill(pid, signal.SIGKILL)
            gate.open()
        else:
            site.kill("long")
            site.mend()
            site.let_silence_pass(job)

    return kill


def test_killed_during_an_import(site, grammar, kill_at):
    gate = site.db.gate(*steps.MID_IMPORT)
    job = steps.start_import(site.author)
    kill_at(gate, job)
    steps.assert_imported(grammar, job)
    assert (site.db.job(job, "attempts"), len(grammar.list("/grammars/"))) == (2, 2)


def test_killed_during_a_conversion(site, grammar, kill_at):
    undisturbed = grammar.download(grammar.post("conversions/"))
    gate = site.db.gate("INSERT", "jobs_jobfile")
    job = grammar.post("conversions/")
    kill_at(gate, job)
    assert grammar.download(job) == undisturbed
    assert site.db.job(job, "attempts") == 2


def test_killed_during_a_run(site, grammar, kill_at):
    gate = site.db.gate(*steps.MID_RUN)
    run = start_run(grammar, steps.SUITE)
    kill_at(gate, run["job"])
    assert steps.counts_of(grammar, run) == steps.COUNTS


def test_killed_while_telling_of_a_regression(site, grammar):
    suite = steps.plant_regression(grammar)
    gate = site.db.gate("UPDATE OF regressions", "regression_run")
    run = steps.run_suite(grammar, suite)
    os.kill(site.held_at(gate), signal.SIGKILL)
    gate.open()
    assert finished(grammar, run)["regressions"] == 1
    assert len(notices(grammar)) == 1


def test_a_worker_that_was_given_up_for_dead_wakes_and_keeps_nothing(site, grammar):
    claim = site.db.gate(*CLAIM)
    job = steps.start_import(site.author)
    with frozen(site.held_at(claim)):
        claim.open()
        site.let_silence_pass(job)
        steps.assert_imported(grammar, job)
    eventually(lambda: len(site.logged(f"job={job['id']} ", "put down")) == 2)
    assert len(grammar.list("/grammars/")) == 2


def test_the_death_of_such_a_worker_leaves_its_successor_alone(site, grammar):
    claim, storing = site.db.gate(*CLAIM), site.db.gate(*steps.MID_IMPORT)
    job = steps.start_import(site.author)
    with frozen(first := site.held_at(claim)):
        claim.open()
        site.let_silence_pass(job)
        storing.reached()
        deaths = len(site.logged("raised error", "WorkerLostError"))
        os.kill(first, signal.SIGKILL)
    eventually(lambda: len(site.logged("raised error", "WorkerLostError")) > deaths)
    storing.open()
    steps.assert_imported(grammar, job)
    assert site.db.job(job, "attempts") == 2


def crash_on(grammar, sentence):
    grammar.save("settings/", grammar.get("settings/"), comment=sentence)


def test_the_kernel_crashes_on_one_sentence_of_a_run(grammar):
    crash_on(grammar, "Dogs bark")
    run = start_run(grammar, steps.SUITE)
    assert steps.counts_of(grammar, run) == ["1", "0", None, "2", "0"]
    [(text, outcome, message)] = results(
        grammar, run, "text", "outcome", "message", only="unexpected"
    )
    assert (text, outcome) == ("Dogs bark", "crashed")
    assert "died on this sentence" in message


def test_the_kernel_crashes_on_a_sentence_that_is_typed_in(grammar):
    def failure():
        reply = grammar.send("POST", "parse/", {"sentence": "Dogs bark"})
        return reply.status_code != 202 and reply

    crash_on(grammar, "Dogs bark")
    reply = eventually(failure)
    assert (reply.status_code, reply.json()["code"]) == (500, "errored")
    assert "3 times" in reply.json()["message"]
    assert grammar.count("Kim sleeps") == 1


def test_the_kernel_crashes_in_the_search_for_the_breaking_revision(grammar):
    suite = steps.run_on_head(grammar)["suite"]
    crash_on(grammar, "She likes he")
    grammar.commit()
    crash_on(grammar, "")
    drop_object_case(grammar)
    grammar.commit()
    run = finished(grammar, steps.run_suite(grammar, suite))
    assert results(grammar, run, "text", "broken_in", only="regressed") == [("She likes he", None)]
    assert len(notices(grammar)) == 1
