"""PostgreSQL goes away and comes back. No other process is started again, and no sweep helps."""

import signal

from playwright.sync_api import expect

from tests.browser import steps as editor
from tests.faults import steps
from tests.server.test_regression import start_run
from tests.support.browser import chromium, signed_in_page
from tests.support.servers import eventually
from tests.support.site import Site

UNREACHABLE = "the database cannot be reached"


def waits(site):
    return len(site.logged("waiting, since"))


def test_postgresql_crashes_during_a_merge_an_import_and_a_run(site, grammar, meanwhile):
    row = grammar.row("trees/", steps.TREE)
    gates = [site.db.gate(*each) for each in (steps.MID_RUN, steps.MID_IMPORT, steps.MID_MERGE)]
    run, job = start_run(grammar, steps.SUITE), steps.start_import(site.author)
    waiting = grammar.post("exports/")
    merge = meanwhile(steps.try_to_merge, grammar)
    for gate in gates:
        gate.reached()

    site.postgres.stop(signal.SIGQUIT)
    steps.assert_unavailable(merge.result(), UNREACHABLE)
    steps.assert_unavailable(steps.try_to_save(grammar, row, "Mine"), UNREACHABLE)
    steps.assert_unavailable(grammar.send("GET", "/session/"), UNREACHABLE)
    assert site.ended() == []

    site.mend()
    assert steps.head_of(grammar) == 1
    grammar.save("trees/", row, comment="Mine")
    assert grammar.commit()["number"] == 2
    steps.assert_imported(grammar, job)
    assert grammar.ended(waiting)["state"] == "done"
    assert steps.counts_of(grammar, run) == steps.COUNTS
    # The sentence that was being stored is not to blame.
    assert site.db.value("SELECT sum(crashes) FROM regression_result") == 0


def test_a_message_that_arrives_while_postgresql_is_down_is_not_lost(site, grammar):
    with site.workers_frozen():
        job, told = grammar.post("exports/"), waits(site)
        site.postgres.stop()
        # Beat says so once, and is then quiet.
        told = eventually(lambda: waits(site) > told and waits(site))
    eventually(lambda: site.broker.llen("long") == 0 and waits(site) > told)
    site.mend()
    assert grammar.ended(job)["state"] == "done"


def test_beat_loses_postgresql_while_it_reads_its_schedule(site, grammar):
    [suite] = grammar.list(f"{grammar.home}suites/")
    steps.schedule(grammar, suite["id"])
    eventually(lambda: site.db.rows("SELECT 1 FROM operations_presence WHERE queues = ''"))
    told = waits(site)
    with site.db.holding("LOCK django_celery_beat_periodictask"):
        site.db.rows("UPDATE django_celery_beat_periodictasks SET last_update = now()")
        site.db.await_blocked(1)
        site.postgres.stop(signal.SIGQUIT)
    eventually(lambda: site.ended() or waits(site) > told)
    assert site.ended() == []
    site.mend()
    steps.make_due(site, suite["id"])
    eventually(lambda: grammar.list(f"{grammar.home}runs/"))


def test_postgresql_has_no_room_for_an_import_or_a_save(site, grammar):
    row = grammar.row("trees/", steps.TREE)
    site.db.add_trigger("gate_full", "INSERT", "grammars_version", "true", "RAISE disk_full")
    steps.assert_unavailable(steps.try_to_save(grammar, row, "Mine"), "disk is full")
    job = grammar.ended(steps.start_import(site.author))
    assert job["error"]["message"] == "gave up after trying 3 times: the server's disk is full"
    assert (grammar.row("trees/", steps.TREE), len(grammar.list("/grammars/"))) == (row, 1)


def test_the_editor_keeps_unsaved_work_while_postgresql_is_down(site, grammar):
    line = "NP.t:<animate> = +"
    with chromium() as browser:
        page = signed_in_page(browser, Site(site.sign_in_link()))
        editor.open_tree(page, f"/g/{grammar.id}/work", steps.TREE)
        site.postgres.stop()
        editor.add_equation(page, line)
        page.keyboard.press("Control+s")
        expect(page.get_by_text("Not saved, but kept in this browser")).to_contain_text(UNREACHABLE)
        page.reload()
        expect(page.get_by_text(UNREACHABLE)).to_be_visible()

        site.mend()
        editor.button(page, "Try again").click()
        expect(editor.equations(page)).to_contain_text(line)
        editor.save(page)
    assert line in grammar.row("trees/", steps.TREE)["tree"]["equations"]
    # A preview may have been committed just as PostgreSQL stopped, with nobody told of it.
    site.db.rows("UPDATE jobs_job SET heartbeat = '2000-01-01' WHERE key <> ''")
