import os
import signal
import stat

from tests.server.client import Client, unique
from tests.server.test_jobs import SLOW
from tests.server.test_regression import start_run
from tests.support import servers
from tests.support.processes import descendants, is_running


def refusal(server, *arguments):
    done = server.run("rental", *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert "Traceback" not in done.stderr
    return done.stderr


def test_import_prints_where_the_grammar_is(server, author, tmp_path):
    name = unique()
    printed = server.output("rental", "import", "sample", "--name", name)
    newest = author.list("/grammars/")[0]
    assert printed.endswith(f"{author.url}/g/{newest['id']}")
    assert author.open(newest["id"]).count("Kim sleeps.") == 1
    assert "already a grammar" in refusal(server, "import", "sample", "--name", name)
    (tmp_path / "grammar.rental").write_text("rental-grammar 1\nnonsense\n")
    assert "line 2" in refusal(server, "import", tmp_path, "--name", "Broken")
    assert author.list("/grammars/")[0] == newest


def test_accounts_are_refused_with_a_reason(server):
    assert "already exists" in refusal(server, "user", "add", "author")
    assert "no account" in refusal(server, "user", "link", "nobody")


def test_serve_is_killed_and_started_again_and_nothing_is_lost(tmp_path):
    with servers.embedded(tmp_path) as server:
        client = Client(server.link)
        [sample] = client.list("/grammars/")
        grammar = client.open(sample["id"])
        assert client.url.startswith("http://127.0.0.1:")
        assert f"already served at {client.url}" in refusal(server, "serve", "--port", "0")
        taken = ("--port", client.url.rpartition(":")[2], "--data-dir", tmp_path / "other")
        assert "choose one with --port" in refusal(server, "serve", *taken)

        saved = grammar.save("trees/", grammar.row("trees/", "alphaNXN"), comment="Kept")
        run = start_run(grammar, f"{SLOW}\n" * 100)
        grammar.job_once(run["job"], lambda job: job["done"] > 0)
        workers = descendants(server.processes["web"].pid)
        os.kill(server.processes["web"].pid, signal.SIGKILL)
        servers.eventually(lambda: not any(map(is_running, workers)))

    with servers.embedded(tmp_path) as server:
        client = Client(server.link)
        assert client.names("/grammars/") == [sample["name"]]
        assert client.open(sample["id"]).row("trees/", "alphaNXN") == saved
        assert client.ended(run["job"])["state"] == "done"
        web = server.processes["web"]
        workers = descendants(web.pid)
        web.send_signal(signal.SIGINT)
        assert web.wait(60) == 0
        servers.eventually(lambda: not any(map(is_running, workers)))

    assert server.log.read_text() == ""
    keys = [tmp_path / folder / "secret-key" for folder in ("data", "other")]
    assert keys[0].read_text() != keys[1].read_text()
    for secret in (*keys, tmp_path / "data" / "rental.sqlite3"):
        assert stat.S_IMODE(secret.stat().st_mode) == 0o600
