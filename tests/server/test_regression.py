from tests.server.client import unique


def start_run(grammar, text):
    suite = grammar.post(f"{grammar.home}suites/", {"name": unique(), "text": text})
    return grammar.post(f"{grammar.home}runs/", {"suite": suite["id"]})


def test_the_sample_grammar_meets_its_suite(untouched):
    [suite] = untouched.list(f"{untouched.home}suites/")
    run = untouched.post(f"{untouched.home}runs/", {"suite": suite["id"]})
    untouched.ended(run["job"])
    run = untouched.get(f"{untouched.home}runs/{run['id']}/")
    assert run["parsed"] + run["rejected"] == suite["items"]
    assert (run["parsed"], run["rejected"]) == (run["grammatical"], run["starred"])


def test_a_run_keeps_its_sentences_and_its_grammar_as_they_were(grammar):
    run = start_run(grammar, "Kim sleeps.\n*Kim sleep.\nHer sleeps.\n* Blorks sleep.")
    grammar.delete("forms/", grammar.row("forms/", "sleeps"))
    suite = f"{grammar.home}suites/{run['suite']}/"
    grammar.call("PUT", suite, {"name": "Other", "text": "*No."})
    assert grammar.list(f"{suite}items/") == [{"position": 1, "text": "No.", "starred": True}]
    grammar.call("DELETE", suite)
    grammar.ended(run["job"])
    path = f"{grammar.home}runs/{run['id']}/results/"
    assert grammar.names(path, "count") == ["1", "0", "0", "1"]
    surprises = grammar.list(path, unexpected=True)
    assert [(each["position"], len(each["unknown"])) for each in surprises] == [(3, 0), (4, 1)]


def test_a_run_shows_progress_holds_up_no_parse_and_can_be_cancelled(grammar):
    run = start_run(grammar, f"Kim saw a dog{' near a cat' * 25}.\n" * 2000)
    job = grammar.job_once(run["job"], lambda job: job["done"] > 0)
    assert (job["stage"], job["total"]) == ("Parsing", 2000)
    assert grammar.count("Kim sleeps.") == 1
    assert grammar.names("/jobs/", "id", active=True, grammar=grammar.id) == [job["id"]]
    assert grammar.post(f"/jobs/{job['id']}/cancel/")["state"] == "cancelled"
    assert grammar.ended(start_run(grammar, "Kim sleeps.")["job"])["state"] == "done"
    assert 0 < grammar.get(f"{grammar.home}runs/{run['id']}/")["parsed"] < 2000


def test_a_bad_suite_is_refused_and_the_old_one_stays(grammar):
    [suite] = grammar.list(f"{grammar.home}suites/")
    path = f"{grammar.home}suites/{suite['id']}/"
    assert grammar.call("PUT", path, {"name": "New", "text": "Fine.\n*"}, 422)["line"] == 2
    grammar.post(f"{grammar.home}suites/", {"name": suite["name"], "text": ""}, 409)
    assert grammar.get(path) == suite
