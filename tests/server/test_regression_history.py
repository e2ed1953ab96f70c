"""Runs compared over a grammar's history: verdicts, baselines, preferred derivations, schedules."""

import os
import signal
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from tests.server.test_jobs import ENDLESS, pool_of
from tests.server.test_regression import finished, results, run_again, start_run
from tests.support.servers import eventually

AMBIGUOUS = "Kim saw dogs near Kim"
SUITE = f"She likes him\n*She likes he\nDogs bark\n{AMBIGUOUS}"


def drop_object_case(grammar):
    tree = grammar.row("trees/", "alphanx0Vnx1")
    equations = tree["tree"]["equations"].replace("NP_1.t:<case> = acc", "")
    grammar.save("trees/", tree, equations=equations)


def commit_a_comment(grammar, comment):
    grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment=comment)
    grammar.commit()


def cpu_seconds(pid):
    ticks = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11]
    return int(ticks) / os.sysconf("SC_CLK_TCK")


def notices(grammar):
    return [each for each in grammar.list("/notifications/") if each["grammar"] == grammar.id]


def test_a_schedule_finds_planted_regressions_and_names_their_revisions(server, grammar):
    first = finished(grammar, start_run(grammar, SUITE))
    commit_a_comment(grammar, "Harmless")
    drop_object_case(grammar)
    grammar.commit()
    commit_a_comment(grammar, "Harmless too")
    grammar.delete("entries/", grammar.row("entries/", "bark"))
    grammar.commit()
    commit_a_comment(grammar, "Still harmless")

    suite = f"{grammar.home}suites/{first['suite']}/"
    nightly = {"cron": "30 2 1 1 *", "time_zone": "Asia/Tokyo"}
    due = grammar.call("PUT", f"{suite}schedule/", nightly)["schedule"]["due"]
    assert f"{datetime.fromisoformat(due).astimezone(ZoneInfo('Asia/Tokyo')):%d %R}" == "01 02:30"
    server.python(
        "from django.utils.timezone import now\n"
        "from rental_server.regression.models import Schedule\n"
        f"Schedule.objects.filter(suite={first['suite']}).update(due=now())"
    )

    [notice] = eventually(lambda: notices(grammar))
    assert notice["text"].endswith(": 2 sentences regressed, broken by revision 3, 5")
    run, _ = grammar.list(f"{grammar.home}runs/", suite=first["suite"])
    assert (run["scheduled"], run["revision"], run["against"]) == (True, 6, first["id"])
    assert results(grammar, run, "text", "verdict", "broken_in", only="regressed") == [
        ("She likes he", "overgenerates", 3),
        ("Dogs bark", "lost", 5),
    ]
    assert grammar.get(suite)["schedule"]["due"] == due
    trend = grammar.list(f"{suite}trend/")
    assert [(each["revision"], each["measures"]["parsed"]) for each in trend] == [(6, 2), (1, 3)]
    assert grammar.call("DELETE", f"{suite}schedule/")["schedule"] is None


def test_a_bad_schedule_is_refused(untouched):
    [suite] = untouched.list(f"{untouched.home}suites/")
    for cron, time_zone, field in [
        ("* * * * * *", "UTC", "cron"),
        ("61 * * * *", "UTC", "cron"),
        ("0 0 30 2 *", "UTC", "cron"),
        ("0 2 * * *", "Mars/Olympus", "time_zone"),
    ]:
        path, body = f"{untouched.home}suites/{suite['id']}/schedule/", {"cron": cron}
        assert untouched.call("PUT", path, body | {"time_zone": time_zone}, 400)["field"] == field


def test_a_pinned_baseline_keeps_a_regression_in_sight_and_tells_of_it_once(grammar):
    first = finished(grammar, start_run(grammar, SUITE))
    drop_object_case(grammar)
    drafted = run_again(grammar, first)
    assert (drafted["regressions"], notices(grammar)) == (1, [])
    tally = grammar.get(f"{grammar.home}runs/{first['id']}/tally/", against=drafted["id"])
    assert tally["verdicts"] == {"same": 3, "rejected": 1}

    grammar.commit()
    assert [run_again(grammar, first)["regressions"] for _ in range(2)] == [1, 0]
    baseline = f"{grammar.home}suites/{first['suite']}/baseline/"
    grammar.call("PUT", baseline, {"run": drafted["id"]}, 400)
    grammar.call("PUT", baseline, {"run": first["id"]})
    assert run_again(grammar, first)["regressions"] == 1
    assert len(notices(grammar)) == 1


def test_a_preferred_derivation_outlasts_renames_and_edits_and_its_loss_is_a_regression(grammar):
    run = finished(grammar, start_run(grammar, "Dogs bark"))
    suite = f"{grammar.home}suites/{run['suite']}/"
    analyses = grammar.live("parse/", {"sentence": AMBIGUOUS, "limit": 2})["analyses"]
    [derivation] = [each["derivation"] for each in analyses if "betavxPnx" in each["notation"]]
    grammar.call("PUT", f"{suite}preferred/", {"text": AMBIGUOUS, "derivation": derivation})
    grammar.call("PUT", suite, {"name": "Edited", "text": f"{AMBIGUOUS}\nDogs bark"})
    assert results(grammar, run_again(grammar, run), "preferred") == [(True,), (None,)]

    tree = grammar.patch("trees/", grammar.row("trees/", "betavxPnx"), name="betaRenamed")
    renamed = run_again(grammar, run)
    assert results(grammar, renamed, "preferred", "verdict") == [(True, "same"), (None, "same")]
    grammar.delete("trees/", tree)
    lost = results(grammar, run_again(grammar, run), "count", "verdict", only="unexpected")
    assert lost == [("1", "preferred-lost")]


def test_a_sentence_that_keeps_killing_its_worker_is_recorded_and_the_run_goes_on(server, grammar):
    run = start_run(grammar, f"Dogs bark\n{ENDLESS}\nKim sleeps", verify=True, seconds=600)
    at_first = {}

    def kill_whoever_is_stuck():
        for pid in pool_of(server, "long"):
            with suppress(FileNotFoundError, ProcessLookupError):
                used = cpu_seconds(pid)
                if used > at_first.setdefault(pid, used) + 1.5:
                    os.kill(pid, signal.SIGKILL)
        return grammar.get(f"/jobs/{run['job']['id']}/")["finished"]

    eventually(kill_whoever_is_stuck)
    assert results(grammar, finished(grammar, run), "outcome") == [
        ("parsed",),
        ("crashed",),
        ("parsed",),
    ]
