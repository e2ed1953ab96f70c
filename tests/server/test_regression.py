from tests.server.client import unique
from tests.support.servers import eventually
from tests.support.shared import SHARED, needs_shared
from tests.support.site import zipped


def start_run(grammar, text, verify=False, **fields):
    suite = grammar.post(f"{grammar.home}suites/", {"name": unique(), "text": text, **fields})
    return grammar.post(f"{grammar.home}runs/", {"suite": suite["id"], "verify": verify})


def finished(grammar, run):
    assert grammar.ended(run["job"])["state"] == "done"
    return grammar.get(f"{grammar.home}runs/{run['id']}/")


def run_again(grammar, run, ref="work"):
    again = grammar.post(f"{grammar.home}runs/", {"suite": run["suite"], "ref": ref})
    return finished(grammar, again)


def results(grammar, run, *fields, **query):
    found = grammar.list(f"{grammar.home}runs/{run['id']}/results/", **query)
    return [tuple(each[field] for field in fields) for each in found]


def test_the_sample_grammar_meets_its_suite(untouched):
    [suite] = untouched.list(f"{untouched.home}suites/")
    run = untouched.post(f"{untouched.home}runs/", {"suite": suite["id"]})
    run = finished(untouched, run)
    assert run["parsed"] + run["rejected"] == suite["items"]
    assert (run["parsed"], run["rejected"]) == (run["grammatical"], run["starred"])


def test_a_run_keeps_its_sentences_and_its_grammar_as_they_were(grammar):
    run = start_run(grammar, "Kim sleeps.\n*Kim sleep.\nHer sleeps.\n* Blorks sleep.")
    grammar.delete("forms/", grammar.row("forms/", "sleeps"))
    suite = f"{grammar.home}suites/{run['suite']}/"
    grammar.call("PUT", suite, {"name": "Other", "text": "*No."})
    [item] = grammar.list(f"{suite}items/")
    assert (item["position"], item["text"], item["starred"]) == (1, "No.", True)
    assert grammar.get(f"{grammar.home}runs/{run['id']}/")["outdated"]
    grammar.call("DELETE", suite)
    grammar.ended(run["job"])
    path = f"{grammar.home}runs/{run['id']}/results/"
    assert grammar.names(path, "count") == ["1", "0", "0", "1"]
    surprises = grammar.list(path, only="unexpected")
    assert [(each["position"], len(each["unknown"])) for each in surprises] == [(3, 0), (4, 1)]


def test_a_run_is_shared_by_workers_holds_up_no_parse_and_can_be_cancelled(server, grammar):
    run = start_run(grammar, f"Kim saw a dog{' near a cat' * 25}.\n" * 2000)
    job = grammar.job_once(run["job"], lambda job: job["done"] > 0)
    assert (job["stage"], job["total"]) == ("Parsing", 2000)
    assert grammar.count("Kim sleeps.") == 1
    workers = 2 if "DATABASE_URL" in server.environment else 1
    eventually(
        lambda: grammar.names("/jobs/", "state", grammar=grammar.id).count("running") == workers
    )
    assert grammar.post(f"/jobs/{job['id']}/cancel/")["state"] == "cancelled"
    assert grammar.ended(start_run(grammar, "Kim sleeps.")["job"])["state"] == "done"
    eventually(lambda: not grammar.list("/jobs/", active=True, grammar=grammar.id))
    assert 0 < grammar.get(f"{grammar.home}runs/{run['id']}/")["parsed"] < 2000


def test_a_bad_suite_is_refused_and_the_old_one_stays(grammar):
    [suite] = grammar.list(f"{grammar.home}suites/")
    path = f"{grammar.home}suites/{suite['id']}/"
    assert grammar.call("PUT", path, {"name": "New", "text": "Fine.\n*"}, 422)["line"] == 2
    grammar.post(f"{grammar.home}suites/", {"name": suite["name"], "text": ""}, 409)
    assert grammar.get(path) == suite


def test_limits_and_the_reference_parser_are_recorded(grammar):
    # No machine parses in a nanosecond, so this does not depend on its speed.
    text = "Kim sleeps.\nDogs bark."
    hurried = finished(grammar, start_run(grammar, text, True, seconds=1e-9))
    assert results(grammar, hurried, "outcome", "equivalent") == [("time", None)] * 2
    run = finished(grammar, start_run(grammar, text, True))
    assert results(grammar, run, "outcome", "equivalent") == [("parsed", True)] * 2


def test_a_run_is_measured_and_names_the_trees_that_it_does_not_use(grammar):
    text = "Kim sleeps\nKim saw dogs near Kim\nKim sleep\n*Dogs bark\n*Dog bark"
    run = finished(grammar, start_run(grammar, text))
    report = grammar.get(f"{grammar.home}runs/{run['id']}/report/")
    [whole] = report["measures"]
    measured = [whole[name] for name in ("grammatical", "parsed", "starred", "overgenerated")]
    assert (measured, whole["ambiguity"]) == ([3, 2, 2, 1], 1.5)
    used = set(grammar.names("trees/")) - set(report["unused"])
    assert used == {"alphaNXN", "alphanx0V", "alphanx0Vnx1", "betanxPnx", "betavxPnx"}
    assert results(grammar, run, "text", tree="alphanx0V") == [("Kim sleeps",), ("Dogs bark",)]


def import_suite(grammar, file_name, content, status=201):
    upload = {"files": {"file": (file_name, content)}, "data": {"name": unique()}}
    return grammar.call("POST", f"{grammar.home}suites/imports/", status=status, **upload)


def test_imported_phenomena_follow_their_sentences_through_edits_into_runs(grammar):
    table = "sentence,phenomena\nKim sleeps,agr\nShe likes hm,case\n*Kim sleep,agr\nDog barks,det"
    suite = import_suite(grammar, "mine.csv", table.encode("utf-16"))
    text = "Dogs bark\nKim sleeps\nShe likes him\n*Kim sleep"
    grammar.call("PUT", f"{grammar.home}suites/{suite['id']}/", {"name": "Edited", "text": text})
    run = run_again(grammar, {"suite": suite["id"]})
    assert results(grammar, run, "phenomena") == [([],), (["agr"],), (["case"],), (["agr"],)]
    assert results(grammar, run, "position", phenomenon="agr") == [(2,), (4,)]
    [point] = grammar.list(f"{grammar.home}suites/{suite['id']}/trend/", phenomenon="agr")
    assert (point["measures"]["parsed"], point["measures"]["starred"]) == (1, 1)


def test_an_unreadable_file_is_refused_by_its_own_name_and_line(untouched):
    before = untouched.list(f"{untouched.home}suites/")
    refusal = import_suite(untouched, "My suite.txt", b"Fine.\n*", 422)
    assert refusal["message"].startswith("My suite.txt, line 2: ")
    assert untouched.list(f"{untouched.home}suites/") == before


@needs_shared
def test_a_skeleton_is_imported_with_its_phenomena(grammar):
    suite = import_suite(grammar, "csli.zip", zipped(SHARED / "suites" / "csli"))
    items = grammar.list(f"{grammar.home}suites/{suite['id']}/items/")
    [item] = [each for each in items if each["text"] == "She hired he."]
    assert (len(items), item["starred"], bool(item["phenomena"])) == (1348, True, True)
