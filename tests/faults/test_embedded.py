"""`rental serve`, on SQLite and the file broker, is killed or runs out of disk."""

import re

import httpx
import pytest

from tests.faults import steps
from tests.faults.embedded import embedded_site
from tests.server.test_regression import start_run
from tests.support.processes import frozen
from tests.support.servers import eventually

FULL = "the server's disk is full"
PAGE = 4096
UNFORESEEN = r"a request failed|job \d+ failed|ended; starting it again"


@pytest.fixture(scope="module")
def shared_site(tmp_path_factory):
    with embedded_site(tmp_path_factory.mktemp("embedded")) as site:
        yield site


@pytest.fixture
def site(shared_site):
    yield shared_site
    ended = shared_site.process.poll()
    shared_site.mend()
    assert ended is None
    shared_site.invariants.check()
    assert shared_site.db.value("PRAGMA integrity_check") == "ok"
    assert not re.findall(UNFORESEEN, shared_site.server.log.read_text())


def test_killed_during_a_merge_with_a_run_whose_message_is_lost(site, grammar, meanwhile):
    before = grammar.get("")
    with frozen(site.worker_of("long")):
        waiting = start_run(grammar, steps.SUITE)
        [message] = (site.disk.path / "broker").glob("*.long.msg")
        message.unlink()
    merge = site.kill_at(steps.MID_MERGE, lambda: meanwhile(steps.try_to_merge, grammar))
    with pytest.raises(httpx.TransportError):
        merge.result()
    site.start()
    assert (grammar.get(""), steps.head_of(grammar)) == (before, 1)
    assert grammar.commit()["number"] == 2
    assert steps.counts_of(grammar, waiting) == steps.COUNTS


def test_killed_during_an_import_with_the_brokers_files_half_written(site, grammar):
    count = len(grammar.list("/grammars/"))
    job = site.kill_at(steps.MID_IMPORT, lambda: steps.start_import(site.author))
    broker = site.disk.path / "broker"
    for file in (*broker.iterdir(), broker / "1_a.long.msg", broker / "1_b.part"):
        file.write_bytes(b"")
    site.start()
    steps.assert_imported(grammar, job)
    assert (site.db.job(job, "attempts"), len(grammar.list("/grammars/"))) == (2, count + 1)
    assert not (broker / "1_b.part").exists()


def test_a_full_disk_refuses_writes_serves_reads_and_keeps_jobs_waiting(site, grammar):
    row, exported = grammar.row("trees/", steps.TREE), grammar.post("exports/")
    content = grammar.download(exported)
    with frozen(site.worker_of("long")):
        run, job = start_run(grammar, steps.SUITE), steps.start_import(site.author)
        site.fill()
        for reply in (
            steps.try_to_save(grammar, row, "Mine"),
            steps.try_to_merge(grammar),
            grammar.send("POST", "conversions/"),
        ):
            steps.assert_unavailable(reply, FULL)
    eventually(lambda: f"waiting, since {FULL}" in site.server.log.read_text())
    assert (grammar.row("trees/", steps.TREE), grammar.download(exported)) == (row, content)

    site.disk.empty()
    grammar.save("trees/", row, comment="Mine")
    assert grammar.count("Kim sleeps") == 1
    site.let_silence_pass()
    steps.assert_imported(grammar, job)
    assert steps.counts_of(grammar, run) == steps.COUNTS
    assert site.db.value("SELECT sum(crashes) FROM regression_result") == 0
    eventually(lambda: not any((site.disk.path / "broker").glob("*.part")))


def test_the_disk_fills_at_each_page_of_a_merge(site, grammar):
    before, refusals = grammar.get(""), 0
    site.fill()
    while not (reply := steps.try_to_merge(grammar)).is_success:
        steps.assert_unavailable(reply, FULL)
        assert (grammar.get(""), steps.head_of(grammar)) == (before, 1)
        refusals += 1
        site.disk.free(PAGE)
    assert (refusals > 2, steps.head_of(grammar)) == (True, 2)


def test_commands_on_a_full_disk_say_so_and_the_site_starts_once_there_is_room(site, grammar):
    def assert_refused(*command):
        done = site.run(*command)
        assert (done.returncode, done.stdout) == (2, ""), done.stderr
        [line] = done.stderr.splitlines()
        assert "disk is full" in line

    site.kill()
    site.fill()
    assert_refused("serve", "--port", "0")
    # Room for the journal's index: the database opens, and takes no write.
    site.disk.free(8 * PAGE)
    assert_refused("serve", "--port", "0")
    assert_refused("import", "sample", "--name", "No room")
    assert_refused("user", "add", "newcomer")
    site.mend()
    assert "No room" not in grammar.names("/grammars/")
    assert grammar.commit()["number"] == 2
