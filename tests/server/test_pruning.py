from tests.server.test_regression import finished, run_again, start_run
from tests.server.test_regression_history import commit_a_comment, drop_object_case
from tests.server.test_reviews import submit
from tests.support.servers import eventually


def test_old_runs_go_but_baselines_reviews_and_history_stay(server, grammar):
    [own] = grammar.list(f"{grammar.home}suites/")
    grammar.call("DELETE", f"{grammar.home}suites/{own['id']}/")
    first = finished(grammar, start_run(grammar, "*She likes he"))
    pinned = run_again(grammar, first)
    superseded = run_again(grammar, first)
    commit_a_comment(grammar, "Second")
    grammar.call("PUT", f"{grammar.home}suites/{first['suite']}/baseline/", {"run": pinned["id"]})

    drop_object_case(grammar)
    submit(grammar)
    reviewed = grammar.at(f"d{grammar.get('')['draft']['id']}")
    eventually(lambda: reviewed.list("compare/suites/")[0]["regressions"])
    [sides] = reviewed.list("compare/suites/")
    grammar.commit()
    grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="Given up")
    abandoned = run_again(grammar, first)
    grammar.post("discard/")
    overtaken, latest = run_again(grammar, first), run_again(grammar, first)
    export = grammar.ended(grammar.post("exports/"))
    server.python(
        "from datetime import timedelta\n"
        "from django.db.models import F\n"
        "from rental_server.jobs.models import Job\n"
        f"Job.objects.filter(grammar={grammar.id}).update(finished=F('finished') - timedelta(91))"
    )
    recent = run_again(grammar, first, "r1")

    def runs():
        return set(grammar.names(f"{grammar.home}runs/", "id"))

    before, history = runs(), f"trees/{grammar.row('trees/', 'alphaNXN')['id']}/history/"
    versions = grammar.list(history)
    assert server.output("rental", "prune", "--dry-run").startswith("Would delete 3 runs, 1 other")
    assert runs() == before
    assert server.output("rental", "prune").startswith("Deleted 3 runs, 1 other job")
    assert before - runs() == {each["id"] for each in (superseded, abandoned, overtaken)}
    assert {each["id"] for each in (first, pinned, latest, recent)} < runs()
    assert reviewed.list("compare/suites/") == [sides]
    assert grammar.list(history) == versions
    grammar.get(f"/jobs/{export['id']}/", 404)
