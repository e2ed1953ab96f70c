"""What an operator sees of a running site: health, workers, queues and logs."""

import shlex

from tests.server.client import Client
from tests.server.test_jobs import ENDLESS
from tests.server.test_regression import start_run
from tests.support.hosting import SERVICES
from tests.support.servers import eventually


def queues(client):
    return {each["name"]: each for each in client.get("/status/")["queues"]}


def test_every_service_is_healthy(server, author):
    http = Client(url=author.url).http
    assert http.get("/health/live").status_code == 200
    ready = http.get("/health/ready")
    assert (ready.status_code, ready.json()) == (200, {"database": True, "broker": True})

    author.new_grammar("empty")
    eventually(lambda: sum(each["alive"] for each in author.get("/status/")["workers"]) == 5)
    processes = {name: each["processes"] for name, each in queues(author).items()}
    many = 2 if "DATABASE_URL" in server.environment else 1
    assert processes == {"quick": 1, "parse": many, "check": 1, "long": many}

    lasting = [each for each in SERVICES.values() if "build" in each and "restart" in each]
    for service in lasting if "DATABASE_URL" in server.environment else ():
        check = service["healthcheck"]["test"].replace("127.0.0.1:8000", author.url[7:])
        server.output(*shlex.split(check))


def test_a_long_suite_holds_up_no_parse_or_preview_and_shows_to_no_other_team(grammar, stranger):
    other = stranger.new_grammar("empty")
    processes = eventually(lambda: queues(grammar)["long"]["processes"])
    # No sentence of this run can end, so whatever is answered has overtaken it.
    run = start_run(grammar, f"{ENDLESS}\n" * 300, verify=True, seconds=600)
    try:
        eventually(lambda: queues(grammar)["long"]["running"] == processes)
        assert grammar.count("Dogs bark.") == 1
        tree = grammar.row("trees/", "alphaNXN")
        assert grammar.live("preview/", {"id": tree["id"], "tree": tree["tree"]})["entries"]
        job = grammar.get(f"/jobs/{run['job']['id']}/")
        assert (job["state"], job["done"]) == ("running", 0)

        jobs = [each for each in grammar.get("/status/")["jobs"] if each["id"] == job["id"]]
        name = grammar.get(grammar.home)["name"]
        assert [(each["grammar_name"], each["user"]) for each in jobs] == [(name, "author")]
        seen, long = stranger.get("/status/"), queues(stranger)["long"]
        assert (long["running"], long["waiting"]) == (processes, 3 - processes)
        assert seen["jobs"] == []
        assert name not in str(seen)
    finally:
        grammar.post(f"/jobs/{run['job']['id']}/cancel/")
        other.call("DELETE", other.home)
    stranger.get("/status/", 403)


def test_the_log_follows_a_request_into_its_job_and_holds_no_link(server, grammar):
    reply = grammar.send("POST", "exports/")
    request, job = reply.headers["X-Request-ID"], grammar.ended(reply.json())["id"]
    eventually(lambda: "export put down" in server.log.read_text().partition(request)[2])
    lines = [line for line in server.log.read_text().splitlines() if f"request={request} " in line]
    assert len([line for line in lines if f"job={job} " in line]) == 2
    assert any(f"POST {reply.url.path} 202" in line for line in lines)

    forged = grammar.http.get("/a%0Ab", headers={"X-Request-ID": request})
    assert forged.headers["X-Request-ID"] != request
    token = grammar.invitation("viewer")
    grammar.http.get(f"/join/{token}")
    log = server.log.read_text()
    assert all(f"GET {path}" in log for path in ("/sign-in/.../", "/join/...", "/a%0Ab"))
    assert token not in log
    assert server.link.split("/")[-2] not in log
