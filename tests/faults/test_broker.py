"""Messages that are lost or come twice, and a Redis that is away."""

import json
import signal
import uuid

from tests.faults import steps
from tests.server.test_regression import start_run
from tests.support.processes import frozen
from tests.support.servers import eventually

QUESTION = {"sentence": "Kim sleeps", "limit": 0}


def test_redis_is_flushed(site, grammar):
    with site.workers_frozen():
        job, run = steps.start_import(site.author), start_run(grammar, steps.SUITE)
        grammar.post("parse/", QUESTION, 202)
        assert site.broker.llen("long") == 2
        assert site.broker.llen("parse")
        site.broker.flushall()
    # Whoever waits for an answer does not wait for the sweep.
    assert grammar.live("parse/", QUESTION)["total"] == "1"
    assert [site.db.job(each, "state") for each in (job, run["job"])] == ["queued"] * 2
    site.let_silence_pass(job, run["job"])
    steps.assert_imported(grammar, job)
    assert steps.counts_of(grammar, run) == steps.COUNTS


def test_redis_is_killed_and_started_again(site, grammar):
    gate = site.db.gate(*steps.MID_RUN)
    run = start_run(grammar, steps.SUITE)
    gate.reached()
    site.redis.stop(signal.SIGKILL)
    gate.open()
    steps.save(grammar, "Saved without Redis")
    grammar.commit()
    job = steps.start_import(site.author)
    steps.assert_unavailable(grammar.send("POST", "parse/", QUESTION), "workers cannot be reached")
    # It has finished, or its turn has and it could not be sent again.
    eventually(lambda: site.db.job(run["job"], "state") != "running")

    site.redis.start()
    assert grammar.live("parse/", QUESTION)["total"] == "1"
    site.let_silence_pass(job, run["job"])
    steps.assert_imported(grammar, job)
    assert steps.counts_of(grammar, run) == steps.COUNTS


def test_a_redis_that_hangs_holds_no_request_for_good(site, grammar):
    with frozen(site.redis.process.pid):
        job = steps.start_import(site.author)
    site.let_silence_pass(job)
    steps.assert_imported(grammar, job)


def deliver_again(site, message):
    copy = json.loads(message)
    copy["properties"]["delivery_tag"] = str(uuid.uuid4())
    site.broker.lpush("long", json.dumps(copy))


def test_a_task_is_delivered_twice_at_once_and_again_when_it_is_done(site, grammar):
    claim = site.db.gate("UPDATE OF state", "jobs_job", "new.state = 'running'")
    with site.workers_frozen():
        job = steps.start_import(site.author)
        [message] = site.broker.lrange("long", 0, -1)
        deliver_again(site, message)
    # Both processes have seen the job queued, and neither has it yet.
    site.db.await_blocked(2)
    claim.open()
    steps.assert_imported(grammar, job)

    done = grammar.ended(job)
    deliver_again(site, message)
    grammar.download(grammar.post("exports/"))
    assert (grammar.ended(job), site.db.job(job, "attempts")) == (done, 1)
    assert len(site.logged(f"job={job['id']} ", "taken up")) == 1


def test_a_run_is_delivered_again_while_it_runs(site, grammar):
    gate = site.db.gate(*steps.MID_RUN)
    with site.workers_frozen():
        run = start_run(grammar, steps.SUITE)
        [message] = site.broker.lrange("long", 0, -1)
    gate.reached()
    deliver_again(site, message)
    # The worker's other process takes this only after the copy.
    grammar.download(grammar.post("exports/"))
    gate.open()
    assert steps.counts_of(grammar, run) == steps.COUNTS
    assert site.db.value("SELECT sum(crashes) FROM regression_result") == 0


def test_a_job_that_a_stuck_session_has_locked_does_not_hold_up_the_sweep(site, grammar):
    with site.workers_frozen():
        locked, other = grammar.post("exports/"), grammar.post("exports/")
        site.broker.delete("long")
    with site.db.holding(f"SELECT 1 FROM jobs_job WHERE id = {locked['id']} FOR KEY SHARE"):
        site.let_silence_pass(locked, other)
        assert grammar.ended(other)["state"] == "done"
    assert grammar.ended(locked)["state"] == "done"
