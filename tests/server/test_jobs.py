"""Jobs whose workers or messages go wrong."""

import os
import signal
from pathlib import Path

from tests.server.test_regression import start_run
from tests.support.processes import descendants
from tests.support.servers import eventually

SLOW = f"Kim saw a dog{' near a cat' * 25}."
ENDLESS = f"Kim{' and Kim' * 120} sleeps"


def pool_of(server, queue):
    """The processes that do a queue's jobs: the children of its worker."""
    family = [p for each in server.processes.values() for p in (each.pid, *descendants(each.pid))]
    named = f"--queues={queue}".encode()
    workers = [pid for pid in family if named in Path(f"/proc/{pid}/cmdline").read_bytes()]
    return descendants(workers[0])


def test_a_run_goes_on_after_its_worker_is_killed_and_counts_nothing_twice(server, grammar):
    run = start_run(grammar, f"{SLOW}\n" * 100)
    grammar.job_once(run["job"], lambda job: job["done"] > 0)
    for pid in pool_of(server, "long"):
        os.kill(pid, signal.SIGKILL)
    assert grammar.get(f"/jobs/{run['job']['id']}/")["finished"] is None
    assert grammar.ended(run["job"])["state"] == "done"
    run = grammar.get(f"{grammar.home}runs/{run['id']}/")
    assert run["parsed"] == run["grammatical"] == 100


def test_beat_finds_lost_jobs_and_a_second_message_does_nothing(server, grammar):
    done = grammar.ended(grammar.post("exports/"))
    ids = server.python(
        f"""
from datetime import timedelta
from django.utils import timezone
from rental_server.jobs import services

job = Job.objects.get(pk={done["id"]})
services.send(job)
then = timezone.now() - timedelta(hours=1)
cases = ("queued", 0, ""), ("running", 1, ""), ("running", 3, ""), ("queued", 0, "live")
for state, attempts, key in cases:
    lost = Job.objects.create(
        kind=job.kind, owner=job.owner, grammar=job.grammar, arguments=job.arguments,
        state=state, attempts=attempts, key=key, heartbeat=then, wanted=then,
    )
    print(lost.pk)
"""
    )
    unsent, orphaned, deadly, unwanted = (grammar.ended({"id": pk}) for pk in ids.split())
    assert (unsent["state"], orphaned["state"]) == ("done", "done")
    assert (deadly["state"], unwanted["state"]) == ("errored", "cancelled")
    assert "3 times" in deadly["error"]["message"]
    assert grammar.get(f"/jobs/{done['id']}/") == done


def test_a_cancelled_question_frees_its_worker(server, grammar):
    grammar.count("Kim sleeps.")
    pool = pool_of(server, "parse")
    job = grammar.post("explain/", {"sentence": ENDLESS}, 202)["job"]
    grammar.job_once(job, lambda now: now["state"] == "running")
    assert grammar.post(f"/jobs/{job['id']}/cancel/")["state"] == "cancelled"
    eventually(lambda: not all(Path(f"/proc/{pid}").exists() for pid in pool))
    assert grammar.count("Dogs bark.") == 1
    assert "exitcode" not in server.log.read_text()


def test_a_question_that_nobody_waits_for_makes_way(server, grammar):
    left = [
        grammar.post("explain/", {"sentence": ENDLESS + "." * number}, 202)["job"]
        for number, _ in enumerate(pool_of(server, "parse"))
    ]
    assert grammar.count("Dogs bark.") == 1
    assert grammar.ended(left[0])["state"] == "cancelled"
    grammar.post(f"/jobs/{left[-1]['id']}/cancel/")


def test_the_kernel_stays_out_of_the_web_process(server, grammar):
    def has_kernel(pid):
        return "hpsg/_kernel" in Path(f"/proc/{pid}/maps").read_text()

    assert grammar.count("Kim sleeps.") == 1
    grammar.live("preview/", {"tree": grammar.row("trees/", "alphaNXN")["tree"]})
    assert any(map(has_kernel, pool_of(server, "parse")))
    assert not has_kernel(server.processes["web"].pid)
